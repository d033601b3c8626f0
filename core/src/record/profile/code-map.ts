/** Which function and line each address belongs to. */
import { JMP_OPCODE, JumpVector } from '../../abi/exec/libraries';
import { hex } from '../../abi/memory';
import type { LineEntry } from '../../debuginfo/model';
import { isInRom } from '../../machine/configuration';
import { type CodeLocation, type LoadedModule, locate } from '../../os/kernel/loaded-modules';
import type { Os } from '../../os/kernel/os';
import type { Catalogue, Identity, Line, Routine } from './catalogue';

const NO_MODULE = '';
const MAX_SPOTS = 1 << 17;
const RECENT_MASK = (1 << 12) - 1;

export interface Spot {
  readonly address: number;
  /** That of its function. For code without a name, that of a function that began here. */
  readonly identity: Identity;
  /** Null for code without a name. It belongs to the function that led there, if it can. */
  readonly routine: Routine | null;
  readonly source: LineEntry | undefined;
  /** Where its instructions were last counted. */
  line: Line | null;
}

export class CodeMap {
  private readonly spots = new Map<number, Spot>();
  /** A direct-mapped front for `spots`. */
  private readonly recent = new Array<Spot | null>(RECENT_MASK + 1).fill(null);
  private modules: readonly LoadedModule[] = [];

  constructor(
    private readonly os: Os,
    private readonly catalogue: Catalogue,
  ) {}

  at(address: number): Spot {
    const modules = this.os.state.modules.value;
    if (modules !== this.modules) this.forget(modules);
    const slot = (address >>> 1) & RECENT_MASK;
    const recent = this.recent[slot];
    if (recent?.address === address) return recent;
    const spot = this.spots.get(address) ?? this.add(address);
    if (spot.identity.module !== NO_MODULE) return (this.recent[slot] = spot);
    // The jump in a library's table counts as the function's first instruction. It may be patched.
    const { opcode, target } = new JumpVector(this.os.memory.raw, address);
    return opcode === JMP_OPCODE ? (this.spots.get(target) ?? this.add(target)) : spot;
  }

  private forget(modules: readonly LoadedModule[]): void {
    this.modules = modules;
    this.spots.clear();
    this.recent.fill(null);
  }

  private add(address: number): Spot {
    if (this.spots.size === MAX_SPOTS) this.forget(this.modules);
    const place = locate(this.modules, address);
    const identity = place ? identityIn(place) : identityAt(this.os, address);
    const routine = identity.isNamed ? this.catalogue.routine(identity) : null;
    const spot = { address, identity, routine, source: place?.line, line: null };
    this.spots.set(address, spot);
    return spot;
  }
}

function identityIn({ module, hunk, offset, symbol, debugInfo }: CodeLocation): Identity {
  return {
    module: module.name,
    name: symbol?.name ?? `hunk ${hunk} + ${hex(offset, 4)}`,
    // Code that was inlined further on may come from another file.
    file: debugInfo.lineAt(hunk, symbol?.offset ?? offset)?.file ?? '',
    isNamed: symbol !== undefined,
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
