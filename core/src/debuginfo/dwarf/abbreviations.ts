/** The tables of .debug_abbrev, which give the tag and the layout of each entry: section 7.5.3. */
import { FormatError } from '../../formats/format-error';
import { DW_FORM } from './constants';
import type { DwarfCursor } from './cursor';

/** An attribute may take no bytes in its entry, so their number must be bounded. */
const MAX_ATTRIBUTES = 64;

export interface AttributeSpec {
  readonly name: number;
  readonly form: number;
  /** Only DW_FORM_implicit_const uses this. */
  readonly constant: number;
}

export interface Abbreviation {
  readonly tag: number;
  readonly hasChildren: boolean;
  readonly attributes: readonly AttributeSpec[];
}

export type AbbreviationTable = ReadonlyMap<number, Abbreviation>;

/** vbcc does not end its table, so in a linked program the first use of a code counts. */
export function readAbbreviations(reader: DwarfCursor): AbbreviationTable {
  const table = new Map<number, Abbreviation>();
  while (reader.remaining > 0) {
    const code = reader.unsigned();
    if (code === 0 || table.has(code)) break;
    const [tag, hasChildren] = [reader.unsigned(), reader.byte() !== 0];
    table.set(code, { tag, hasChildren, attributes: readSpecs(reader) });
  }
  return table;
}

function readSpecs(reader: DwarfCursor): AttributeSpec[] {
  const specs: AttributeSpec[] = [];
  while (specs.length <= MAX_ATTRIBUTES) {
    const [name, form] = [reader.unsigned(), reader.unsigned()];
    if (name === 0 && form === 0) return specs;
    specs.push({ name, form, constant: form === DW_FORM.implicit_const ? reader.signed() : 0 });
  }
  throw new FormatError('an entry in its debug data has too many attributes');
}
