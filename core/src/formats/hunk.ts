/** Reads AmigaDOS load files: dos/doshunks.h. */
import { MEMF } from '../abi/exec/memory';
import { hex } from '../abi/memory';
import { ByteReader } from './byte-reader';
import type { Executable, Section, SectionDraft } from './executable';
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
const OVERLAID = 'it is an overlaid executable, and overlays are not supported';

interface HunkDraft extends SectionDraft {
  readonly debugBlocks: Uint8Array[];
}

export function isHunkFile(bytes: Uint8Array): boolean {
  return bytes.length >= 4 && new ByteReader(bytes).long() === HUNK.HEADER;
}

export function parseHunkFile(bytes: Uint8Array): Executable {
  if (!isHunkFile(bytes)) {
    throw new FormatError(`not an Amiga executable: ${describeForeignFile(bytes)}`);
  }
  const reader = new ByteReader(bytes);
  reader.long();
  const sections = readHeader(reader);
  sections.forEach((section, index) => {
    reader.context = `hunk ${index}`;
    readHunk(reader, section, sections.length, index === sections.length - 1);
    section.symbols.sort(byOffset);
  });
  const following = unlessDamaged(() => readTrailer(reader, sections.at(-1)?.debugBlocks ?? []));
  if (following === HUNK.OVERLAY) throw new FormatError(OVERLAID);
  const blocks = sections.flatMap(({ debugBlocks }, hunk) =>
    debugBlocks.map((bytes) => ({ hunk, bytes })),
  );
  const firstCodeHunk = sections.findIndex(({ kind }) => kind === 'code');
  return { sections, debugData: { format: 'hunk', blocks, firstCodeHunk } };
}

/** amiga-gcc puts its debug data after the last HUNK_END. Returns the long that follows it. */
function readTrailer(reader: ByteReader, debugBlocks: Uint8Array[]): number {
  for (;;) {
    const type = reader.long();
    if (type === HUNK.DEBUG) debugBlocks.push(reader.bytes(reader.long() * 4));
    else if (type !== HUNK.END) return type;
  }
}

function readHeader(reader: ByteReader): HunkDraft[] {
  if (reader.long() !== 0) {
    throw new FormatError('its header names resident libraries, which AmigaOS 2.0 stopped loading');
  }
  const tableSize = reader.long();
  const first = reader.long();
  const count = reader.long() - first + 1;
  if (tableSize === 0) throw new FormatError('its header lists no hunks');
  if (first !== 0 || count > tableSize)
    throw new FormatError('its header numbers the hunks wrongly');
  const sections: HunkDraft[] = [];
  while (sections.length < count) {
    const size = reader.long();
    const requirements = REQUIREMENTS[size >>> FLAGS_SHIFT] ?? reader.long();
    sections.push({ ...emptySection((size & WITHOUT_FLAGS) * 4, requirements), debugBlocks: [] });
  }
  return sections;
}

/** Reads blocks up to HUNK_END, which linkers may leave out before the next hunk's contents. */
function readHunk(
  reader: ByteReader,
  section: HunkDraft,
  hunkCount: number,
  isLast: boolean,
): void {
  let hasContents = false;
  for (;;) {
    const start = reader.position;
    const word = reader.long();
    const type = word & WITHOUT_FLAGS;
    const kind = KINDS[type];
    if (type === HUNK.END) {
      if (hasContents) return;
    } else if (!kind) {
      readOtherBlock(reader, word, section, hunkCount);
    } else if (!hasContents) {
      readContents(reader, kind, section);
      hasContents = true;
    } else if (isLast) {
      throw new FormatError('it holds more hunks than its header lists');
    } else {
      reader.position = start;
      return;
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
    case HUNK.OVERLAY:
    case HUNK.BREAK:
      throw new FormatError(OVERLAID);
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
