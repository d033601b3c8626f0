/** Binary and decimal arithmetic, and comparisons. */
import type { Operand, Size } from '../instruction';
import { A0, FLAG, SP } from '../registers';
import {
  type CodeEmitter,
  halvesOf,
  type Semantics,
  type LValue,
  registerOf,
  signed,
  unsigned,
  type Value,
} from '../translate/code-emitter';

type Operator = '+' | '-';

/**
 * Computes `a + b` or `a - b`, and sets N, Z, V and C. An extended operation includes X and never
 * sets Z, so that Z describes a whole multi-precision number.
 */
function addOrSubtract(
  e: CodeEmitter,
  a: Value,
  op: Operator,
  b: Value,
  size: Size,
  isExtended = false,
): Value {
  // Compilers shift by adding a register to itself, and its undefined bits must move along.
  const plain = op === '+' && a === b ? `(${a} << 1)` : `${a} ${op} ${b}`;
  const result = e.value(
    signed(isExtended ? `${plain} ${op} (${e.flag('x')} >>> 31)` : plain, size),
  );
  // A subtraction is the addition `result + b = a`, read backwards.
  const [first, total] = op === '+' ? [a, result] : [result, a];
  e.setFlags({
    n: result,
    z: isExtended ? `${result} | ${e.flag('z')}` : result,
    v: `(${first} ^ ${total}) & (${b} ^ ${total})`,
    c: `(${first} & ${b}) | (~${total} & (${first} | ${b}))`,
  });
  if (op === '-' && !isExtended) e.noteComparison(a, b, size);
  return result;
}

function compare(e: CodeEmitter, a: Value, b: Value, size: Size): void {
  addOrSubtract(e, a, '-', b, size);
}

function isAddressRegister(operand: Operand): boolean {
  return operand.kind === 'register' && operand.register >= A0;
}

/** Reads both operands. A lone operand is subtracted from zero, as NEG does. */
function readOperands(
  e: CodeEmitter,
  op: Operator,
  size: Size,
): { a: Value; b: Value; lvalue: LValue } {
  if (e.hasOneRegisterTwice) {
    const lvalue = e.lvalue(e.destination, size);
    // The difference is the same whatever the register holds, so it need not have been set.
    const value = op === '-' ? '0' : lvalue.read();
    return { a: value, b: value, lvalue };
  }
  const b = e.instruction.operands.length > 1 ? e.read(e.source, size) : null;
  const lvalue = e.lvalue(e.destination, size);
  return b === null ? { a: '0', b: lvalue.read(), lvalue } : { a: lvalue.read(), b, lvalue };
}

/** The source is sign-extended, and the flags stay as they are. */
function addToAddressRegister(e: CodeEmitter, op: Operator): void {
  const register = registerOf(e.destination);
  if (op === '-' && e.size === 4 && e.hasOneRegisterTwice) {
    e.assign(register, '0');
    return;
  }
  const amount = e.read(e.source);
  const result = `(${e.slot(register)} ${op} ${amount}) | 0`;
  const sign = op === '+' ? 1 : -1;
  if (register !== SP) e.assign(register, result);
  else e.adjustStack(result, e.source.kind === 'immediate' ? sign * (e.source.value | 0) : null);
}

function addition(op: Operator, isExtended = false): Semantics {
  return (e) => {
    if (isAddressRegister(e.destination)) {
      addToAddressRegister(e, op);
      return;
    }
    const { a, b, lvalue } = readOperands(e, op, e.size);
    const result = addOrSubtract(e, a, op, b, e.size, isExtended);
    e.setFlags({ x: e.flag('c') });
    lvalue.write(result);
  };
}

function decimal(op: Operator): Semantics {
  const effects = { reads: [FLAG.x], writes: [FLAG.n, FLAG.v, FLAG.c, FLAG.x] };
  const helper = op === '+' ? 'addDecimal' : 'subtractDecimal';
  return (e) => {
    const { a, b, lvalue } = readOperands(e, op, 1);
    const result = e.calculate(effects, helper, unsigned(a, 1), unsigned(b, 1));
    e.setFlags({ z: `${result} | ${e.flag('z')}` });
    lvalue.write(result);
  };
}

