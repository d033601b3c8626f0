/** Describes the hardware that a machine is built with, and its memory map. */
import { PAGE_SIZE } from '../cpu/bus';
import type { FpuModel } from '../cpu/fpu/instruction';
import type { CpuModel } from '../cpu/instruction';
import type { MemoryRegion } from './paged-memory';

export const KIB = 1024;
export const MIB = 1024 * KIB;
export const ROM_START = 0xf80000;
export const ROM_SIZE = 512 * KIB;

export function isInRom(address: number): boolean {
  return address >= ROM_START && address < ROM_START + ROM_SIZE;
}

export interface Hardware {
  readonly cpu: CpuModel;
  readonly fpu: FpuModel;
  /** Both sizes are in bytes. */
  readonly chip: number;
  readonly fast: number;
}

/** The user asked for a configuration that is impossible. The message is written for the user. */
export class ConfigurationError extends Error {}

/** Fast memory sits in Zorro II space on a 24-bit bus, and otherwise where a CPU card's does. */
const FULL_BUS = {
  addressMask: -1,
  fastStart: 0x08000000,
  defaultFast: 32 * MIB,
  maxFast: 512 * MIB,
};
const MODELS = {
  68000: { addressMask: 0x00ffffff, fastStart: 0x200000, defaultFast: 8 * MIB, maxFast: 8 * MIB },
  68020: FULL_BUS,
  68030: FULL_BUS,
  68040: FULL_BUS,
  68060: FULL_BUS,
} as const;
const MIN_CHIP = 256 * KIB;
const MAX_CHIP = 2 * MIB;

/** Fills in the defaults, and refuses what does not fit the CPU or its address space. */
export function chooseHardware(wanted: Partial<Hardware>): Hardware {
  const cpu = wanted.cpu ?? '68020';
  const fpu = wanted.fpu ?? (cpu === '68000' ? 'none' : '68882');
  if (cpu === '68000' && fpu !== 'none')
    throw new ConfigurationError(`A ${fpu} needs a 68020 or later, and the CPU is a 68000`);
  const { chip = MAX_CHIP, fast = MODELS[cpu].defaultFast } = wanted;
  checkSize('Chip memory', chip, MIN_CHIP, MAX_CHIP);
  checkSize(`Fast memory on a ${cpu}`, fast, 0, MODELS[cpu].maxFast);
  return { cpu, fpu, chip, fast };
}

export function formatSize(bytes: number): string {
  if (bytes > 0 && bytes % MIB === 0) return `${bytes / MIB}M`;
  return bytes > 0 && bytes % KIB === 0 ? `${bytes / KIB}K` : String(bytes);
}

function checkSize(what: string, size: number, min: number, max: number): void {
  if (size >= min && size <= max && size % PAGE_SIZE === 0) return;
  const range = `from ${formatSize(min)} to ${formatSize(max)}`;
  throw new ConfigurationError(
    `${what} must be a multiple of ${formatSize(PAGE_SIZE)} ${range}, not ${formatSize(size)}`,
  );
}

export interface MemoryMap {
  readonly chip: MemoryRegion;
  readonly fast: MemoryRegion | null;
  readonly rom: MemoryRegion;
  readonly addressMask: number;
}

export function memoryMap({ cpu, chip, fast }: Hardware): MemoryMap {
  return {
    chip: { start: 0, size: chip, kind: 'ram' },
    fast: fast ? { start: MODELS[cpu].fastStart, size: fast, kind: 'ram' } : null,
    rom: { start: ROM_START, size: ROM_SIZE, kind: 'rom' },
    addressMask: MODELS[cpu].addressMask,
  };
}
