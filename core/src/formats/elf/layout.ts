/** Decides which ELF sections share a segment, and where each lies in it. */
import { MEMF } from '../../abi/exec/memory';
import type { SegmentOffset } from '../executable';
import { FormatError } from '../format-error';
import type { ElfFile, ElfSection, ElfSymbol } from './file';
import { relocationsOf, SHF, SHN, SHT } from './file';
import { fieldOf } from './relocation-types';

/** A linker leaves a page or so between sections. A wider gap is meant to keep them apart. */
const MAX_GAP = 0x10000;
/** At most this many zeros are stored, in total, to keep sections at their linked distances. */
const MAX_PADDING = 0x100000;
const MAX_PROGRAM_SIZE = 2 ** 31;
const ALIGNMENT = 4;

export interface Segment {
  /** The address that the segment was linked for, or 0 in a relocatable file. */
  readonly address: number;
  readonly requirements: number;
  isCode: boolean;
  size: number;
  /** The number of bytes at the start of the segment that come from the file. */
  dataSize: number;
}

export function isCode({ flags }: ElfSection): boolean {
  return (flags & SHF.EXECINSTR) !== 0;
}

function isLoaded({ type, flags }: ElfSection): boolean {
  return (flags & SHF.ALLOC) !== 0 && type !== SHT.NULL && type !== SHT.NOTE;
}

/** ELF has no flag for a kind of memory, so Amiga toolchains say it in the section's name. */
function requirementsOf({ name }: ElfSection): number {
  if (name.endsWith('.MEMF_CHIP')) return MEMF.CHIP;
  return name.endsWith('.MEMF_FAST') ? MEMF.FAST : 0;
}

function aligned(size: number): number {
  return Math.ceil(size / ALIGNMENT) * ALIGNMENT;
}

export class SegmentLayout {
  readonly segments: Segment[] = [];
  readonly sections = new Map<ElfSection, SegmentOffset>();
  private readonly commons = new Map<ElfSymbol, SegmentOffset>();

  constructor(private readonly file: ElfFile) {
    const loaded = file.sections.filter(isLoaded);
    if (file.isLinked) this.placeLinked(loaded);
    else this.placeRelocatable(loaded);
    const total = this.segments.reduce((sum, { size }) => sum + size, 0);
    if (total >= MAX_PROGRAM_SIZE) {
      throw new FormatError(`its sections need ${total} bytes, which no Amiga has`);
    }
  }

  /** Returns undefined for a symbol that is not in a loaded section. */
  locateSymbol(symbol: ElfSymbol): SegmentOffset | undefined {
    return this.commons.get(symbol) ?? this.locate(symbol.section, symbol.value);
  }

  /** `value` is an address in a linked file, and otherwise an offset into the section. */
  locate(sectionIndex: number, value: number): SegmentOffset | undefined {
    const section = this.file.sections[sectionIndex];
    const start = section && this.sections.get(section);
    if (!start) return undefined;
    const base = this.file.isLinked ? section.address : 0;
    return { segment: start.segment, offset: start.offset + value - base };
  }

  /** Neighbouring sections keep their distances, because code may compute `_end - _edata`. */
  private placeLinked(sections: ElfSection[]): void {
    let padding = 0;
    for (const section of sections.sort((a, b) => a.address - b.address)) {
      const last = this.segments.at(-1);
      const offset = section.address - (last?.address ?? 0);
      const zeros = section.data.length > 0 ? offset - (last?.dataSize ?? 0) : 0;
      const joins =
        last?.requirements === requirementsOf(section) &&
        (offset >= last.size || section.size === 0) &&
        offset <= last.size + MAX_GAP &&
        padding + zeros <= MAX_PADDING;
      if (joins) padding += zeros;
      // A new segment starts on a long boundary, so that the section keeps its alignment.
      else this.open(requirementsOf(section), section.address - (section.address % ALIGNMENT));
      this.add(section, joins ? offset : section.address % ALIGNMENT);
    }
  }

  /** Code comes first. Each section gets a segment, unless short branches tie them together. */
  private placeRelocatable(sections: ElfSection[]): void {
    const hasShortReferences = sections.some((section) =>
      relocationsOf(this.file, section).some(({ type, symbol }) => {
        const field = fieldOf(type);
        return field?.relative && field.size < 4 && symbol.section !== section.index;
      }),
    );
    const append = (requirements: number, hasData: boolean): number => {
      const last = this.segments.at(-1);
      const joins =
        hasShortReferences &&
        last?.requirements === requirements &&
        (!hasData || last.dataSize === last.size);
      if (!joins) this.open(requirements);
      return joins ? aligned(last.size) : 0;
    };
    const rank = (section: ElfSection): number => {
      if (section.data.length === 0) return 2;
      return isCode(section) ? 0 : 1;
    };
    for (const section of sections.sort((a, b) => rank(a) - rank(b))) {
      this.add(section, append(requirementsOf(section), section.data.length > 0));
    }
    const commons = this.file.symbols.filter(({ section }) => section === SHN.COMMON);
    let offset = commons.length > 0 ? append(0, false) : 0;
    for (const symbol of commons) {
      this.commons.set(symbol, this.reserve(offset, symbol.size));
      offset += aligned(symbol.size);
    }
  }

  private open(requirements: number, address = 0): void {
    this.segments.push({ address, requirements, isCode: false, size: 0, dataSize: 0 });
  }

  private add(section: ElfSection, offset: number): void {
    this.sections.set(section, this.reserve(offset, section.size));
    if (section.data.length === 0) return;
    this.current.dataSize = offset + section.data.length;
    this.current.isCode ||= isCode(section);
  }

  private reserve(offset: number, size: number): SegmentOffset {
    this.current.size = Math.max(this.current.size, offset + size);
    return { segment: this.segments.length - 1, offset };
  }

  private get current(): Segment {
    return this.segments.at(-1) as Segment;
  }
}
