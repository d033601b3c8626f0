/** Runs the expressions that compute an address or a value: sections 2.5 and 2.6 of DWARF 2 to 5. */
import type { DebugAddress, DebugSection } from '../../formats/debug-section';
import { FormatError } from '../../formats/format-error';
import { type Frame, REGISTER } from '../frame';
import {
  FRAME_NOT_KNOWN,
  inRegister,
  integerOf,
  LONG_SIZE,
  notKnownIn,
  readStorage,
  unknown,
} from '../storage';
import { DW_OP } from './constants';
import type { DwarfCursor } from './cursor';
import type { Entry, Unit } from './entries';
import {
  applyBinary,
  applyUnary,
  convert,
  GENERIC,
  isBinary,
  type StackType,
  type StackValue,
  stackValue,
  UNARY,
  Unavailable,
} from './stack-values';
import { baseTypeOf } from './types';

/** There are this many each of DW_OP_lit, DW_OP_reg and DW_OP_breg. */
const FAMILY_SIZE = 32;
const MAX_OPERAND_SIZE = 16;

export interface Expression {
  readonly bytes: DwarfCursor;
  readonly section: DebugSection;
  readonly unit: Unit;
}

/** What an expression may ask about. Each method throws `Unavailable` if it has no answer. */
export interface Context {
  readonly frame: Frame;
  /** Expressions can loop and call each other, so each operation is counted here. */
  countStep(): void;
  frameBase(): bigint;
  loadedAddress(section: DebugSection, address: DebugAddress): number;
  /** Returns what the caller passed in a register, or for a parameter that the compiler removed. */
  entryValue(parameter: number | Entry): StackValue;
  valueOf(variable: Entry): StackValue;
}

/** This is where an expression says that a value, or one piece of it, is. */
export type Place =
  | { readonly kind: 'memory' | 'value'; readonly value: StackValue }
  | { readonly kind: 'register'; readonly register: number }
  | { readonly kind: 'bytes'; readonly bytes: Uint8Array }
  | { readonly kind: 'implicit pointer'; readonly target: Entry; readonly offset: number }
  | { readonly kind: 'missing'; readonly cause?: Unavailable };

export interface PlacedPiece {
  readonly place: Place;
  /** This is missing if the place holds the whole value. */
  readonly bits?: { readonly size: number; readonly offset: number };
}

export function evaluate(expression: Expression, context: Context): PlacedPiece[] {
  return new Evaluation(expression, context).run();
}

/** Evaluates an expression that gives one number, such as a frame base or the bound of an array. */
export function evaluateValue(expression: Expression, context: Context): StackValue {
  const [{ place } = { place: undefined }] = evaluate(expression, context);
  if (place?.kind === 'memory' || place?.kind === 'value') return place.value;
  if (place?.kind === 'register') return registerValue(context.frame, place.register, GENERIC);
  throw (place?.kind === 'missing' && place.cause) || new Unavailable({ kind: 'optimised-away' });
}

/** Returns the register that an expression names, if it does nothing else. */
export function registerIn(bytes: DwarfCursor): number | undefined {
  const reader = bytes.copy();
  const operation = reader.byte();
  if (operation === DW_OP.regx) return reader.unsigned();
  if (operation === DW_OP.regval_type || operation === DW_OP.GNU_regval_type)
    return reader.unsigned();
  return reader.remaining === 0 ? memberOf(DW_OP.reg0, operation) : undefined;
}

/** Returns the address that an expression gives, if it does nothing else. */
export function addressIn({ bytes, section, unit }: Expression): DebugAddress | undefined {
  const reader = bytes.copy();
  const operation = reader.remaining > 0 ? reader.byte() : undefined;
  if (operation !== DW_OP.addr && operation !== DW_OP.addrx) return undefined;
  const address =
    operation === DW_OP.addr ? section.readAddress(reader) : unit.addressAt(reader.unsigned());
  return reader.remaining === 0 ? address : undefined;
}

function memberOf(family: number, operation: number): number | undefined {
  return operation >= family && operation < family + FAMILY_SIZE ? operation - family : undefined;
}

function registerValue(frame: Frame, register: number, type: StackType): StackValue {
  const storage = inRegister(frame, register, type.size);
  const bytes = readStorage(frame, storage, type.size);
  if (!bytes || register >= REGISTER.COUNT) throw new Unavailable(unknown(notKnownIn(register)));
  return stackValue(integerOf(bytes), type);
}

