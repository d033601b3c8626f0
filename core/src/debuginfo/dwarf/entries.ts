/**
 * Reads the tree of entries in .debug_info: sections 2 and 7.5 of DWARF 2 to 5. It knows nothing of
 * what they describe, and keeps none of them. Each method throws a FormatError at damaged data.
 */
import type { DebugAddress, DebugSection } from '../../formats/debug-section';
import { FormatError, unlessDamaged } from '../../formats/format-error';
import { partitionPoint } from '../../formats/search';
import type { SourceLine } from '../model';
import { integerOf } from '../storage';
import { type Abbreviation, type AbbreviationTable, readAbbreviations } from './abbreviations';
import { DW_AT, DW_UT } from './constants';
import type { DwarfCursor } from './cursor';
import { readValue, type Value } from './forms';
import { readFileNames } from './line-program';
import { cursorAt, type DwarfSections, unitsOf } from './sections';

const LONG_SIZE = 4;
const MAX_INTEGER_SIZE = 16;
/** An inlined call leads to its definition, and that to a declaration. More links are a cycle. */
const MAX_ORIGINS = 8;

export class EntryTree {
  /** The units are in order of offset. Damaged ones, and those that hold only a type, are left out. */
  readonly units: readonly Unit[];
  private readonly abbreviationTables = new Map<number, AbbreviationTable>();

  constructor(
    readonly dwarf: DwarfSections,
    readonly section: DebugSection,
  ) {
    this.units = unitsOf(section).flatMap(
      (unit) => unlessDamaged(() => new Unit(this, unit)) ?? [],
    );
  }

  /** The offset counts from the start of the section. */
  entryAt(offset: number): Entry | undefined {
    const unit = this.units[partitionPoint(this.units, (each) => each.offset <= offset) - 1];
    if (!unit || offset >= unit.end) return undefined;
    return this.dwarf.readAt(this.section, offset, (reader) => unit.readEntry(reader));
  }

  abbreviationsAt(offset: number): AbbreviationTable {
    const { dwarf, abbreviationTables } = this;
    const table =
      abbreviationTables.get(offset) ??
      dwarf.readAt(dwarf.first('.debug_abbrev'), offset, readAbbreviations);
    abbreviationTables.set(offset, table);
    return table;
  }
}

/** A unit describes one source file. */
export class Unit {
  readonly offset: number;
  readonly end: number;
  readonly version: number;
  readonly root: Entry;
  private readonly abbreviations: AbbreviationTable;
  private files?: readonly string[];

  /** The reader holds the unit, and starts after its length. */
  constructor(
    readonly tree: EntryTree,
    reader: DwarfCursor,
  ) {
    this.offset = reader.position - LONG_SIZE;
    this.end = reader.position + reader.remaining;
    const version = (this.version = reader.word());
    const [type, earlyAddressSize] = version >= 5 ? reader.bytes(2) : [DW_UT.compile];
    const abbreviations = tree.section.readLong(reader);
    const addressSize = earlyAddressSize ?? reader.byte();
    const hasCode = type === DW_UT.compile || type === DW_UT.partial;
    if (version < 2 || version > 5 || addressSize !== LONG_SIZE || !hasCode)
      throw new FormatError('it has a unit of an unknown kind');
    this.abbreviations = tree.abbreviationsAt(abbreviations);
    const root = this.readEntry(reader);
    if (!root) throw new FormatError('it has an empty unit');
    this.root = root;
  }

  /** Returns undefined for the null entry that ends a list of children. */
  readEntry(reader: DwarfCursor): Entry | undefined {
    const offset = reader.position;
    const code = reader.unsigned();
    if (code === 0) return undefined;
    const abbreviation = this.abbreviations.get(code);
    if (!abbreviation) throw new FormatError(`it has an entry with the unknown code ${code}`);
    const values = abbreviation.attributes.map((spec) =>
      readValue(reader, this.tree.section, spec),
    );
    return new Entry(this, offset, reader.position, abbreviation, values);
  }

  /** Reads an item of the unit's table in .debug_addr. */
  addressAt(index: number): DebugAddress {
    const section = this.tree.dwarf.first('.debug_addr');
    return section.readAddress(cursorAt(section, this.baseOf(DW_AT.addr_base) + index * LONG_SIZE));
  }

  /** Reads an item of one of the unit's tables of offsets. `base` is the attribute that locates it. */
  offsetAt(sectionName: string, base: number, index: number): number {
    const section = this.tree.dwarf.first(sectionName);
    return section.readLong(cursorAt(section, this.baseOf(base) + index * LONG_SIZE));
  }

