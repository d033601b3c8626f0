/** Reads AmigaDOS load files: dos/doshunks.h. */
import { OverlayHeader } from '../abi/dos/process';
import { MEMF } from '../abi/exec/memory';
import { hex } from '../abi/memory';
import { ByteReader } from './byte-reader';
import type { Executable, OverlayNode, Section, SectionDraft } from './executable';
import { byOffset, emptySection } from './executable';
import { FormatError, unlessDamaged } from './format-error';
import { describeForeignFile } from './identify';

export const HUNK = {
  UNIT: 0x3e7,
  NAME: 0x3e8,
  CODE: 0x3e9,
  DATA: 0x3ea,
  BSS: 0x3eb,
  RELOC32: 0x3ec,
  SYMBOL: 0x3f0,
  DEBUG: 0x3f1,
  END: 0x3f2,
  HEADER: 0x3f3,
  OVERLAY: 0x3f5,
  BREAK: 0x3f6,
  /** In a load file this means RELOC32SHORT, because V37 took the wrong number. */
  DREL32: 0x3f7,
  RELOC32SHORT: 0x3fc,
  RELRELOC32: 0x3fd,
} as const;

/** A loader may skip a block with this flag if it does not know the block's type. */
const HUNKF_ADVISORY = 1 << 29;
const FLAGS_SHIFT = 30;
const WITHOUT_FLAGS = HUNKF_ADVISORY - 1;
/**
 * The top two bits of a hunk's size index this. If both are set, a long with MEMF_ flags follows.
 */
const REQUIREMENTS = [0, MEMF.CHIP, MEMF.FAST];
const KINDS: Readonly<Record<number, Section['kind']>> = {
  [HUNK.CODE]: 'code',
  [HUNK.DATA]: 'data',
  [HUNK.BSS]: 'bss',
};

interface HunkDraft extends SectionDraft {
  readonly debugBlocks: Uint8Array[];
}

interface Header {
  /** This counts the hunks of all nodes, and `first` numbers this node's first among them. */
  readonly tableSize: number;
  readonly first: number;
  readonly sections: readonly HunkDraft[];
}

export function isHunkFile(bytes: Uint8Array): boolean {
  return bytes.length >= 4 && new ByteReader(bytes).long() === HUNK.HEADER;
}

/** Of an overlaid executable, this reads the root node. */
export function parseHunkFile(bytes: Uint8Array): Executable {
  const { reader, header } = openNode(bytes);
  if (header.first !== 0) throw new FormatError('its header numbers the hunks wrongly');
  const { executable, following } = readNode(reader, header, header.sections.length);
  if (following !== HUNK.OVERLAY) return executable;
  if ((executable.sections[0]?.size ?? 0) < OverlayHeader.size)
    throw new FormatError(
      'it has overlays, but its first hunk is too small for an overlay manager',
    );
  reader.context = 'the overlay table';
  // The length counts one long too few.
  const table = reader.bytes((reader.long() + 1) * 4);
  return { ...executable, overlay: { table, segmentCount: header.tableSize, file: bytes } };
}

/** Reads the overlay node that `bytes` start with. Its relocations may lead to any other node. */
export function parseOverlayNode(bytes: Uint8Array): OverlayNode {
  const { reader, header } = openNode(bytes);
  return { ...readNode(reader, header, header.tableSize).executable, first: header.first };
}

function openNode(bytes: Uint8Array): { reader: ByteReader; header: Header } {
  if (!isHunkFile(bytes)) {
    throw new FormatError(`not an Amiga executable: ${describeForeignFile(bytes)}`);
  }
  const reader = new ByteReader(bytes);
  reader.long();
  return { reader, header: readHeader(reader) };
}

function readNode(
  reader: ByteReader,
  { first, sections }: Header,
  hunkCount: number,
): { executable: Executable; following: number | undefined } {
  sections.forEach((section, index) => {
    reader.context = `hunk ${first + index}`;
    readHunk(reader, section, hunkCount, index === sections.length - 1);
    section.symbols.sort(byOffset);
  });
  const following = unlessDamaged(() => readTrailer(reader, sections.at(-1)?.debugBlocks ?? []));
  const blocks = sections.flatMap(({ debugBlocks }, hunk) =>
    debugBlocks.map((bytes) => ({ hunk, bytes })),
  );
  const firstCodeHunk = sections.findIndex(({ kind }) => kind === 'code');
  const debugData = { format: 'hunk', blocks, firstCodeHunk } as const;
  return { executable: { sections, debugData }, following };
}

