import type { Library } from '../../../abi/exec/libraries';
import type { ResourceKind } from '../../../abi/resource-kind';
import type { Executable } from '../../../formats/executable';
import type { Outcome, RegisterValue } from '../calls/continuation';
import type { LibraryFunction } from '../calls/library-call';
import type { Os } from '../os';

/** A resident module, as its source declares it. The ROM builder makes a real tag of it. */
export interface RomModule {
  readonly name: string;
  /** One sentence for someone who steps through the boot. */
  readonly purpose: string;
  readonly version: number;
  readonly priority: number;
  /** RTF_ flags. */
  readonly flags: number;
  /** An NT_ type. */
  readonly type: number;
  /** The modules without which it fails. */
  readonly needs?: readonly string[];
  readonly library?: { readonly baseSize: number; readonly functions: readonly LibraryFunction[] };
  /** Names a resource that it handed out, where guest memory does not. Else it returns null. */
  readonly nameResource?: (os: Os, kind: ResourceKind, handle: number) => string | null;
  /** Under RTF_AUTOINIT it gets the new base. A result of zero says that the module failed. */
  readonly init?: (os: Os, base: Library) => Outcome<RegisterValue>;
}

/** A library or device of the user's that boots with the ROM. */
export interface AddedModule {
  readonly name: string;
  readonly executable: Executable;
  /** In place of the one in its tag. */
  readonly priority: number | null;
}
