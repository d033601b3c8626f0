/** Runs the line number programs of a .debug_line section: section 6.2.5 of DWARF 2 to 5. */
import type { DebugAddress, DebugSection } from '../../formats/debug-section';
import { unlessDamaged } from '../../formats/format-error';
import type { AddLine } from '../model';
import type { DwarfCursor } from './cursor';
import { type LineHeader, readLineHeader, type StringSource } from './line-header';
import { cursorAt, type DwarfSections, rangeOf, unitsOf } from './sections';

const DW_LNS = {
  extended: 0,
  copy: 1,
  advance_pc: 2,
  advance_line: 3,
  set_file: 4,
  const_add_pc: 8,
  fixed_advance_pc: 9,
} as const;
const DW_LNE = { end_sequence: 1, set_address: 2 } as const;
const LAST_OPCODE = 255;

interface Row {
  address: DebugAddress;
  file: number;
  line: number;
}

/** A damaged or unknown unit gives the sequences before the damage, and spoils no other unit. */
export function readLinePrograms(dwarf: DwarfSections, add: AddLine): void {
  for (const section of dwarf.all('.debug_line')) {
    for (const unit of unitsOf(section)) {
      unlessDamaged(() => {
        const header = readLineHeader(unit, stringSource(dwarf, section));
        while (unit.remaining > 0)
          addRows(readSequence(unit, header, section), header, section, add);
      });
    }
  }
}

/** Returns the paths, by file number, of the program that starts at an offset. */
export function readFileNames(dwarf: DwarfSections, offset: number): readonly string[] {
  const section = dwarf.first('.debug_line');
  const reader = cursorAt(section, offset);
  const unit = reader.take(reader.long());
  dwarf.charge(unit.remaining);
  return readLineHeader(unit, stringSource(dwarf, section)).files;
}

function stringSource(dwarf: DwarfSections, section: DebugSection): StringSource {
  return (reader, table) => dwarf.strings[table].at(section.readLong(reader));
}

/**
 * Each row lasts until the next. So of several rows at one address, the last counts. Addresses must
 * rise, but vbcc puts a function's first row after its last, and ends the sequence right there. Its
 * highest row then gets no end.
 */
function addRows(rows: Row[], { files }: LineHeader, section: DebugSection, add: AddLine): void {
  const last = rows.pop()?.address ?? 0;
  rows.sort((a, b) => a.address - b.address);
  rows.forEach(({ address, file: number, line }, index) => {
    const file = files[number];
    // Line 0 is for code that comes from no line.
    if (!file || line <= 0) return;
    const next = rows[index + 1]?.address ?? last;
    const start = section.locate(address);
    if (!start || next === address) return;
    const range = rangeOf(section, address, next);
    if (range) add(start.segment, { offset: start.offset, end: range.end, file, line });
    else if (next < address) add(start.segment, { offset: start.offset, file, line });
  });
}

/** The last row is the first address after the sequence. */
function readSequence(reader: DwarfCursor, header: LineHeader, section: DebugSection): Row[] {
  const { instructionLength, lineBase, lineRange, opcodeBase, operandCounts } = header;
  const stepOf = (opcode: number): number =>
    Math.floor((opcode - opcodeBase) / lineRange) * instructionLength;
  const rows: Row[] = [];
  const row: Row = { address: 0, file: 1, line: 1 };
  for (;;) {
    const opcode = reader.byte();
    if (opcode >= opcodeBase) {
      row.address += stepOf(opcode);
      row.line += lineBase + ((opcode - opcodeBase) % lineRange);
      rows.push({ ...row });
      continue;
    }
    switch (opcode) {
      case DW_LNS.extended: {
        const operation = reader.take(reader.unsigned());
        const code = operation.byte();
        if (code === DW_LNE.end_sequence) return [...rows, row];
        if (code === DW_LNE.set_address) row.address = section.readAddress(operation);
        break;
      }
      case DW_LNS.copy:
        rows.push({ ...row });
        break;
      case DW_LNS.advance_pc:
        row.address += reader.unsigned() * instructionLength;
        break;
      case DW_LNS.advance_line:
        row.line += reader.signed();
        break;
      case DW_LNS.set_file:
        row.file = reader.unsigned();
        break;
      case DW_LNS.const_add_pc:
        row.address += stepOf(LAST_OPCODE);
        break;
      case DW_LNS.fixed_advance_pc:
        row.address += reader.word();
        break;
      default:
        for (let left = operandCounts[opcode - 1] ?? 0; left > 0; left--) reader.unsigned();
    }
  }
}
