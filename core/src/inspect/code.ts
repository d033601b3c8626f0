/** Finding places in the code that is loaded. */
import { decode } from '../cpu/decode/decode';
import type { Instruction } from '../cpu/instruction';
import type { LineEntry } from '../formats/executable';
import type { LoadedModule, LoadedSegment } from '../os/loaded-modules';
import type { Os } from '../os/os';

export function instructionAt(os: Os, address: number): Instruction {
  return decode((at) => os.memory.raw.read16(at), address, os.cpu.model);
}

/** `$1234`, `0x1234` or a decimal number. Null for anything else. */
export function parseNumber(text: string): number | null {
  const [, sign, hex, decimal] = /^(-?)(?:(?:\$|0x)([\da-f]{1,8})|(\d{1,10}))$/i.exec(text) ?? [];
  if (sign === undefined) return null;
  return (sign ? -1 : 1) * (hex === undefined ? Number(decimal) : parseInt(hex, 16));
}

function segmentsOf(modules: readonly LoadedModule[]): LoadedSegment[] {
  return modules.flatMap(({ segments }) => segments);
}

/** C compilers put an underscore before each name, which the user need not type. */
export function addressesOfSymbol(modules: readonly LoadedModule[], wanted: string): number[] {
  return segmentsOf(modules).flatMap(({ address, symbols }) =>
    symbols
      .filter(({ name }) => name === wanted || name === `_${wanted}` || name === `@${wanted}`)
      .map(({ offset }) => address + offset),
  );
}

/** The folders before the file's own name may be left out. */
function isFile(path: string, wanted: string): boolean {
  const [whole = '', end = ''] = [path, wanted].map((each) =>
    each.toLowerCase().replace(/[\\:]/g, '/'),
  );
  return `/${whole}`.endsWith(end.startsWith('/') ? end : `/${end}`);
}

/** Where the code of a line begins, or that of the next line that has any. */
export function addressesOfLine(
  modules: readonly LoadedModule[],
  file: string,
  line: number,
): number[] {
  const begins = (entry: LineEntry, before: LineEntry | undefined): boolean =>
    entry.line >= line && entry.line !== before?.line && isFile(entry.file, file);
  const starts = segmentsOf(modules).flatMap(({ address, lines }) =>
    lines
      .filter((entry, index) => begins(entry, lines[index - 1]))
      .map((entry) => ({ line: entry.line, address: address + entry.offset })),
  );
  const nearest = starts.reduce((least, start) => Math.min(least, start.line), Infinity);
  return starts.filter((start) => start.line === nearest).map(({ address }) => address);
}

/** Every file that the debug data names. */
export function sourceFiles(modules: readonly LoadedModule[]): string[] {
  const files = new Set<string>();
  for (const { lines } of segmentsOf(modules)) for (const { file } of lines) files.add(file);
  return [...files].sort();
}
