/** The sections of one file's DWARF data, and what all their readers share. */
import type { DebugAddress, DebugSection } from '../../formats/debug-section';
import { FormatError, unlessDamaged } from '../../formats/format-error';
import { StringTable } from '../../formats/string-table';
import { DwarfCursor } from './cursor';

/** The bytes that references may lead to, as a multiple of the size of the sections. */
const MAX_REREADING = 16;
const BUDGETED = ['info', 'abbrev', 'line', 'ranges', 'rnglists', 'loc', 'loclists'].map(
  (name) => `.debug_${name}`,
);

export type SectionFinder = (name: string) => readonly DebugSection[];

export interface CodeRange {
  readonly segment: number;
  readonly offset: number;
  readonly end: number;
}

/** One of these serves one pass over the data, or any number of calls of `query`. */
export class DwarfSections {
  readonly strings: Readonly<Record<'str' | 'line_str', StringTable>>;
  private readonly known = new Map<string, readonly DebugSection[]>();
  private readonly budget: number;
  private bytesLeftToRead: number;
  private isInQuery = false;

  constructor(private readonly find: SectionFinder) {
    const table = (name: string): StringTable => new StringTable(this.all(name)[0]?.data);
    this.strings = { str: table('.debug_str'), line_str: table('.debug_line_str') };
    const sections = BUDGETED.flatMap((name) => this.all(name));
    this.budget = MAX_REREADING * sections.reduce((sum, { data }) => sum + data.length, 0);
    this.bytesLeftToRead = this.budget;
  }

  all(name: string): readonly DebugSection[] {
    const sections = this.known.get(name) ?? this.find(name);
    this.known.set(name, sections);
    return sections;
  }

  first(name: string): DebugSection {
    const [section] = this.all(name);
    if (!section) throw new FormatError(`it has no ${name} section`);
    return section;
  }

  /**
   * Whoever follows a reference reports here what it has read. Any number of references may lead to
   * the same bytes, so a damaged file could otherwise take time that is quadratic in its size.
   */
  charge(bytes: number): void {
    this.bytesLeftToRead -= bytes;
    if (this.bytesLeftToRead < 0) throw new FormatError('its debug data refers to too much');
  }

  /** Answers one question with a budget of its own. Returns undefined if the data is damaged. */
  query<T>(answer: () => T): T | undefined {
    if (this.isInQuery) return unlessDamaged(answer);
    this.isInQuery = true;
    this.bytesLeftToRead = this.budget;
    try {
      return unlessDamaged(answer);
    } finally {
      this.isInQuery = false;
    }
  }

  /** Runs a reader from an offset of a section, and charges for what it reads even if it fails. */
  readAt<T>(section: DebugSection, offset: number, read: (reader: DwarfCursor) => T): T {
    this.charge(0);
    const reader = cursorAt(section, offset);
    try {
      return read(reader);
    } finally {
      this.bytesLeftToRead -= reader.position - offset;
    }
  }
}

export function cursorAt({ data }: DebugSection, offset: number): DwarfCursor {
  if (offset < 0) throw new FormatError('its debug data has a negative offset');
  const reader = new DwarfCursor(data);
  reader.seek(offset);
  return reader;
}

/** Splits a section into the units that each follow their length, up to the first damaged one. */
export function unitsOf(section: DebugSection): DwarfCursor[] {
  const reader = cursorAt(section, 0);
  const units: DwarfCursor[] = [];
  unlessDamaged(() => {
    while (reader.remaining > 0) {
      const unit = reader.take(reader.long());
      if (unit.remaining > 0) units.push(unit);
      reader.bytes(-reader.position & (section.unitAlignment - 1));
    }
  });
  return units;
}

/** Returns undefined for a range that is empty, or that is not within one loaded segment. */
export function rangeOf(
  section: DebugSection,
  start: DebugAddress,
  end: DebugAddress,
): CodeRange | undefined {
  const isPlausible = end > start && end - start < 2 ** 31;
  const first = isPlausible ? section.locate(start) : undefined;
  return first && { segment: first.segment, offset: first.offset, end: first.offset + end - start };
}
