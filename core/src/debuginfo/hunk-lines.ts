/**
 * Reads the HUNK_DEBUG blocks that list the lines of one source file: LINE, and Devpac's packed
 * form of it, HCLN.
 */
import { decodeLatin1 } from '../abi/memory';
import { signExtend } from '../cpu/instruction';
import { ByteReader } from '../formats/byte-reader';
import { byOffset, type SymbolEntry } from '../formats/executable';
import { unlessDamaged } from '../formats/format-error';
import { partitionPoint } from '../formats/search';
import type { DebugReader, LineEntry } from './model';

const TAGS = ['LINE', 'HCLN'];
const TAG_SIZE = 4;
/** The tag follows a long that is added to every offset. */
const TAG_OFFSET = 4;
/** SAS/C keeps flags in the top byte of a line number. */
const LINE_MASK = 0xffffff;
const ENTRY_SIZE = 8;

type Entry = Pick<LineEntry, 'line' | 'offset'>;

export function isLineBlock(block: Uint8Array): boolean {
  return TAGS.includes(decodeLatin1(block.subarray(TAG_OFFSET, TAG_OFFSET + TAG_SIZE)));
}

/** `symbols` are those of the hunk that the block belongs to. */
export function lineBlockReader(
  block: Uint8Array,
  hunk: number,
  symbols: readonly SymbolEntry[],
): DebugReader {
  return {
    readLineTable(add) {
      const lines = unlessDamaged(() => readLineBlock(block)) ?? [];
      for (const line of endAtNextSymbol(lines, symbols)) add(hunk, line);
    },
  };
}

function readLineBlock(block: Uint8Array): LineEntry[] {
  const reader = new ByteReader(block);
  const base = reader.long();
  const readEntries = reader.text(TAG_SIZE) === 'HCLN' ? readPackedEntries : readPlainEntries;
  const file = reader.text(reader.long() * 4);
  const lines = readEntries(reader).map(({ line, offset }) => ({
    file,
    line,
    offset: base + offset,
  }));
  // For a module without debug data, SAS/C's linker makes up line 1 for its first byte and line 2
  // for its last. All that this tells is that the module before it has ended.
  const [first, last] = lines;
  const isMadeUp = lines.length === 2 && first?.line === 1 && last?.line === 2 && last.offset % 2;
  return isMadeUp ? [{ ...first, end: first.offset }] : lines.sort(byOffset);
}

function readPlainEntries(reader: ByteReader): Entry[] {
  return Array.from({ length: Math.floor(reader.remaining / ENTRY_SIZE) }, () => ({
    line: reader.long() & LINE_MASK,
    offset: reader.long(),
  }));
}

/** After their number, each entry gives its distance from the one before. */
function readPackedEntries(reader: ByteReader): Entry[] {
  const entries: Entry[] = [];
  let [line, offset] = [0, 0];
  for (let left = reader.long(); left > 0; left--) {
    line += readDistance(reader);
    offset += readDistance(reader);
    if (line > 0 && offset >= 0) entries.push({ line, offset });
  }
  return entries;
}

/** A distance is a signed byte. If that is zero a word follows, and if that is zero a long. */
function readDistance(reader: ByteReader): number {
  return signExtend(reader.byte(), 1) || signExtend(reader.word(), 2) || reader.long() | 0;
}

/** A block does not say where its last line ends, and library code without lines often follows. */
function endAtNextSymbol(
  lines: readonly LineEntry[],
  symbols: readonly SymbolEntry[],
): LineEntry[] {
  const last = lines.at(-1);
  const next = last && symbols[partitionPoint(symbols, ({ offset }) => offset <= last.offset)];
  return lines.map((each) => (each === last && next ? { end: next.offset, ...each } : each));
}
