/** Writes the pieces of a hunk file, for tests and for the script that builds the samples. */
import { HUNK } from '../src/formats/hunk';

export { HUNK };

export function longs(...values: number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 4);
  values.forEach((value, index) => bytes.writeUInt32BE(value >>> 0, index * 4));
  return bytes;
}

export function words(...values: number[]): Buffer {
  return Buffer.from(values.flatMap((value) => [(value >> 8) & 0xff, value & 0xff]));
}

/** Returns the contents padded to whole longs, after the number of longs. */
export function counted(contents: Buffer | string): Buffer {
  const bytes = typeof contents === 'string' ? Buffer.from(contents, 'latin1') : contents;
  const count = Math.ceil(bytes.length / 4);
  return Buffer.concat([longs(count), bytes], (count + 1) * 4);
}

/** Sizes are in longs. */
export function hunkHeader(...sizes: number[]): Buffer {
  return longs(HUNK.HEADER, 0, sizes.length, 0, sizes.length - 1, ...sizes);
}

/** `entries` alternates lines and offsets. */
export function debugLines(file: string, base: number, entries: number[]): Buffer {
  const block = Buffer.concat([longs(base), Buffer.from('LINE'), counted(file), longs(...entries)]);
  return Buffer.concat([longs(HUNK.DEBUG), counted(block)]);
}

/** Builds an executable of one hunk. */
export function executableOf(...code: number[]): Buffer {
  const header = hunkHeader(Math.ceil(code.length / 2));
  return Buffer.concat([header, longs(HUNK.CODE), counted(words(...code)), longs(HUNK.END)]);
}

/** A number in place of the string is the stab's description, which is usually a line. */
export type TestStab = [type: number, value: number, text?: string | number, description?: number];

/** Returns the contents of a HUNK_DEBUG block of stabs. */
export function stabs(...entries: TestStab[]): Buffer {
  let strings = '\0\0\0\0';
  const table = entries.flatMap(([type, value, detail = 0, description = 0]) => {
    if (typeof detail === 'number') return [longs(0), words(type << 8, detail), longs(value)];
    const name = strings.length;
    strings += `${detail}\0`;
    return [longs(name), words(type << 8, description), longs(value)];
  });
  const header = longs(0o413, entries.length * 12, strings.length);
  return Buffer.concat([header, ...table, Buffer.from(strings)]);
}
