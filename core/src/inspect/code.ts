/** Reads instructions and looks up symbols in loaded code. */
import { decode } from '../cpu/decode/decode';
import type { Instruction } from '../cpu/instruction';
import { debugInfoOf } from '../debuginfo/debug-info';
import type { LoadedModule } from '../os/kernel/loaded-modules';
import type { Os } from '../os/kernel/os';

export function instructionAt(os: Os, address: number): Instruction {
  return decode((at) => os.memory.raw.read16(at), address, os.cpu.model);
}

/** Parses `$1234`, `0x1234` or a decimal number, and returns null for anything else. */
export function parseNumber(text: string): number | null {
  const [, sign, hex, decimal] = /^(-?)(?:(?:\$|0x)([\da-f]{1,8})|(\d{1,10}))$/i.exec(text) ?? [];
  if (sign === undefined) return null;
  return (sign ? -1 : 1) * (hex === undefined ? Number(decimal) : parseInt(hex, 16));
}

export function addressesOfSymbol(modules: readonly LoadedModule[], wanted: string): number[] {
  return modules.flatMap(({ segments, symbolFile }) =>
    debugInfoOf(symbolFile)
      .findName(wanted)
      .map(({ segment, offset }) => (segments[segment]?.address ?? 0) + offset),
  );
}
