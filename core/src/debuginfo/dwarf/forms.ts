/** Reads the value of an attribute, in whichever form it is stored: section 7.5.6 of DWARF 5. */
import type { DebugSection } from '../../formats/debug-section';
import { FormatError } from '../../formats/format-error';
import type { AttributeSpec } from './abbreviations';
import { DW_FORM } from './constants';
import type { DwarfCursor } from './cursor';

/**
 * A value is as the entry stores it. `Entry` follows those that point elsewhere. The bytes of a
 * block or a string are a cursor, which counts positions from the start of the section.
 */
export type Value =
  | { readonly kind: NumberKind; readonly value: number; readonly exact?: bigint }
  | { readonly kind: 'block' | 'string'; readonly bytes: DwarfCursor };

type NumberKind =
  /** This includes flags, and offsets into other sections. */
  | 'constant'
  | 'address'
  /** These two are offsets into the unit and into the section. */
  | 'unit reference'
  | 'section reference'
  /** These two are offsets into the string table of that name. */
  | 'str'
  | 'line_str'
  | 'string index'
  | 'address index'
  | 'list index';

/** Seven groups of seven bits fit into the mantissa of a number. */
const MAX_EXACT_LENGTH = 7;

function sized(reader: DwarfCursor, size: number): number {
  return reader.bytes(size).reduce((value, byte) => value * 256 + byte, 0);
}

/** A constant that a number cannot hold comes with its exact value. */
function variableLength(reader: DwarfCursor, isSigned: boolean): Value {
  const start = reader.position;
  const value = isSigned ? reader.signed() : reader.unsigned();
  if (reader.position - start <= MAX_EXACT_LENGTH) return { kind: 'constant', value };
  reader.position = start;
  const exact = reader.exact(isSigned);
  return { kind: 'constant', value: Number(exact), exact };
}

export function readValue(
  reader: DwarfCursor,
  section: DebugSection,
  { form: declared, constant }: AttributeSpec,
): Value {
  const form = declared === DW_FORM.indirect ? reader.unsigned() : declared;
  switch (form) {
    case DW_FORM.addr:
      return { kind: 'address', value: section.readAddress(reader) };
    case DW_FORM.flag:
    case DW_FORM.data1:
      return { kind: 'constant', value: reader.byte() };
    case DW_FORM.data2:
      return { kind: 'constant', value: reader.word() };
    case DW_FORM.data4:
    case DW_FORM.sec_offset:
      return { kind: 'constant', value: section.readLong(reader) };
    case DW_FORM.udata:
    case DW_FORM.sdata:
      return variableLength(reader, form === DW_FORM.sdata);
    case DW_FORM.flag_present:
      return { kind: 'constant', value: 1 };
    case DW_FORM.implicit_const:
      return { kind: 'constant', value: constant };

    case DW_FORM.ref1:
      return { kind: 'unit reference', value: reader.byte() };
    case DW_FORM.ref2:
      return { kind: 'unit reference', value: reader.word() };
    case DW_FORM.ref4:
      return { kind: 'unit reference', value: reader.long() };
    case DW_FORM.ref8:
      return { kind: 'unit reference', value: sized(reader, 8) };
    case DW_FORM.ref_udata:
      return { kind: 'unit reference', value: reader.unsigned() };
    case DW_FORM.ref_addr:
      return { kind: 'section reference', value: section.readLong(reader) };

    case DW_FORM.string:
      return { kind: 'string', bytes: reader.takeString() };
    case DW_FORM.strp:
      return { kind: 'str', value: section.readLong(reader) };
    case DW_FORM.line_strp:
      return { kind: 'line_str', value: section.readLong(reader) };

    case DW_FORM.strx:
      return { kind: 'string index', value: reader.unsigned() };
    case DW_FORM.strx1:
    case DW_FORM.strx2:
    case DW_FORM.strx3:
    case DW_FORM.strx4:
      return { kind: 'string index', value: sized(reader, form - DW_FORM.strx1 + 1) };
    case DW_FORM.addrx:
      return { kind: 'address index', value: reader.unsigned() };
    case DW_FORM.addrx1:
    case DW_FORM.addrx2:
    case DW_FORM.addrx3:
    case DW_FORM.addrx4:
      return { kind: 'address index', value: sized(reader, form - DW_FORM.addrx1 + 1) };
    case DW_FORM.loclistx:
    case DW_FORM.rnglistx:
      return { kind: 'list index', value: reader.unsigned() };
    default:
      return { kind: 'block', bytes: reader.take(blockLength(reader, form)) };
  }
}

/** Constants too wide for a number count as blocks, and so do references to other files. */
function blockLength(reader: DwarfCursor, form: number): number {
  switch (form) {
    case DW_FORM.block1:
      return reader.byte();
    case DW_FORM.block2:
      return reader.word();
    case DW_FORM.block4:
      return reader.long();
    case DW_FORM.block:
    case DW_FORM.exprloc:
      return reader.unsigned();
    case DW_FORM.ref_sup4:
    case DW_FORM.strp_sup:
      return 4;
    case DW_FORM.data8:
    case DW_FORM.ref_sig8:
    case DW_FORM.ref_sup8:
      return 8;
    case DW_FORM.data16:
      return 16;
    default:
      throw new FormatError(`its debug data has a value of unknown form ${form}`);
  }
}
