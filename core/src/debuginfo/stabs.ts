/** Reads stabs: the a.out symbol table that amiga-gcc's linker puts in a HUNK_DEBUG block. */
import { ByteReader } from '../formats/byte-reader';
import { byOffset } from '../formats/executable';
import { unlessDamaged } from '../formats/format-error';
import { partitionPoint } from '../formats/search';
import { StringTable } from '../formats/string-table';
import type { DebugReader, FunctionEntry, LineEntry } from './model';

const ZMAGIC = 0o413;
const STAB_SIZE = 12;
export const N = { TEXT: 0x04, FUN: 0x24, SLINE: 0x44, SO: 0x64, SOL: 0x84 } as const;
/** After a name and a colon, F marks a global function and f a static one. */
const FUNCTION = /^([^:]+):[Ff]/;
/** gcc's labels, such as `___gnu_compiled_c`, and its static constants, such as `_table.2`. */
const NOT_A_FUNCTION = /^___gnu_compiled|\.\d+$/;

export function isStabsBlock(block: Uint8Array): boolean {
  return unlessDamaged(() => new ByteReader(block).long()) === ZMAGIC;
}

/** The offsets in the block count from the start of `codeHunk`. */
export function stabsReader(block: Uint8Array, codeHunk: number): DebugReader {
  return {
    readLineTable(add) {
      for (const line of unlessDamaged(() => linesIn(block)) ?? []) add(codeHunk, line);
    },
    readFunctions(add) {
      for (const entry of unlessDamaged(() => functionsIn(block)) ?? []) add(codeHunk, entry);
    },
  };
}

interface Stab {
  readonly type: number;
  readonly description: number;
  readonly value: number;
  /** Most stabs describe types, so a string is decoded only if it is asked for. */
  readonly text: () => string;
}

function* stabsIn(block: Uint8Array): Generator<Stab> {
  const reader = new ByteReader(block);
  const [, tableSize = 0, stringsSize = 0] = reader.longs(3);
  const table = new ByteReader(reader.bytes(tableSize));
  const strings = new StringTable(reader.bytes(Math.min(stringsSize, reader.remaining)));
  while (table.remaining >= STAB_SIZE) {
    const textOffset = table.long();
    const type = table.byte();
    table.byte(); // n_other
    // The string table starts with its own length, so no string is at offset 0.
    const text = (): string => (textOffset === 0 ? '' : strings.at(textOffset));
    yield { type, description: table.word(), value: table.long(), text };
  }
}

function linesIn(block: Uint8Array): LineEntry[] {
  const lines: LineEntry[] = [];
  /** These are the offsets at which a function or a source file ends. */
  const ends: number[] = [];
  let file = '';
  let functionStart = 0;
  for (const { type, description: line, value, text } of stabsIn(block)) {
    if (type === N.SLINE && file !== '' && line > 0) lines.push({ file, line, offset: value });
    // One N_SO names a compilation unit's folder and the next its file. An empty one ends the unit.
    if (type === N.SO || type === N.SOL) file = text();
    if (type === N.SO) ends.push(value);
    // A nameless N_FUN holds the size of the function before it.
    if (type === N.FUN && text() === '') ends.push(functionStart + value);
    else if (type === N.FUN) functionStart = value;
  }
  ends.sort((a, b) => a - b);
  return lines.sort(byOffset).map((entry) => {
    const end = ends[partitionPoint(ends, (each) => each <= entry.offset)];
    return end === undefined ? entry : { ...entry, end };
  });
}

/** gcc 2.95 gives no sizes, but its local symbols name the static functions of libraries too. */
function functionsIn(block: Uint8Array): FunctionEntry[] {
  const byStart = new Map<number, FunctionEntry>();
  let latest: FunctionEntry | undefined;
  for (const { type, value, text } of stabsIn(block)) {
    if (type !== N.TEXT && type !== N.FUN) continue;
    const name = text();
    if (type === N.TEXT) {
      const isFunction = name.startsWith('_') && !NOT_A_FUNCTION.test(name);
      if (isFunction && !byStart.has(value)) byStart.set(value, { name, offset: value });
    } else if (name === '') {
      if (latest) byStart.set(latest.offset, { ...latest, end: latest.offset + value });
      latest = undefined;
    } else {
      const [, inSource] = FUNCTION.exec(name) ?? [];
      latest = inSource === undefined ? undefined : { name: `_${inSource}`, offset: value };
      if (latest) byStart.set(value, latest);
    }
  }
  return [...byStart.values()];
}
