/** Chooses the expression that holds at an instruction: section 2.6.2 of DWARF 2 to 5. */
import type { DebugAddress, DebugSection } from '../../formats/debug-section';
import type { SegmentOffset } from '../../formats/executable';
import { FormatError } from '../../formats/format-error';
import { DW_AT, DW_LLE } from './constants';
import type { DwarfCursor } from './cursor';
import type { Entry, Unit } from './entries';
import type { Expression } from './expressions';
import { BASE_SELECTION, baseAddressOf, covers } from './ranges';
import { rangeOf } from './sections';

/** An item without a range holds wherever no other does. */
interface Item {
  readonly range?: readonly [start: DebugAddress, end: DebugAddress];
  readonly bytes: DwarfCursor;
}

/** The attribute may be one expression or a list. Returns undefined if none holds at the position. */
export function expressionAt(
  entry: Entry,
  attribute: number,
  position?: SegmentOffset,
): Expression | undefined {
  const [value, { unit }] = [entry.value(attribute), entry];
  if (value?.kind === 'block') return { bytes: value.bytes, section: unit.tree.section, unit };
  const base = DW_AT.loclists_base;
  const list =
    value?.kind === 'list index'
      ? unit.baseOf(base) + unit.offsetAt('.debug_loclists', base, value.value)
      : entry.number(attribute);
  if (list === undefined || !position) return undefined;
  const { dwarf } = unit.tree;
  const section = dwarf.first(unit.version >= 5 ? '.debug_loclists' : '.debug_loc');
  return dwarf.readAt(section, list, (reader) => {
    let fallback: Expression | undefined;
    for (const { range, bytes } of (unit.version >= 5 ? items : pairs)(reader, section, unit)) {
      if (!range) fallback = { bytes, section, unit };
      else if (covers(rangeOf(section, ...range), position)) return { bytes, section, unit };
    }
    return fallback;
  });
}

function* pairs(reader: DwarfCursor, section: DebugSection, unit: Unit): Generator<Item> {
  let base = baseAddressOf(unit);
  for (;;) {
    const [start, end] = [section.readAddress(reader), section.readAddress(reader)];
    if (start === 0 && end === 0) return;
    if (start === BASE_SELECTION) base = end;
    else yield { range: [base + start, base + end], bytes: reader.take(reader.word()) };
  }
}

function* items(reader: DwarfCursor, section: DebugSection, unit: Unit): Generator<Item> {
  const direct = (): DebugAddress => section.readAddress(reader);
  const indexed = (): DebugAddress => unit.addressAt(reader.unsigned());
  const item = (range?: Item['range']): Item => ({ range, bytes: reader.take(reader.unsigned()) });
  const withLength = (start: DebugAddress): Item => item([start, start + reader.unsigned()]);
  let base = baseAddressOf(unit);
  for (;;) {
    const kind = reader.byte();
    if (kind === DW_LLE.end_of_list) return;
    if (kind === DW_LLE.base_address) base = direct();
    else if (kind === DW_LLE.base_addressx) base = indexed();
    else if (kind === DW_LLE.start_end) yield item([direct(), direct()]);
    else if (kind === DW_LLE.startx_endx) yield item([indexed(), indexed()]);
    else if (kind === DW_LLE.start_length) yield withLength(direct());
    else if (kind === DW_LLE.startx_length) yield withLength(indexed());
    else if (kind === DW_LLE.offset_pair)
      yield item([base + reader.unsigned(), base + reader.unsigned()]);
    else if (kind === DW_LLE.default_location) yield item();
    else if (kind === DW_LLE.GNU_view_pair) for (let left = 2; left > 0; left--) reader.unsigned();
    else throw new FormatError(`its debug data has a location of unknown kind ${kind}`);
  }
}
