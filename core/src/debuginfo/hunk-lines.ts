/** Reads HUNK_DEBUG blocks of the kind LINE. Each lists the lines of one source file. */
import { decodeLatin1 } from '../abi/memory';
import { ByteReader } from '../formats/byte-reader';
import { byOffset, type SymbolEntry } from '../formats/executable';
import { unlessDamaged } from '../formats/format-error';
import { partitionPoint } from '../formats/search';
import type { DebugReader, LineEntry } from './model';

const TAG = 'LINE';
/** The tag follows a long that is added to every offset. */
const TAG_OFFSET = 4;
/** SAS/C keeps flags in the top byte of a line number. */
const LINE_MASK = 0xffffff;
const ENTRY_SIZE = 8;

export function isLineBlock(block: Uint8Array): boolean {
  return decodeLatin1(block.subarray(TAG_OFFSET, TAG_OFFSET + TAG.length)) === TAG;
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
  reader.bytes(TAG.length);
  const file = reader.text(reader.long() * 4);
  const lines = Array.from({ length: Math.floor(reader.remaining / ENTRY_SIZE) }, () => ({
    file,
    line: reader.long() & LINE_MASK,
    offset: base + reader.long(),
  }));
  // For a module without debug data, SAS/C's linker makes up line 1 for its first byte and line 2
  // for its last. All that this tells is that the module before it has ended.
  const [first, last] = lines;
  const isMadeUp = lines.length === 2 && first?.line === 1 && last?.line === 2 && last.offset % 2;
  return isMadeUp ? [{ ...first, end: first.offset }] : lines.sort(byOffset);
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