/** amiga-gcc puts its debug data after the last HUNK_END. Returns the long that follows it. */
function readTrailer(reader: ByteReader, debugBlocks: Uint8Array[]): number {
  for (;;) {
    const type = reader.long();
    if (type === HUNK.DEBUG) debugBlocks.push(reader.bytes(reader.long() * 4));
    else if (type !== HUNK.END) return type;
  }
}

function readHeader(reader: ByteReader): Header {
  if (reader.long() !== 0) {
    throw new FormatError('its header names resident libraries, which AmigaOS 2.0 stopped loading');
  }
  const tableSize = reader.long();
  const first = reader.long();
  const last = reader.long();
  if (tableSize === 0) throw new FormatError('its header lists no hunks');
  if (last < first || last >= tableSize)
    throw new FormatError('its header numbers the hunks wrongly');
  const sections: HunkDraft[] = [];
  while (first + sections.length <= last) {
    const size = reader.long();
    const requirements = REQUIREMENTS[size >>> FLAGS_SHIFT] ?? reader.long();
    sections.push({ ...emptySection((size & WITHOUT_FLAGS) * 4, requirements), debugBlocks: [] });
  }
  return { tableSize, first, sections };
}

/**
 * Reads blocks up to HUNK_END. Linkers may leave that out before the next hunk's contents, and at
 * the end of a node or of the file.
 */
function readHunk(
  reader: ByteReader,
  section: HunkDraft,
  hunkCount: number,
  isLast: boolean,
): void {
  let hasContents = false;
  while (!(isLast && hasContents && reader.remaining === 0)) {
    const start = reader.position;
    const word = reader.long();
    const type = word & WITHOUT_FLAGS;
    const kind = KINDS[type];
    const endsNode = type === HUNK.OVERLAY || type === HUNK.BREAK;
    if (type === HUNK.END) {
      if (hasContents) return;
    } else if (!kind && !endsNode) {
      readOtherBlock(reader, word, section, hunkCount);
    } else if (kind && !hasContents) {
      readContents(reader, kind, section);
      hasContents = true;
    } else if (hasContents && endsNode === isLast) {
      reader.position = start;
      return;
    } else {
      throw new FormatError(`it holds ${endsNode ? 'fewer' : 'more'} hunks than its header lists`);
    }
  }
}

function readContents(reader: ByteReader, kind: Section['kind'], section: HunkDraft): void {
  const length = (reader.long() & WITHOUT_FLAGS) * 4;
  section.kind = kind;
  if (kind === 'bss') return;
  if (length > section.size) {
    throw new FormatError(
      `${reader.context} holds ${length} bytes, but the header gives it ${section.size}`,
    );
  }
  section.data = reader.bytes(length);
}

function readOtherBlock(
  reader: ByteReader,
  word: number,
  section: HunkDraft,
  hunkCount: number,
): void {
  const type = word & WITHOUT_FLAGS;
  switch (type) {
    case HUNK.RELOC32:
    case HUNK.DREL32:
    case HUNK.RELOC32SHORT:
    case HUNK.RELRELOC32:
      readRelocations(reader, type, section, hunkCount);
      return;
    case HUNK.SYMBOL:
      // The top byte of a length is a symbol type, which only object files use.
      for (let longs = reader.long(); longs !== 0; longs = reader.long()) {
        section.symbols.push({ name: reader.text((longs & 0xffffff) * 4), offset: reader.long() });
      }
      return;
    case HUNK.DEBUG:
      section.debugBlocks.push(reader.bytes(reader.long() * 4));
      return;
    default:
      if (type !== HUNK.NAME && !(word & HUNKF_ADVISORY)) {
        const where = `byte ${reader.position - 4}, in ${reader.context}`;
        throw new FormatError(`it has a block of unknown type ${hex(word, 3)} at ${where}`);
      }
      reader.bytes(reader.long() * 4);
  }
}

function readRelocations(
  reader: ByteReader,
  type: number,
  section: HunkDraft,
  hunkCount: number,
): void {
  const next = (): number => (type === HUNK.RELOC32 ? reader.long() : reader.word());
  for (let count = next(); count !== 0; count = next()) {
    const target = next();
    if (target >= hunkCount) {
      throw new FormatError(`${reader.context} refers to hunk ${target}, which does not exist`);
    }
    while (count-- > 0) {
      const offset = next();
      if (offset + 4 > section.size) {
        throw new FormatError(`${reader.context} has a relocation outside it, at offset ${offset}`);
      }
      section.relocations.push({ offset, target, relative: type === HUNK.RELRELOC32 });
    }
  }
  reader.bytes(reader.position % 4);
}
