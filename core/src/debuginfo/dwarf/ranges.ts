/** Finds the code that an entry covers: section 2.17 of DWARF 2 to 5. */
import type { DebugAddress, DebugSection } from '../../formats/debug-section';
import type { SegmentOffset } from '../../formats/executable';
import { FormatError } from '../../formats/format-error';
import { DW_AT, DW_RLE } from './constants';
import type { DwarfCursor } from './cursor';
import type { Entry, Unit } from './entries';
import { type CodeRange, rangeOf } from './sections';

/** Before DWARF 5, a pair that starts with this sets the base address. */
export const BASE_SELECTION = 0xffffffff;

type AddressRange = readonly [start: DebugAddress, end: DebugAddress];

/** Leaves out code that the linker has dropped. */
export function codeRangesOf(entry: Entry): CodeRange[] {
  const { section } = entry.unit.tree;
  return addressRangesOf(entry).flatMap(([start, end]) => rangeOf(section, start, end) ?? []);
}

export function covers(range: CodeRange | undefined, { segment, offset }: SegmentOffset): boolean {
  return range?.segment === segment && offset >= range.offset && offset < range.end;
}

function addressRangesOf(entry: Entry): AddressRange[] {
  const { unit } = entry;
  const list = listOffsetOf(entry);
  if (list === undefined) {
    const start = entry.address(DW_AT.low_pc);
    if (start === undefined) return [];
    return [[start, entry.address(DW_AT.high_pc) ?? start + (entry.number(DW_AT.high_pc) ?? 0)]];
  }
  const { dwarf } = unit.tree;
  const section = dwarf.first(unit.version >= 5 ? '.debug_rnglists' : '.debug_ranges');
  const read = unit.version >= 5 ? readRangeList : readPairs;
  return dwarf.readAt(section, list, (reader) => read(reader, section, unit));
}

function listOffsetOf(entry: Entry): number | undefined {
  const [value, { unit }] = [entry.value(DW_AT.ranges), entry];
  if (value?.kind !== 'list index') return entry.number(DW_AT.ranges);
  const base = DW_AT.rnglists_base;
  return unit.baseOf(base) + unit.offsetAt('.debug_rnglists', base, value.value);
}

export function baseAddressOf(unit: Unit): DebugAddress {
  return unit.root.address(DW_AT.low_pc) ?? 0;
}

function readPairs(reader: DwarfCursor, section: DebugSection, unit: Unit): AddressRange[] {
  const ranges: AddressRange[] = [];
  let base = baseAddressOf(unit);
  for (;;) {
    const [start, end] = [section.readAddress(reader), section.readAddress(reader)];
    if (start === 0 && end === 0) return ranges;
    if (start === BASE_SELECTION) base = end;
    else ranges.push([base + start, base + end]);
  }
}

function readRangeList(reader: DwarfCursor, section: DebugSection, unit: Unit): AddressRange[] {
  const ranges: AddressRange[] = [];
  const direct = (): DebugAddress => section.readAddress(reader);
  const indexed = (): DebugAddress => unit.addressAt(reader.unsigned());
  const withLength = (start: DebugAddress): AddressRange => [start, start + reader.unsigned()];
  let base = baseAddressOf(unit);
  for (;;) {
    const kind = reader.byte();
    if (kind === DW_RLE.end_of_list) return ranges;
    if (kind === DW_RLE.base_address) base = direct();
    else if (kind === DW_RLE.base_addressx) base = indexed();
    else if (kind === DW_RLE.start_end) ranges.push([direct(), direct()]);
    else if (kind === DW_RLE.startx_endx) ranges.push([indexed(), indexed()]);
    else if (kind === DW_RLE.start_length) ranges.push(withLength(direct()));
    else if (kind === DW_RLE.startx_length) ranges.push(withLength(indexed()));
    else if (kind === DW_RLE.offset_pair)
      ranges.push([base + reader.unsigned(), base + reader.unsigned()]);
    else throw new FormatError(`its debug data has a range of unknown kind ${kind}`);
  }
}