function cmp(e: CodeEmitter): void {
  const size = isAddressRegister(e.destination) ? 4 : e.size;
  if (e.hasOneRegisterTwice && size === e.size) {
    e.test('0');
    return;
  }
  const b = e.read(e.source);
  compare(e, e.read(e.destination, size), b, size);
}

/** Compares a register with a pair of bounds. C says that it lies outside them. */
export function cmp2(e: CodeEmitter): void {
  const address = e.addressOf(e.source);
  const lower = e.load(e.size, address);
  const upper = e.load(e.size, e.sum(address, String(e.size)));
  const size = isAddressRegister(e.destination) ? 4 : e.size;
  const value = e.read(e.destination, size);
  // Measuring from the lower bound serves signed and unsigned bounds alike.
  const distance = (to: Value): Value => unsigned(`${to} - ${lower}`, size);
  e.setFlags({
    z: `${value} === ${lower} || ${value} === ${upper} ? 0 : 1`,
    c: `${distance(value)} > ${distance(upper)} ? -1 : 0`,
  });
}

/** Emits CAS, or CAS2, which compares and swaps two memory operands at once. */
function compareAndSwap(e: CodeEmitter): void {
  const halves = e.instruction.mnemonic === 'cas2' ? ([0, 1] as const) : ([0] as const);
  const parts = halves.map((half) => {
    const memory = e.lvalue(halvesOf(e.destination)[half]);
    const expected = e.lvalue(halvesOf(e.source)[half]);
    return { memory, expected, found: memory.read(), update: e.read(halvesOf(e.operand(1))[half]) };
  });
  e.setFlags({ z: '0' });
  for (const { found, expected } of parts) {
    e.when(e.holds('eq'), () => compare(e, found, expected.read(), e.size));
  }
  e.when(
    e.holds('eq'),
    () => parts.forEach(({ memory, update }) => memory.write(update)),
    // If both compare operands are one register, the first operand's value must stay in it.
    () => [...parts].reverse().forEach(({ expected, found }) => expected.write(found)),
  );
}

/** In memory, the two bytes of an unpacked pair are reached one at a time, low byte first. */
function pack(e: CodeEmitter): void {
  const { source } = e;
  const byte = (): Value => unsigned(e.read(source, 1), 1);
  const pair = source.kind === 'register' ? e.read(source, 2) : `(${byte()} | (${byte()} << 8))`;
  const digits = e.sum(pair, e.read(e.operand(2)));
  e.lvalue(e.operand(1), 1).write(e.value(`((${digits} >> 4) & 0xf0) | (${digits} & 0x0f)`));
}

function unpk(e: CodeEmitter): void {
  const packed = e.read(e.source, 1);
  const digits = e.sum(`(((${packed} & 0xf0) << 4) | (${packed} & 0x0f))`, e.read(e.operand(2)));
  const destination = e.operand(1);
  if (destination.kind === 'register') {
    e.lvalue(destination, 2).write(digits);
  } else {
    e.lvalue(destination, 1).write(digits);
    e.lvalue(destination, 1).write(`${digits} >> 8`);
  }
}

const add = addition('+');
const sub = addition('-');

export const ARITHMETIC = {
  add,
  adda: add,
  addi: add,
  addq: add,
  addx: addition('+', true),
  sub,
  suba: sub,
  subi: sub,
  subq: sub,
  subx: addition('-', true),
  neg: sub,
  negx: addition('-', true),
  cmp,
  cmpa: cmp,
  cmpi: cmp,
  cmpm: cmp,
  cmp2,
  cas: compareAndSwap,
  cas2: compareAndSwap,
  tst: (e) => e.test(e.read(e.source)),
  abcd: decimal('+'),
  sbcd: decimal('-'),
  nbcd: decimal('-'),
  pack,
  unpk,
} satisfies Record<string, Semantics>;
