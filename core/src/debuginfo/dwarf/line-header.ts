/** The header of a line number program: section 6.2.4 of DWARF 2 to 5. */
import { FormatError } from '../../formats/format-error';
import { DW_FORM } from './constants';
import type { DwarfCursor } from './cursor';

const DW_LNCT = { path: 1, directory_index: 2 } as const;

/** Reads a 32-bit reference into a string section, and follows it. */
export type StringSource = (reader: DwarfCursor, section: 'str' | 'line_str') => string;

export interface LineHeader {
  readonly instructionLength: number;
  readonly lineBase: number;
  readonly lineRange: number;
  readonly opcodeBase: number;
  /** The number of operands of each standard opcode, from opcode 1 on. */
  readonly operandCounts: Uint8Array;
  /** The paths are indexed by file number. */
  readonly files: readonly string[];
}

interface Entry {
  name: string;
  directory: number;
}

/** Leaves `unit` at the first opcode. */
export function readLineHeader(unit: DwarfCursor, strings: StringSource): LineHeader {
  const version = unit.word();
  if (version < 2 || version > 5) throw new FormatError(`it has DWARF of version ${version}`);
  if (version >= 5) unit.bytes(2); // address_size and segment_selector_size
  const reader = unit.take(unit.long());
  const instructionLength = reader.byte();
  if (version >= 4) reader.byte(); // maximum_operations_per_instruction
  reader.byte(); // default_is_stmt
  const lineBase = (reader.byte() << 24) >> 24;
  const lineRange = reader.byte();
  const opcodeBase = reader.byte();
  if (lineRange === 0 || opcodeBase === 0) throw new FormatError('its line table is damaged');
  const operandCounts = reader.bytes(opcodeBase - 1);
  const directories = version >= 5 ? readEntries(reader, strings) : readOldEntries(reader, false);
  const entries = version >= 5 ? readEntries(reader, strings) : readOldEntries(reader, true);
  const files = entries.map(({ name, directory }) => {
    // Directory 0 is where the compiler ran. Without it, a path is as the user wrote it.
    const folder = directory === 0 ? '' : (directories[directory]?.name ?? '');
    const isComplete = name === '' || /^(\/|[A-Za-z]:)/.test(name);
    return isComplete || folder === '' || folder === '.' ? name : `${folder}/${name}`;
  });
  return { instructionLength, lineBase, lineRange, opcodeBase, operandCounts, files };
}

/** Before DWARF 5, a list is numbered from 1 and ends with an empty name. */
function readOldEntries(reader: DwarfCursor, areFiles: boolean): Entry[] {
  const entries = [{ name: '', directory: 0 }];
  for (let name = reader.string(); name !== ''; name = reader.string()) {
    entries.push({ name, directory: areFiles ? reader.unsigned() : 0 });
    if (!areFiles) continue;
    reader.unsigned(); // mtime
    reader.unsigned(); // length
  }
  return entries;
}

function readEntries(reader: DwarfCursor, strings: StringSource): Entry[] {
  const columns = Array.from({ length: reader.byte() }, () => ({
    content: reader.unsigned(),
    form: reader.unsigned(),
  }));
  const length = reader.unsigned();
  if (length > reader.remaining) throw new FormatError('its line table lists too many files');
  return Array.from({ length }, () => {
    const entry = { name: '', directory: 0 };
    for (const { content, form } of columns) {
      const value = readValue(reader, form, strings);
      if (content === DW_LNCT.path && typeof value === 'string') entry.name = value;
      if (content === DW_LNCT.directory_index && typeof value === 'number') entry.directory = value;
    }
    return entry;
  });
}

function readValue(
  reader: DwarfCursor,
  form: number,
  strings: StringSource,
): string | number | Uint8Array {
  switch (form) {
    case DW_FORM.string:
      return reader.string();
    case DW_FORM.strp:
      return strings(reader, 'str');
    case DW_FORM.line_strp:
      return strings(reader, 'line_str');
    case DW_FORM.udata:
      return reader.unsigned();
    case DW_FORM.data1:
      return reader.byte();
    case DW_FORM.data2:
      return reader.word();
    case DW_FORM.data4:
      return reader.long();
    case DW_FORM.data8:
      return reader.bytes(8);
    case DW_FORM.data16:
      return reader.bytes(16);
    case DW_FORM.block:
      return reader.bytes(reader.unsigned());
    default:
      throw new FormatError(`its line table has a value of unknown form ${form}`);
  }
}
