/** Reads 68k ELF programs: relocatable files as AROS has them, and linked ones with relocations. */
import { hex, longAligned } from '../../abi/memory';
import type { Executable, SegmentOffset, SectionDraft } from '../executable';
import { byOffset, emptySection } from '../executable';
import { FormatError } from '../format-error';
import { elfDebugData } from './debug-sections';
import { type ElfFile, type ElfSymbol, readElfFile, relocationsOf, STB, STT } from './file';
import { isCode, SegmentLayout } from './layout';
import { relocate } from './relocate';

const JMP_ABSOLUTE = 0x4ef9;
const OPCODE_SIZE = 2;
const JMP_SIZE = 6;

export function parseElfFile(bytes: Uint8Array): Executable {
  const file = readElfFile(bytes);
  if (file.isLinked && file.relocationTables.size === 0) {
    throw new FormatError(
      'it is linked for a fixed address and has no relocations; link it with -Wl,--emit-relocs',
    );
  }
  const layout = new SegmentLayout(file);
  const entry = entryOf(file, layout);
  if (lacksStartupCode(file, layout, entry)) {
    throw new FormatError('it is an object file, which must be linked first: nothing calls main');
  }
  const sections = layout.segments.map(({ isCode, size, dataSize, requirements }): SectionDraft => {
    const kind = dataSize > 0 ? 'data' : 'bss';
    // The size is rounded up to whole longs, as in a hunk file.
    const empty = emptySection(longAligned(size), requirements);
    return { ...empty, kind: isCode ? 'code' : kind, data: new Uint8Array(dataSize) };
  });
  for (const [section, sectionStart] of layout.sections) {
    const { data, relocations } = sections[sectionStart.segment] as SectionDraft;
    const contents = data.subarray(sectionStart.offset, sectionStart.offset + section.data.length);
    contents.set(section.data);
    for (const each of relocate(file, layout, section, sectionStart, contents))
      relocations.push(each);
  }
  for (const symbol of labelsOf(file)) {
    const at = layout.locateSymbol(symbol);
    if (!at || at.offset < 0) continue;
    sections[at.segment]?.symbols.push({ name: symbol.name, offset: at.offset });
  }
  for (const { symbols } of sections) symbols.sort(byOffset);
  return entry.segment === 0 && entry.offset === 0
    ? { sections, debugData: elfDebugData(file, layout, 0) }
    : { sections: withEntryJump(entry, sections), debugData: elfDebugData(file, layout, 1) };
}

/** Returns the symbols that name code or data, in rising order of `displayRank`. */
export function labelsOf(file: ElfFile): ElfSymbol[] {
  return file.symbols.filter(isLabel).sort((a, b) => displayRank(a) - displayRank(b));
}

function isLabel({ name, type }: ElfSymbol): boolean {
  return type <= STT.FUNC && name !== '' && !name.startsWith('.L');
}

/** Of several names for one address the last is shown, so a global function ranks highest. */
function displayRank({ type, binding }: ElfSymbol): number {
  return type * 2 + (binding === STB.GLOBAL ? 1 : 0);
}

function entryOf(file: ElfFile, layout: SegmentLayout): SegmentOffset {
  for (const [section, start] of layout.sections) {
    const offset = file.isLinked ? file.entry - section.address : 0;
    if (isCode(section) && offset >= 0 && offset < section.data.length) {
      return { segment: start.segment, offset: start.offset + offset };
    }
  }
  throw new FormatError(
    file.isLinked ? `its entry point, ${hex(file.entry)}, is not in its code` : 'it holds no code',
  );
}

/** An object file from `gcc -c` is relocatable too, but would start in its first function. */
function lacksStartupCode(file: ElfFile, layout: SegmentLayout, entry: SegmentOffset): boolean {
  const main = file.symbols.find(
    ({ name, type, binding }) => name === 'main' && type === STT.FUNC && binding === STB.GLOBAL,
  );
  const start = main && layout.locateSymbol(main);
  if (file.isLinked || !start) return false;
  if (start.segment === entry.segment && start.offset === entry.offset) return false;
  return ![...layout.sections.keys()].some((section) =>
    relocationsOf(file, section).some(({ symbol }) => symbol === main),
  );
}

/** AmigaDOS starts a program at its first byte, so a jump to the entry point is put in front. */
function withEntryJump(entry: SegmentOffset, sections: readonly SectionDraft[]): SectionDraft[] {
  const jump = new DataView(new ArrayBuffer(JMP_SIZE));
  jump.setUint16(0, JMP_ABSOLUTE);
  jump.setUint32(OPCODE_SIZE, entry.offset);
  const first: SectionDraft = {
    ...emptySection(JMP_SIZE, 0),
    kind: 'code',
    data: new Uint8Array(jump.buffer),
    relocations: [{ offset: OPCODE_SIZE, target: entry.segment, relative: false }],
  };
  return [first, ...sections].map((section) => ({
    ...section,
    relocations: section.relocations.map((each) => ({
      ...each,
      target: each.target === null ? null : each.target + 1,
    })),
  }));
}
