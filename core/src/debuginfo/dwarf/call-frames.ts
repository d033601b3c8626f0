/** Reads the call frame information in .debug_frame: section 6.4 of DWARF 2 to 5. */
import type { DebugSection } from '../../formats/debug-section';
import { comparePositions, type SegmentOffset } from '../../formats/executable';
import { FormatError, unlessDamaged } from '../../formats/format-error';
import { partitionPoint } from '../../formats/search';
import { REGISTER } from '../frame';
import type { FrameLayout } from '../unwind/frame-layout';
import type { DwarfCursor } from './cursor';
import { covers } from './ranges';
import { type CodeRange, cursorAt, rangeOf, unitsOf } from './sections';

/** These three have an operand in the low bits of their code. */
const DW_CFA_PACKED = { advance_loc: 0x40, offset: 0x80, restore: 0xc0 } as const;
const OPERAND_MASK = 0x3f;
const DW_CFA = {
  nop: 0x00,
  advance_loc1: 0x02,
  advance_loc2: 0x03,
  advance_loc4: 0x04,
  offset_extended: 0x05,
  restore_extended: 0x06,
  undefined: 0x07,
  same_value: 0x08,
  remember_state: 0x0a,
  restore_state: 0x0b,
  def_cfa: 0x0c,
  def_cfa_register: 0x0d,
  def_cfa_offset: 0x0e,
  offset_extended_sf: 0x11,
  def_cfa_sf: 0x12,
  def_cfa_offset_sf: 0x13,
  GNU_args_size: 0x2e,
} as const;
/** An entry that starts with this is common to several functions. */
const CIE_ID = 0xffffffff;
const MAX_REMEMBERED = 64;

type Base = NonNullable<FrameLayout['base']>;

interface FunctionFrames extends CodeRange {
  readonly section: DebugSection;
  /** This is the offset of its common entry. */
  readonly common: number;
  readonly instructions: DwarfCursor;
}

export class CallFrames {
  private readonly functions: readonly FunctionFrames[];

  constructor(sections: readonly DebugSection[]) {
    this.functions = sections
      .flatMap((section) =>
        unitsOf(section).flatMap(
          (entry) => unlessDamaged(() => readFunction(entry, section)) ?? [],
        ),
      )
      .sort(comparePositions);
  }

  /** Returns undefined for rules that no 68k compiler writes, so that the code is read instead. */
  layoutAt(position: SegmentOffset): FrameLayout | undefined {
    const after = partitionPoint(this.functions, (each) => comparePositions(each, position) <= 0);
    const found = this.functions[after - 1];
    if (!found || !covers(found, position)) return undefined;
    return unlessDamaged(() => {
      const start = cursorAt(found.section, found.common);
      const rules = new Rules(start.take(start.long()));
      rules.run(found.instructions.copy(), position.offset - found.offset);
      return rules.layout;
    });
  }
}

function readFunction(entry: DwarfCursor, section: DebugSection): FunctionFrames | undefined {
  const common = section.readLong(entry);
  if (common === CIE_ID) return undefined;
  const start = section.readAddress(entry);
  const range = rangeOf(section, start, start + entry.long());
  return range && { ...range, section, common, instructions: entry };
}

class Rules {
  private base: Base = { register: REGISTER.SP, offset: 0 };
  private saved = new Map<number, number | null>();
  private readonly initial: FrameLayout['saved'] = new Map();
  private readonly remembered: { base: Base; saved: Map<number, number | null> }[] = [];
  private readonly codeFactor: number;
  private readonly dataFactor: number;

  constructor(common: DwarfCursor) {
    const [id, version, augmentation] = [common.long(), common.byte(), common.string()];
    if (id !== CIE_ID || augmentation !== '')
      throw new FormatError('it has frames of an unknown kind');
    if (version >= 4) common.word(); // The sizes of an address and of a segment.
    [this.codeFactor, this.dataFactor] = [common.unsigned(), common.signed()];
    common.unsigned(); // The column of the return address.
    this.run(common, 0);
    this.initial = new Map(this.saved);
  }

  get layout(): FrameLayout {
    return { base: this.base, saved: this.saved };
  }

  /** Applies the instructions for the code up to an offset into the function. */
  run(reader: DwarfCursor, offset: number): void {
    for (let reached = 0; reached <= offset && reader.remaining > 0;)
      reached += this.perform(reader) * this.codeFactor;
  }

  /** Returns how far the instruction moves on in the code. */
  private perform(reader: DwarfCursor): number {
    const code = reader.byte();
    const [kind, operand] = [code & ~OPERAND_MASK, code & OPERAND_MASK];
    if (kind === DW_CFA_PACKED.advance_loc) return operand;
    if (code === DW_CFA.advance_loc1) return reader.byte();
    if (code === DW_CFA.advance_loc2) return reader.word();
    if (code === DW_CFA.advance_loc4) return reader.long();
    if (kind === DW_CFA_PACKED.offset) this.set(operand, reader.unsigned() * this.dataFactor);
    else if (kind === DW_CFA_PACKED.restore) this.set(operand, this.initial.get(operand));
    else this.change(code, reader);
    return 0;
  }

  private change(code: number, reader: DwarfCursor): void {
    const { base, dataFactor } = this;
    switch (code) {
      case DW_CFA.nop:
        break;
      case DW_CFA.GNU_args_size:
        reader.unsigned();
        break;
      case DW_CFA.offset_extended:
        this.set(reader.unsigned(), reader.unsigned() * dataFactor);
        break;
      case DW_CFA.offset_extended_sf:
        this.set(reader.unsigned(), reader.signed() * dataFactor);
        break;
      case DW_CFA.restore_extended: {
        const register = reader.unsigned();
        this.set(register, this.initial.get(register));
        break;
      }
      case DW_CFA.undefined:
      case DW_CFA.same_value:
        this.set(reader.unsigned(), code === DW_CFA.undefined ? null : undefined);
        break;
      case DW_CFA.remember_state:
        if (this.remembered.push({ base, saved: new Map(this.saved) }) > MAX_REMEMBERED)
          throw new FormatError('its frames remember too much');
        break;
      case DW_CFA.restore_state: {
        const state = this.remembered.pop();
        if (state) [this.base, this.saved] = [state.base, state.saved];
        break;
      }
      case DW_CFA.def_cfa:
        this.base = { register: reader.unsigned(), offset: reader.unsigned() };
        break;
      case DW_CFA.def_cfa_sf:
        this.base = { register: reader.unsigned(), offset: reader.signed() * dataFactor };
        break;
      case DW_CFA.def_cfa_register:
        this.base = { ...base, register: reader.unsigned() };
        break;
      case DW_CFA.def_cfa_offset:
        this.base = { ...base, offset: reader.unsigned() };
        break;
      case DW_CFA.def_cfa_offset_sf:
        this.base = { ...base, offset: reader.signed() * dataFactor };
        break;
      default:
        throw new FormatError(`its frames have the unknown rule ${code}`);
    }
  }

  /** Undefined means that the register still has its caller's value. */
  private set(register: number, rule: number | null | undefined): void {
    if (rule === undefined) this.saved.delete(register);
    else if (register < REGISTER.COUNT) this.saved.set(register, rule);
  }
}