class Evaluation {
  private readonly reader: DwarfCursor;
  private readonly pieces: PlacedPiece[] = [];
  private stack: StackValue[] = [];
  /** Unless an operation says otherwise, the top of the stack is an address. */
  private place?: Place;
  /** The piece that is being computed lacks something. The other pieces may still be had. */
  private lack?: Unavailable;

  constructor(
    private readonly expression: Expression,
    private readonly context: Context,
  ) {
    this.reader = expression.bytes.copy();
  }

  run(): PlacedPiece[] {
    const { reader, pieces } = this;
    while (reader.remaining > 0) {
      this.context.countStep();
      const operation = reader.byte();
      if (!this.locate(operation) && !this.rearrange(operation))
        this.stack.push(this.computeIfAvailable(operation));
    }
    return pieces.length > 0 ? pieces : [{ place: this.takePlace() }];
  }

  private takePlace(): Place {
    const { lack: cause, place } = this;
    const value = this.stack.at(-1);
    [this.stack, this.place, this.lack] = [[], undefined, undefined];
    if (cause) return { kind: 'missing', cause };
    return place ?? (value ? { kind: 'memory', value } : { kind: 'missing' });
  }

  /** Performs an operation that says where a value is. Returns false for any other. */
  private locate(operation: number): boolean {
    const { reader } = this;
    const register = operation === DW_OP.regx ? reader.unsigned() : memberOf(DW_OP.reg0, operation);
    if (register !== undefined) this.place = { kind: 'register', register };
    else if (operation === DW_OP.stack_value) this.place = { kind: 'value', value: this.pop() };
    else if (operation === DW_OP.implicit_value)
      this.place = { kind: 'bytes', bytes: reader.bytes(reader.unsigned()) };
    else if (operation === DW_OP.implicit_pointer || operation === DW_OP.GNU_implicit_pointer)
      this.place = { kind: 'implicit pointer', target: this.farEntry(), offset: reader.signed() };
    else if (operation === DW_OP.piece) this.endPiece(reader.unsigned() * 8, 0);
    else if (operation === DW_OP.bit_piece) this.endPiece(reader.unsigned(), reader.unsigned());
    else return operation === DW_OP.nop || operation === DW_OP.GNU_uninit;
    return true;
  }

  private endPiece(size: number, offset: number): void {
    this.pieces.push({ place: this.takePlace(), bits: { size, offset } });
  }

  /** Performs an operation that moves values or jumps. Returns false for any other. */
  private rearrange(operation: number): boolean {
    const { reader, stack } = this;
    if (operation === DW_OP.drop) this.pop();
    else if (operation === DW_OP.swap) stack.push(this.pop(), this.pop());
    else if (operation === DW_OP.rot) {
      const [top, second, third] = [this.pop(), this.pop(), this.pop()];
      stack.push(top, third, second);
    } else if (operation === DW_OP.skip || operation === DW_OP.bra) {
      const target = Number(this.constant(2, true)) + reader.position;
      if (target < this.expression.bytes.position) throw new FormatError('it jumps out of bounds');
      if (operation === DW_OP.skip || this.pop().bits !== 0n) reader.seek(target);
    } else return false;
    return true;
  }

  /** Every operation reads its operands before it can fail, so the expression can go on. */
  private computeIfAvailable(operation: number): StackValue {
    try {
      return this.compute(operation);
    } catch (error) {
      if (!(error instanceof Unavailable)) throw error;
      this.lack ??= error;
      return stackValue(0);
    }
  }

