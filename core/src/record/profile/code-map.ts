/** Maps each address to its function and line. */
import { JMP_OPCODE, JumpVector } from '../../abi/exec/libraries';
import { hex } from '../../abi/memory';
import type { LineEntry } from '../../debuginfo/model';
import { readableName } from '../../debuginfo/names';
import { isInRom } from '../../machine/configuration';
import { type CodeLocation, type LoadedModule, locate } from '../../os/kernel/loaded-modules';
import type { Os } from '../../os/kernel/os';
import type { Catalogue, Identity, Line, Routine } from './catalogue';

const NO_MODULE = '';
const MAX_ADDRESSES = 1 << 17;
const RECENT_MASK = (1 << 12) - 1;

export interface AddressInfo {
  readonly address: number;
  /**
   * This identifies the function. For unnamed code, it is that of a function that would begin here.
   */
  readonly identity: Identity;
  /** This is null for unnamed code, which belongs to the function that led there if it can. */
  readonly routine: Routine | null;
  readonly source: LineEntry | undefined;
  /** The instruction was last counted on this line. */
  line: Line | null;
}

export class CodeMap {
  private readonly infos = new Map<number, AddressInfo>();
  /** This is a direct-mapped cache in front of `infos`. */
  private readonly recent = new Array<AddressInfo | null>(RECENT_MASK + 1).fill(null);
  private modules: readonly LoadedModule[] = [];

  constructor(
    private readonly os: Os,
    private readonly catalogue: Catalogue,
  ) {}

  at(address: number): AddressInfo {
    const modules = this.os.state.modules.value;
    if (modules !== this.modules) this.forget(modules);
    const slot = (address >>> 1) & RECENT_MASK;
    const recent = this.recent[slot];
    if (recent?.address === address) return recent;
    const info = this.infos.get(address) ?? this.add(address);
    if (info.identity.module !== NO_MODULE) return (this.recent[slot] = info);
    // The jump in a library's table counts as the function's first instruction. It may be patched.
    const { opcode, target } = new JumpVector(this.os.memory.raw, address);
    return opcode === JMP_OPCODE ? (this.infos.get(target) ?? this.add(target)) : info;
  }

  private forget(modules: readonly LoadedModule[]): void {
    this.modules = modules;
    this.infos.clear();
    this.recent.fill(null);
  }

  private add(address: number): AddressInfo {
    if (this.infos.size === MAX_ADDRESSES) this.forget(this.modules);
    const location = locate(this.modules, address);
    const identity = location ? identityIn(location) : identityAt(this.os, address);
    const routine = identity.isNamed ? this.catalogue.routine(identity) : null;
    const info = { address, identity, routine, source: location?.line, line: null };
    this.infos.set(address, info);
    return info;
  }
}

function identityIn({ module, hunk, offset, debugInfo }: CodeLocation): Identity {
  const entry = debugInfo.functionAt(hunk, offset);
  return {
    module: module.name,
    name: entry ? readableName(entry.name) : `hunk ${hunk} + ${hex(offset, 4)}`,
    // Code that was inlined further on may come from another file.
    file: debugInfo.lineAt(hunk, entry?.offset ?? offset)?.file ?? '',
    isNamed: entry !== undefined,
    isInRom: false,
  };
}

function identityAt({ rom }: Os, address: number): Identity {
  const call = rom.trapAt(address)?.call;
  const unnamed = { file: '', isNamed: false, isInRom: isInRom(address) };
  if (call) return { ...unnamed, module: call.library, name: call.name, isNamed: true };
  return unnamed.isInRom
    ? { ...unnamed, module: 'ROM', name: '(system)' }
    : { ...unnamed, module: NO_MODULE, name: hex(address) };
}
