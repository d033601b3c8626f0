/** Says what the CPU does for each FPU instruction. The calculations themselves are in fpu.ts. */
import { VECTOR } from '../exceptions';
import type { Operand, Size } from '../instruction';
import { decrementAndBranch, jump, setOnCondition } from '../semantics/flow';
import type { CodeEmitter, LValue, Semantics, Value } from '../translate/code-emitter';
import { type Format, FORMAT_BYTES, OPCLASS, opclassOf } from './command';
import { maskBitOf } from './decode';
import type { FpuDetails, FpuMnemonic } from './instruction';
import { EXCEPTION } from './math/rounding';
import { OPERATION_NAMES, type OperationName, OPERATIONS } from './operations';
import { SIGNALS_AT_NAN, truthTableOf } from './predicates';
import {
  ACCRUED,
  CONTROL_BITS,
  DATA_REGISTERS,
  EXCEPTION_BYTE,
  FPCC,
  FPSR,
  FPU_SLOT,
  type FpuControlRegister,
  SAVED_SLOTS,
  SIGN_AND_EXPONENT,
  slotsOf,
  valueAfterReset,
} from './registers';
import { stateFramesOf } from './state-frames';

const LONG = 4;
/** Only these bits of an operand's first long mean anything. The others may well be undefined. */
const MEANINGFUL: Partial<Record<Format, number>> = { x: SIGN_AND_EXPONENT, p: ~0xfff0 };
/** These are in the order of their priority. The inexact exceptions come last. */
const TRAPS = [
  [EXCEPTION.SNAN, VECTOR.fpuSignallingNan],
  [EXCEPTION.OPERR, VECTOR.fpuOperandError],
  [EXCEPTION.OVFL, VECTOR.fpuOverflow],
  [EXCEPTION.UNFL, VECTOR.fpuUnderflow],
  [EXCEPTION.DZ, VECTOR.fpuDivideByZero],
] as const;

function detailsOf({ instruction }: CodeEmitter): FpuDetails {
  if (!instruction.fpu) throw new Error(`${instruction.mnemonic} is no FPU instruction`);
  return instruction.fpu;
}

function slotsIn(operand: Operand): number[] {
  if (operand.kind === 'pair') return [...slotsIn(operand.first), ...slotsIn(operand.second)];
  return operand.kind === 'fpu register' ? slotsOf(operand.number) : [];
}

/** Splits an operand in the CPU's care into its longs. One of a long or less stays whole. */
function partsOf(e: CodeEmitter, operand: Operand, bytes: number): LValue[] {
  if (bytes <= LONG) return [e.lvalue(operand, bytes as Size)];
  const start = e.addressOf(operand, bytes);
  return Array.from({ length: bytes / LONG }, (_, n) => longAt(e, start, n));
}

function longAt(e: CodeEmitter, start: Value, index: number): LValue {
  const address = index === 0 ? start : e.sum(start, String(index * LONG));
  return { read: () => e.load(LONG, address), write: (value) => e.store(LONG, address, value) };
}

function readParts(e: CodeEmitter, operand: Operand, bytes: number): Value[] {
  if (operand.kind === 'longs') return operand.longs.map((long) => e.constant(long));
  if (operand.kind === 'immediate') return [e.constant(operand.value)];
  return partsOf(e, operand, bytes).map((part) => part.read());
}

/** Hands the source to the FPU, and returns the slots in which the FPU finds it. */
function sendSource(e: CodeEmitter, format: Format): number[] {
  if (e.source.kind === 'fpu register') return slotsIn(e.source);
  return readParts(e, e.source, FORMAT_BYTES[format]).map((value, n) => {
    const bits = n === 0 ? MEANINGFUL[format] : undefined;
    e.assign(FPU_SLOT.operand + n, bits === undefined ? value : `${value} & ${bits}`);
    return FPU_SLOT.operand + n;
  });
}

/** A slow command stays out of regions, so that a loop of them cannot keep a run from pausing. */
function execute(e: CodeEmitter, reads: number[], writes: number[], isSlow = false): void {
  if (isSlow || detailsOf(e).format === 'p') e.native('noteSlowInstruction');
  e.assign(FPU_SLOT.fpiar, e.constant(e.instruction.address));
  e.callFpu({ reads, writes }, detailsOf(e).command);
}

