/** Reads a library's jump table: each function's name, its target, and who has patched it. */
import { JMP_OPCODE, LIB_VECTSIZE, type Library } from '../../abi/exec/libraries';
import { NT } from '../../abi/exec/lists';
import { hex } from '../../abi/memory';
import { DEVICE_VECTORS, LIBRARY_VECTORS } from '../../abi/vectors/standard';
import type { VectorTable } from '../../abi/vectors/vector';
import type { Backtrace } from '../../checks/backtraces';
import { hasJumpTable, vectorsOf } from '../../record/exec-watch';
import type { Inspected } from '../inspected';
import { isInRom, moduleAt, symbolAt } from './naming';

const STANDARD_VECTORS: Readonly<Record<number, VectorTable>> = {
  [NT.LIBRARY]: LIBRARY_VECTORS,
  [NT.DEVICE]: DEVICE_VECTORS,
};

export interface Patch {
  /** The patch leads to this module. */
  readonly by: string;
  /** One module of the ROM has patched another, as ramlib does. */
  readonly isSystem: boolean;
  readonly installedAt: Backtrace | undefined;
}

export interface Slot {
  readonly offset: number;
  /** The target is null if the slot does not hold a jump. */
  readonly target: number | null;
  /** This was the target when the library was added. */
  readonly original: number;
  readonly patch: Patch | null;
}

function patchAt({ os, checks }: Inspected, vector: number, target: number | null): Patch {
  const installedAt = checks.holdings.siteOf({ kind: 'installed', handle: vector });
  if (target === null) return { by: 'code in the table', isSystem: false, installedAt };
  const [romModule, routine] = os.rom.trapAt(target)?.name.split('/') ?? [];
  if (isInRom(os, target))
    return { by: (routine && romModule) ?? 'ROM', isSystem: true, installedAt: undefined };
  return {
    by: moduleAt(os, target) || (installedAt?.task ?? hex(target)),
    isSystem: false,
    installedAt,
  };
}

export function slotsOf(system: Inspected, library: Library): Slot[] {
  const originals = system.execWatch.jumpTables.get(library.address);
  if (!originals?.length && !hasJumpTable(library)) return [];
  return vectorsOf(library).map(({ address, opcode, target: operand }, index) => {
    const target = opcode === JMP_OPCODE ? operand : null;
    const original = originals?.[index] ?? operand;
    const patch = original === operand ? null : patchAt(system, address, target);
    return { offset: -(index + 1) * LIB_VECTSIZE, target, original, patch };
  });
}

/** Takes a function's name from the ROM's tables, the standard vectors or the library's symbols. */
export function functionName({ os }: Inspected, library: Library, slot: Slot): string {
  const trap = os.rom.trapAt(slot.original);
  if (trap) return trap.call?.name ?? '(private)';
  const standard = Object.entries(STANDARD_VECTORS[library.lib_Node.ln_Type] ?? {});
  const [name] = standard.find(([, { offset }]) => offset === slot.offset) ?? [];
  return name ?? symbolAt(os, slot.original);
}
