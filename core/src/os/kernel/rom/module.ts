import type { Library } from '../../../abi/exec/libraries';
import type { ResourceKind } from '../../../abi/resource-kind';
import type { Executable } from '../../../formats/executable';
import type { Outcome, RegisterValue } from '../calls/continuation';
import type { LibraryFunction } from '../calls/library-call';
import type { Os } from '../os';

/** This declares a resident module. The ROM builder makes a real tag of it. */
export interface RomModule {
  readonly name: string;
  /** This is one sentence for someone who steps through the boot. */
  readonly purpose: string;
  readonly version: number;
  readonly priority: number;
  /** These are RTF_ flags. */
  readonly flags: number;
  /** This is an NT_ type. */
  readonly type: number;
  /** The module fails unless these modules have started. */
  readonly needs?: readonly string[];
  readonly library?: { readonly baseSize: number; readonly functions: readonly LibraryFunction[] };
  /**
   * Names a resource that the module handed out and that has no name in guest memory, or returns
   * null.
   */
  readonly nameResource?: (os: Os, kind: ResourceKind, handle: number) => string | null;
  /** Under RTF_AUTOINIT it gets the new base. A result of zero says that the module failed. */
  readonly init?: (os: Os, base: Library) => Outcome<RegisterValue>;
}

/** This is a library or device of the user's that boots with the ROM. */
export interface AddedModule {
  readonly name: string;
  readonly executable: Executable;
  /** This priority, if given, replaces the one in the Resident tag. */
  readonly priority: number | null;
}