  /** Performs an operation that pushes one value, and returns that. */
  private compute(operation: number): StackValue {
    const { reader, context } = this;
    const [literal, base] = [memberOf(DW_OP.lit0, operation), memberOf(DW_OP.breg0, operation)];
    if (literal !== undefined) return stackValue(literal);
    if (base !== undefined) return this.based(base, reader.signed());
    if (UNARY.includes(operation)) return applyUnary(operation, this.pop());
    if (isBinary(operation)) {
      const second = this.pop();
      return applyBinary(operation, this.pop(), second);
    }
    if (operation >= DW_OP.const1u && operation <= DW_OP.const8s) {
      const index = operation - DW_OP.const1u;
      return stackValue(this.constant(1 << (index >> 1), index % 2 === 1));
    }
    switch (operation) {
      case DW_OP.constu:
      case DW_OP.consts:
        return stackValue(reader.exact(operation === DW_OP.consts));
      case DW_OP.addr:
        return this.loaded(this.expression.section.readAddress(reader));
      case DW_OP.addrx:
        return this.loaded(this.expression.unit.addressAt(reader.unsigned()));
      case DW_OP.dup:
        return this.pick(0);
      case DW_OP.over:
        return this.pick(1);
      case DW_OP.pick:
        return this.pick(reader.byte());
      case DW_OP.plus_uconst: {
        const { bits, type } = this.pop();
        return stackValue(bits + reader.exact(false), type);
      }
      case DW_OP.bregx:
        return this.based(reader.unsigned(), reader.signed());
      case DW_OP.fbreg:
        return stackValue(reader.exact(true) + context.frameBase());
      case DW_OP.call_frame_cfa:
        if (context.frame.callFrameAddress === undefined) throw new Unavailable(FRAME_NOT_KNOWN);
        return stackValue(context.frame.callFrameAddress);
      case DW_OP.deref:
        return this.load(LONG_SIZE, GENERIC);
      case DW_OP.deref_size:
        return this.load(reader.byte(), GENERIC);
      default:
        return this.computeExtended(operation);
    }
  }

  /** These operations came with DWARF 5. gcc writes them for earlier versions under other codes. */
  private computeExtended(operation: number): StackValue {
    const { reader, context } = this;
    switch (operation) {
      case DW_OP.const_type:
      case DW_OP.GNU_const_type: {
        const type = this.stackType();
        return stackValue(integerOf(reader.bytes(reader.byte())), type);
      }
      case DW_OP.regval_type:
      case DW_OP.GNU_regval_type:
        return registerValue(context.frame, reader.unsigned(), this.stackType());
      case DW_OP.deref_type:
      case DW_OP.GNU_deref_type:
        return this.load(reader.byte(), this.stackType());
      case DW_OP.convert:
      case DW_OP.GNU_convert:
        return convert(this.pop(), this.stackType());
      case DW_OP.reinterpret:
      case DW_OP.GNU_reinterpret:
        return stackValue(this.pop().bits, this.stackType());
      case DW_OP.entry_value:
      case DW_OP.GNU_entry_value:
        return context.entryValue(registerIn(reader.take(reader.unsigned())) ?? REGISTER.COUNT);
      case DW_OP.GNU_parameter_ref:
        return context.entryValue(this.entryAt(this.expression.unit.offset + reader.long()));
      case DW_OP.GNU_variable_value:
        return context.valueOf(this.farEntry());
      default:
        throw new FormatError(`its debug data has the unknown operation ${operation}`);
    }
  }

  private constant(size: number, isSigned: boolean): bigint {
    const bits = integerOf(this.reader.bytes(size));
    return isSigned ? BigInt.asIntN(size * 8, bits) : bits;
  }

  private based(register: number, offset: number): StackValue {
    return stackValue(registerValue(this.context.frame, register, GENERIC).bits + BigInt(offset));
  }

  private loaded(address: DebugAddress): StackValue {
    return stackValue(this.context.loadedAddress(this.expression.section, address));
  }

  private load(size: number, type: StackType): StackValue {
    const bytes = this.context.frame.read(Number(BigInt.asUintN(32, this.pop().bits)), size);
    if (!bytes) throw new Unavailable(unknown('it is reached through an address outside memory'));
    return stackValue(integerOf(bytes), type);
  }

  private stackType(): StackType {
    const offset = this.reader.unsigned();
    if (offset === 0) return GENERIC;
    const type = baseTypeOf(this.entryAt(this.expression.unit.offset + offset));
    if (type.kind === 'base' && type.size <= MAX_OPERAND_SIZE) return type;
    throw new FormatError('its debug data computes with what is not a number');
  }

  private farEntry(): Entry {
    return this.entryAt(this.expression.section.readLong(this.reader));
  }

  private entryAt(offset: number): Entry {
    const entry = this.expression.unit.tree.entryAt(offset);
    if (!entry) throw new FormatError('its debug data refers to no entry');
    return entry;
  }

  private pick(depth: number): StackValue {
    const value = this.stack.at(-1 - depth);
    if (!value) throw new FormatError('its debug data takes a value from an empty stack');
    return value;
  }

  private pop(): StackValue {
    const value = this.pick(0);
    this.stack.pop();
    return value;
  }
}