function enabledExceptions(e: CodeEmitter): Value {
  return e.value(`${e.slot(FPU_SLOT.fpsr)} & ${e.slot(FPU_SLOT.fpcr)} & ${EXCEPTION_BYTE}`);
}

/** A real 68882 reports most exceptions at the next FPU instruction, far from their cause. */
function trapIfEnabled(e: CodeEmitter): void {
  const enabled = enabledExceptions(e);
  const choices = TRAPS.map(([bit, vector]) => `${enabled} & ${bit} ? ${vector} : `);
  e.when(enabled, () => e.raise(choices.join('') + String(VECTOR.fpuInexact), 'next'));
}

function calculate(e: CodeEmitter): void {
  const { isDyadic, hasResult, isSlow } = OPERATIONS[e.instruction.mnemonic as OperationName];
  const source = sendSource(e, detailsOf(e).format ?? 'x');
  const destination = slotsIn(e.destination);
  const reads = isDyadic ? [...source, ...destination] : source;
  execute(e, reads, [...(hasResult ? destination : []), FPU_SLOT.conditionCodes], isSlow);
  trapIfEnabled(e);
}

function fmovecr(e: CodeEmitter): void {
  execute(e, [], [...slotsIn(e.destination), FPU_SLOT.conditionCodes]);
  trapIfEnabled(e);
}

function moveOut(e: CodeEmitter): void {
  const parts = partsOf(e, e.operand(1), FORMAT_BYTES[detailsOf(e).format ?? 'x']);
  const reads = slotsIn(e.source);
  const factor = e.destination;
  if (factor.kind === 'k-factor') {
    const value = factor.isDynamic ? e.slot(factor.value) : e.constant(factor.value);
    e.assign(FPU_SLOT.operand, `${value} & 0x7f`);
    reads.push(FPU_SLOT.operand);
  }
  const writes = parts.map((_, n) => FPU_SLOT.operand + n);
  execute(e, reads, writes);
  parts.forEach((part, n) => part.write(e.slot(FPU_SLOT.operand + n)));
  trapIfEnabled(e);
}

function controlRegister(e: CodeEmitter, name: FpuControlRegister): LValue {
  const [slot, codes] = [FPU_SLOT[name], FPU_SLOT.conditionCodes];
  const shift = FPSR.conditionShift;
  return {
    read: () =>
      name === 'fpsr'
        ? `${e.slot(slot)} | (${e.slot(codes)} & ${FPCC.all}) << ${shift}`
        : e.slot(slot),
    write: (value) => {
      e.assign(slot, `${value} & ${CONTROL_BITS[name]}`);
      if (name === 'fpsr') e.assign(codes, `(${value} >> ${shift}) & ${FPCC.all}`);
    },
  };
}

function moveControl(e: CodeEmitter): void {
  const { source, destination } = e;
  if (source.kind === 'fpu control') {
    const parts = partsOf(e, destination, source.names.length * LONG);
    source.names.forEach((name, n) => parts[n]?.write(e.value(controlRegister(e, name).read())));
  } else if (destination.kind === 'fpu control') {
    const values = readParts(e, source, destination.names.length * LONG);
    destination.names.forEach((name, n) => controlRegister(e, name).write(values[n] ?? '0'));
  }
}

/** Whatever the addressing mode, the register with the lowest number has the lowest address. */
function moveMultiple(e: CodeEmitter, list: Operand, memory: Operand): void {
  const { command } = detailsOf(e);
  const isListed = (register: number): Value =>
    e.value(`(${e.read(list, 1)} >> ${maskBitOf(command, register)}) & 1`);
  const members =
    list.kind === 'fpu list'
      ? list.numbers.map((register) => ({ register, condition: null }))
      : DATA_REGISTERS.map((register) => ({ register, condition: isListed(register) }));
  const sizeOf = (condition: Value | null): Value =>
    condition ? `(${condition} ? ${FORMAT_BYTES.x} : 0)` : String(FORMAT_BYTES.x);
  const length = e.sum('0', ...members.map(({ condition }) => sizeOf(condition)));

  const moves = memory.kind === 'predecrement' || memory.kind === 'postincrement';
  let address = moves ? e.value(e.slot(memory.register)) : e.addressOf(memory);
  if (memory.kind === 'predecrement') address = e.value(`(${address} - ${length}) | 0`);
  const updated = memory.kind === 'postincrement' ? e.sum(address, length) : address;
  for (const { register, condition } of members) {
    const start = address;
    const transfer = (): void =>
      slotsOf(register).forEach((slot, n) => {
        const long = longAt(e, start, n);
        if (memory === e.destination) long.write(e.slot(slot));
        else e.assign(slot, n === 0 ? `${long.read()} & ${SIGN_AND_EXPONENT}` : long.read());
      });
    if (condition) e.when(condition, transfer);
    else transfer();
    address = e.sum(start, sizeOf(condition));
  }
  if (moves) e.assign(memory.register, updated);
}