  /** Returns the line that an entry gives in two attributes, of which one numbers the file. */
  sourceLine(file: number | undefined, line = 0): SourceLine | undefined {
    this.files ??=
      unlessDamaged(() =>
        readFileNames(this.tree.dwarf, this.root.number(DW_AT.stmt_list) ?? -1),
      ) ?? [];
    const path = this.files[file ?? -1];
    return path && line > 0 ? { file: path, line } : undefined;
  }

  baseOf(attribute: number): number {
    return this.root.number(attribute) ?? 0;
  }
}

/** An accessor returns undefined if its attribute is missing, or is of another class. */
export class Entry {
  constructor(
    readonly unit: Unit,
    readonly offset: number,
    /** Its children, if it has any, start here. */
    private readonly end: number,
    private readonly abbreviation: Abbreviation,
    private readonly values: readonly Value[],
  ) {}

  get tag(): number {
    return this.abbreviation.tag;
  }

  /** Yields the entries below this one in the order of the file. Its children have depth 1. */
  *descendants(): Generator<readonly [entry: Entry, depth: number]> {
    const { unit } = this;
    const reader = cursorAt(unit.tree.section, this.end).take(Math.max(0, unit.end - this.end));
    for (let depth = Number(this.abbreviation.hasChildren); depth > 0 && reader.remaining > 0;) {
      const entry = unit.readEntry(reader);
      if (entry) yield [entry, depth];
      depth += entry ? Number(entry.abbreviation.hasChildren) : -1;
    }
  }

  /** Yields the entries directly below this one. It skips their own, where the data says how far. */
  *children(): Generator<Entry> {
    const { unit } = this;
    const { dwarf, section } = unit.tree;
    const reader = cursorAt(section, this.end).take(Math.max(0, unit.end - this.end));
    for (let depth = Number(this.abbreviation.hasChildren); depth > 0 && reader.remaining > 0;) {
      const start = reader.position;
      const entry = unit.readEntry(reader);
      dwarf.charge(reader.position - start);
      if (entry && depth === 1) yield entry;
      const sibling = entry?.value(DW_AT.sibling);
      const next = sibling?.kind === 'unit reference' ? unit.offset + sibling.value : 0;
      if (next >= reader.position) reader.seek(next);
      else depth += entry ? Number(entry.abbreviation.hasChildren) : -1;
    }
  }

  value(attribute: number): Value | undefined {
    return this.values[this.abbreviation.attributes.findIndex(({ name }) => name === attribute)];
  }

  /** vbcc gives offsets into other sections in the form of a reference. */
  number(attribute: number): number | undefined {
    const found = this.value(attribute);
    const isNumber = found?.kind === 'constant' || found?.kind === 'section reference';
    return isNumber ? found.value : undefined;
  }

  /** Reads a constant of any width. One that is stored as a block counts as unsigned. */
  integer(attribute: number): bigint | undefined {
    const found = this.value(attribute);
    if (found?.kind === 'constant') return found.exact ?? BigInt(found.value);
    if (found?.kind !== 'block' || found.bytes.remaining > MAX_INTEGER_SIZE) return undefined;
    return integerOf(found.bytes.copy().bytes(found.bytes.remaining));
  }

  flag(attribute: number): boolean {
    return Boolean(this.number(attribute));
  }

  address(attribute: number): DebugAddress | undefined {
    const found = this.value(attribute);
    if (found?.kind === 'address index') return this.unit.addressAt(found.value);
    return found?.kind === 'address' ? found.value : undefined;
  }

  string(attribute: number): string | undefined {
    const found = this.value(attribute);
    const { strings } = this.unit.tree.dwarf;
    switch (found?.kind) {
      case 'string':
        return found.bytes.restAsText();
      case 'str':
      case 'line_str':
        return strings[found.kind].at(found.value);
      case 'string index':
        return strings.str.at(
          this.unit.offsetAt('.debug_str_offsets', DW_AT.str_offsets_base, found.value),
        );
      default:
        return undefined;
    }
  }

  reference(attribute: number): Entry | undefined {
    const found = this.value(attribute);
    const { tree, offset } = this.unit;
    if (found?.kind === 'unit reference') return tree.entryAt(offset + found.value);
    return found?.kind === 'section reference' ? tree.entryAt(found.value) : undefined;
  }

  /** Returns this entry and those that it takes its other attributes from, nearest first. */
  withOrigins(): Entry[] {
    const chain: Entry[] = [this];
    for (const entry of chain) {
      const origin = entry.reference(DW_AT.abstract_origin) ?? entry.reference(DW_AT.specification);
      if (origin && chain.length < MAX_ORIGINS) chain.push(origin);
    }
    return chain;
  }

  /** Returns the nearest of this entry and its origins that has an attribute. */
  ownerOf(attribute: number): Entry | undefined {
    return this.value(attribute) ? this : this.withOrigins().find((each) => each.value(attribute));
  }

  get name(): string | undefined {
    return this.ownerOf(DW_AT.name)?.string(DW_AT.name);
  }
}
