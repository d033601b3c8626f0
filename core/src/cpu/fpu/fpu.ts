/**
 * Carries out the 68882's commands. As on the real machine, the CPU evaluates addresses and moves
 * operands (semantics.ts), and the FPU sees only its own registers. Regions can therefore call it.
 */
import type { Registers } from '../registers';
import {
  dataRegisterOf,
  formatOf,
  OPCLASS,
  opclassOf,
  opmodeOf,
  ROM_SOURCE,
  specifierOf,
} from './command';
import { fromExtended, writeExtended } from './math/binary-formats';
import { romConstant } from './math/constants';
import { type Float, KIND, nan, QUIET_BIT, withSign } from './math/float';
import { DOUBLE, Environment, EXCEPTION, EXTENDED, round, SINGLE } from './math/rounding';
import { readOperand, writeOperand } from './operands';
import {
  COSINE_REGISTER,
  type Operation,
  operationNameOf,
  OPERATIONS,
  OPMODE_COUNT,
} from './operations';
import {
  accruedBy,
  EXCEPTION_BYTE,
  firstSlotOf,
  FPCC,
  FPCR,
  FPSR,
  FPU_SLOT,
  SAVED_SLOTS,
  valueAfterReset,
} from './registers';

/** These are in the order of their codes in FPCR. The last is reserved, and acts as double. */
const PRECISIONS = [EXTENDED, SINGLE, DOUBLE, DOUBLE];
/** These are in the order of the numbers in `KIND`. */
const CONDITION_OF_KIND = [FPCC.zero, 0, FPCC.infinity, FPCC.nan];
/** If one of these is going to trap, the destination keeps its value for the handler to see. */
const KEEPS_DESTINATION = EXCEPTION.SNAN | EXCEPTION.OPERR | EXCEPTION.DZ;

export class Fpu {
  private readonly slots: Int32Array;
  private readonly env = new Environment();
  /** This is filled in as opmodes are met. */
  private readonly operations = new Array<Operation | null>(OPMODE_COUNT).fill(null);

  constructor(private readonly registers: Registers) {
    this.slots = registers.slots;
    this.reset();
  }

  get isInUse(): boolean {
    return this.slots[FPU_SLOT.isInUse] !== 0;
  }

  reset(): void {
    for (const slot of [...SAVED_SLOTS, FPU_SLOT.isInUse])
      this.registers.set(slot, valueAfterReset(slot));
  }

  /** Carries out a calculation or a move out of the FPU. The decoder has checked the command. */
  readonly execute = (command: number): void => {
    const { env, slots } = this;
    env.mode = (this.fpcr >> FPCR.modeShift) & 3;
    env.exceptions = 0;
    env.quotient = ((slots[FPU_SLOT.fpsr] ?? 0) & FPSR.quotient) >> FPSR.quotientShift;
    const opclass = opclassOf(command);
    if (opclass === OPCLASS.fromRegister) {
      this.calculate(command, this.read(specifierOf(command)));
    } else if (opclass === OPCLASS.toOperand) {
      const x = this.quieted(this.read(dataRegisterOf(command)));
      writeOperand(x, formatOf(command), slots, FPU_SLOT.operand, env);
    } else if (specifierOf(command) === ROM_SOURCE) {
      this.deliver(romConstant(opmodeOf(command)), OPERATIONS.fmove, dataRegisterOf(command));
    } else {
      this.calculate(command, readOperand(formatOf(command), slots, FPU_SLOT.operand, env));
    }
    const { exceptions, quotient } = env;
    const kept = (slots[FPU_SLOT.fpsr] ?? 0) & ~(EXCEPTION_BYTE | FPSR.quotient);
    slots[FPU_SLOT.fpsr] =
      kept | (quotient << FPSR.quotientShift) | exceptions | accruedBy(exceptions);
  };

  private get fpcr(): number {
    return this.slots[FPU_SLOT.fpcr] ?? 0;
  }

  private read(register: number): Float {
    const { slots } = this;
    const at = firstSlotOf(register);
    return fromExtended(slots[at] ?? 0, slots[at + 1] ?? 0, slots[at + 2] ?? 0);
  }

  private calculate(command: number, source: Float): void {
    const opmode = opmodeOf(command);
    const operation = (this.operations[opmode] ??= OPERATIONS[operationNameOf(opmode) ?? 'fmove']);
    const register = dataRegisterOf(command);
    if (operation === OPERATIONS.fsincos) {
      const cosine = this.resultOf(OPERATIONS.fcos, source, source);
      this.deliver(cosine, operation, opmode & COSINE_REGISTER);
    }
    const destination = operation.isDyadic ? this.read(register) : source;
    this.deliver(this.resultOf(operation, destination, source), operation, register);
  }

  /** A NaN passes through every operation. Of two NaNs, the destination wins. */
  private resultOf(operation: Operation, destination: Float, source: Float): Float {
    if (source.kind !== KIND.nan && destination.kind !== KIND.nan)
      return operation.calculate(destination, source, this.env);
    const quietSource = this.quieted(source);
    const result = destination.kind === KIND.nan ? this.quieted(destination) : quietSource;
    return operation === OPERATIONS.fcmp ? withSign(result, false) : result;
  }

  private quieted(x: Float): Float {
    if (x.kind !== KIND.nan || x.high & QUIET_BIT) return x;
    this.env.exceptions |= EXCEPTION.SNAN;
    return nan(x.isNegative, x.high | QUIET_BIT, x.low);
  }

  /** Rounds a result into its register, and sets the condition codes from it. */
  private deliver(exact: Float, { hasResult, precision }: Operation, register: number): void {
    const { env, fpcr, slots } = this;
    let result = exact;
    if (hasResult) {
      const selected = PRECISIONS[(fpcr >> FPCR.precisionShift) & 3] ?? EXTENDED;
      result = round(exact, precision ?? selected, env);
      if (!(env.exceptions & fpcr & KEEPS_DESTINATION))
        writeExtended(result, slots, firstSlotOf(register));
    }
    slots[FPU_SLOT.conditionCodes] =
      (CONDITION_OF_KIND[result.kind] ?? 0) | (result.isNegative ? FPCC.negative : 0);
  }
}