function move(e: CodeEmitter): void {
  const opclass = opclassOf(detailsOf(e).command);
  if (opclass === OPCLASS.loadMultiple) moveMultiple(e, e.destination, e.source);
  else if (opclass === OPCLASS.storeMultiple) moveMultiple(e, e.source, e.destination);
  else if (opclass === OPCLASS.loadControl || opclass === OPCLASS.storeControl) moveControl(e);
  else if (opclass === OPCLASS.toOperand) moveOut(e);
  else calculate(e);
}

/** Returns an expression that is true when the instruction's predicate holds. */
function holds(e: CodeEmitter): string {
  const predicate = detailsOf(e).command;
  const codes = (): Value => e.slot(FPU_SLOT.conditionCodes);
  if (predicate & SIGNALS_AT_NAN) {
    const raised = e.value(`${codes()} & ${FPCC.nan} ? ${EXCEPTION.BSUN | ACCRUED.IOP} : 0`);
    e.assign(FPU_SLOT.fpsr, `${e.slot(FPU_SLOT.fpsr)} | ${raised}`);
    e.when(`${raised} & ${e.slot(FPU_SLOT.fpcr)} & ${EXCEPTION.BSUN}`, () =>
      e.raise(VECTOR.fpuUnordered, 'address'),
    );
  }
  const table = truthTableOf(predicate);
  return typeof table === 'boolean' ? String(table) : `(((${table} >> ${codes()}) & 1) !== 0)`;
}

function fsave(e: CodeEmitter): void {
  e.requireSupervisor();
  const store = (frame: readonly number[]) => (): void =>
    partsOf(e, e.source, frame.length * LONG).forEach((part, n) => part.write(String(frame[n])));
  const { idle, unused } = stateFramesOf(e.model);
  e.when(e.slot(FPU_SLOT.isInUse), store(idle), store(unused));
}

/** A null frame resets the FPU. An idle one has nothing that is not in the registers. */
function frestore(e: CodeEmitter): void {
  e.requireSupervisor();
  const { source } = e;
  const { idle, unused, typeBits, formatBits } = stateFramesOf(e.model);
  const start =
    source.kind === 'postincrement' ? e.value(e.slot(source.register)) : e.addressOf(source);
  const header = e.load(LONG, start);
  const finish = (frame: readonly number[]): void => {
    e.assign(FPU_SLOT.isInUse, frame === idle ? '1' : '0');
    if (source.kind === 'postincrement')
      e.assign(source.register, e.sum(start, String(frame.length * LONG)));
  };
  e.when(
    `${header} & ${typeBits}`,
    () => {
      e.when(`(${header} ^ ${idle[0] ?? 0}) & ${formatBits}`, () =>
        e.raise(VECTOR.formatError, 'address'),
      );
      finish(idle);
    },
    () => {
      for (const slot of SAVED_SLOTS) e.assign(slot, String(valueAfterReset(slot)));
      finish(unused);
    },
  );
}

/** Every instruction but FSAVE and FRESTORE takes the FPU out of its null state. */
function using(semantics: Semantics): Semantics {
  return (e) => {
    e.assign(FPU_SLOT.isInUse, '1');
    semantics(e);
  };
}

const CALCULATIONS = Object.fromEntries(OPERATION_NAMES.map((name) => [name, using(calculate)]));

export const FPU_SEMANTICS: Readonly<Record<FpuMnemonic, Semantics>> = {
  ...(CALCULATIONS as Record<OperationName, Semantics>),
  fmove: using(move),
  fmovem: using(move),
  fmovecr: using(fmovecr),
  fnop: using(() => undefined),
  fbcc: using((e) => e.when(holds(e), () => jump(e))),
  fdbcc: using((e) => decrementAndBranch(e, holds(e))),
  fscc: using((e) => setOnCondition(e, holds(e))),
  ftrapcc: using((e) => e.when(holds(e), () => e.raise(VECTOR.trapv, 'next'))),
  fsave,
  frestore,
};
