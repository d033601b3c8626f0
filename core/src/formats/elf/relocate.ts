/** Turns ELF relocations into the one kind that is left for load time. */
import type { SegmentOffset, Relocation } from '../executable';
import { FormatError } from '../format-error';
import type { ElfFile, ElfRelocation, ElfSection } from './file';
import { relocationsOf, SHN, STB } from './file';
import type { SegmentLayout } from './layout';
import { type RelocationField, fieldOf } from './relocation-types';

/** An offset into a segment, or a fixed address if `segment` is null. */
interface RelocationTarget {
  readonly segment: number | null;
  readonly offset: number;
}

/**
 * Patches `contents`, which is a copy of the section. Returns the relocations that must wait until
 * the program is loaded.
 */
export function relocate(
  file: ElfFile,
  layout: SegmentLayout,
  section: ElfSection,
  sectionStart: SegmentOffset,
  contents: Uint8Array,
): Relocation[] {
  const view = new DataView(contents.buffer, contents.byteOffset, contents.length);
  return relocationsOf(file, section).flatMap((relocation) => {
    const field = fieldOf(relocation.type);
    if (!field) return [];
    const { offset, symbol } = relocation;
    const { size, relative } = field;
    if (offset < 0 || offset + size > contents.length) {
      throw new FormatError(`${section.name} has a relocation outside it, at offset ${offset}`);
    }
    const target = targetOf(file, layout, relocation);
    const isResolved = target.segment === (relative ? sectionStart.segment : null);
    if (isResolved && file.isLinked) return [];
    let value = target.offset - (isResolved && relative ? sectionStart.offset + offset : 0);
    if (file.isLinked && size === 4) {
      // The linker's result is used, because it allows for merged strings and the addend may not.
      const base = target.segment === null ? 0 : (layout.segments[target.segment]?.address ?? 0);
      value = view.getUint32(offset) + (relative ? section.address + offset : 0) - base;
    }
    if (size < 4 && !(isResolved && fits(value, field))) {
      const name = symbol.name || (file.sections[symbol.section]?.name ?? 'an address');
      throw new FormatError(
        `a ${size * 8}-bit reference in ${section.name}, at offset ${offset}, cannot reach ${name}`,
      );
    }
    if (size === 4) view.setUint32(offset, value);
    else if (size === 2) view.setUint16(offset, value);
    else view.setUint8(offset, value);
    return isResolved
      ? []
      : [{ offset: sectionStart.offset + offset, target: target.segment, relative }];
  });
}

function targetOf(
  file: ElfFile,
  layout: SegmentLayout,
  { symbol, addend }: ElfRelocation,
): RelocationTarget {
  if (symbol.section === SHN.ABS) return { segment: null, offset: (symbol.value + addend) | 0 };
  if (symbol.section === SHN.UNDEF) {
    // The first symbol of the table stands for no symbol at all.
    if (symbol.binding === STB.WEAK || symbol === file.symbols[0]) {
      return { segment: null, offset: addend };
    }
    throw new FormatError(`the symbol ${symbol.name} is undefined; the file must be linked first`);
  }
  const start = layout.locateSymbol(symbol);
  if (!start) {
    throw new FormatError(`it refers to ${symbol.name || 'a section'}, which is not loaded`);
  }
  return { segment: start.segment, offset: start.offset + addend };
}

function fits(value: number, { size, relative }: RelocationField): boolean {
  const half = 2 ** (size * 8 - 1);
  return value >= -half && value < (relative ? half : 2 * half);
}
