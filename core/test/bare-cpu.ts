import type { Tuning } from '../src/cpu/code-cache';
import { Cpu } from '../src/cpu/cpu';
import type { CpuModel } from '../src/cpu/instruction';
import { AddressSpace } from '../src/machine/address-space';
import { PagedMemory } from '../src/machine/paged-memory';

/** With this tuning, the CPU never builds a region. */
export const SINGLE_STEPS: Tuning = { hotThreshold: Infinity, maxRegionInstructions: 0 };

/** With this tuning, the CPU builds a region from each instruction before it first runs. */
export const REGIONS: Tuning = { hotThreshold: 0, maxRegionInstructions: 1 };

export const EXECUTION_PATHS = [
  ['single steps', SINGLE_STEPS],
  ['regions', REGIONS],
] as const;

/** Builds a CPU with RAM from address zero and nothing else. */
export function bareCpu(
  model: CpuModel,
  size: number,
  tuning?: Tuning,
  tracksDefinedness = false,
): { cpu: Cpu; ram: PagedMemory } {
  const ram = new PagedMemory(
    [{ start: 0, size, kind: 'ram' }],
    model === '68000' ? 0xffffff : -1,
    tracksDefinedness,
  );
  ram.protect(0, size, 'read-write');
  const fpu = model === '68000' ? 'none' : '68882';
  return { cpu: new Cpu(new AddressSpace(ram), model, fpu, tuning), ram };
}
