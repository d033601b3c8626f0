/** Runs the line number programs of a .debug_line section: section 6.2.5 of DWARF 2 to 5. */
import type { SegmentOffset } from '../../formats/executable';
import { unlessDamaged } from '../../formats/format-error';
import type { AddLine } from '../model';
import { DwarfCursor } from './cursor';
import { type LineHeader, readLineHeader, type StringSource } from './line-header';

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

/** Resolves the references that lead out of the section. */
export interface LineContext {
  readonly strings: StringSource;
  /** Reads an address. Returns undefined for code that is not loaded. */
  readonly address: (reader: DwarfCursor) => SegmentOffset | undefined;
}

interface Row {
  segment: number | undefined;
  offset: number;
  file: number;
  line: number;
}

/** A damaged or unknown unit gives the sequences before the damage, and spoils no other unit. */
export function readLinePrograms(section: Uint8Array, context: LineContext, add: AddLine): void {
  const reader = new DwarfCursor(section);
  unlessDamaged(() => {
    while (reader.remaining > 0) {
      const unit = reader.take(reader.long());
      if (unit.remaining === 0) continue;
      unlessDamaged(() => {
        const header = readLineHeader(unit, context.strings);
        while (unit.remaining > 0) addRows(readSequence(unit, header, context), header, add);
      });
    }
  });
}

/** Each row lasts until the next. So of several rows at one address, the last counts. */
function addRows(rows: readonly Row[], { files }: LineHeader, add: AddLine): void {
  rows.forEach(({ segment, offset, file: number, line }, index) => {
    const next = rows[index + 1];
    const file = files[number];
    if (segment === undefined || next?.segment !== segment || next.offset <= offset) return;
    // Line 0 is for code that comes from no line.
    if (file && line > 0) add(segment, { offset, end: next.offset, file, line });
  });
}

/** The last row is the first address after the sequence. */
function readSequence(reader: DwarfCursor, header: LineHeader, context: LineContext): Row[] {
  const { instructionLength, lineBase, lineRange, opcodeBase, operandCounts } = header;
  const stepOf = (opcode: number): number =>
    Math.floor((opcode - opcodeBase) / lineRange) * instructionLength;
  const rows: Row[] = [];
  const row: Row = { segment: undefined, offset: 0, file: 1, line: 1 };
  for (;;) {
    const opcode = reader.byte();
    if (opcode >= opcodeBase) {
      row.offset += stepOf(opcode);
      row.line += lineBase + ((opcode - opcodeBase) % lineRange);
      rows.push({ ...row });
      continue;
    }
    switch (opcode) {
      case DW_LNS.extended: {
        const operation = reader.take(reader.unsigned());
        const code = operation.byte();
        if (code === DW_LNE.end_sequence) return [...rows, row];
        if (code === DW_LNE.set_address) {
          Object.assign(row, context.address(operation) ?? { segment: undefined });
        }
        break;
      }
      case DW_LNS.copy:
        rows.push({ ...row });
        break;
      case DW_LNS.advance_pc:
        row.offset += reader.unsigned() * instructionLength;
        break;
      case DW_LNS.advance_line:
        row.line += reader.signed();
        break;
      case DW_LNS.set_file:
        row.file = reader.unsigned();
        break;
      case DW_LNS.const_add_pc:
        row.offset += stepOf(LAST_OPCODE);
        break;
      case DW_LNS.fixed_advance_pc:
        row.offset += reader.word();
        break;
      default:
        for (let left = operandCounts[opcode - 1] ?? 0; left > 0; left--) reader.unsigned();
    }
  }
}
