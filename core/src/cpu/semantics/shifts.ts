/** Shifts and rotates. Counts run to 63, past what JavaScript's operators accept. */
import {
  type CodeEmitter,
  type Semantics,
  type LValue,
  signed,
  unsigned,
  type Value,
} from '../translate/code-emitter';

interface Shift {
  readonly lvalue: LValue;
  readonly value: Value;
  readonly zeroExtended: Value;
  readonly count: Value;
  readonly bits: number;
}

/** The memory forms have one operand and shift by one. */
function begin(e: CodeEmitter): Shift {
  const count = e.instruction.operands.length > 1 ? e.value(`${e.read(e.source)} & 63`) : '1';
  const lvalue = e.lvalue(e.destination);
  const value = lvalue.read();
  return { lvalue, value, zeroExtended: unsigned(value, e.size), count, bits: e.size * 8 };
}

/** The sign of `carry` is the last bit shifted out. A count of zero clears C and keeps X. */
function finish(
  e: CodeEmitter,
  { lvalue, count }: Shift,
  result: Value,
  carry: string,
  setsX = true,
): void {
  const mayBeZero = e.source.kind === 'register';
  const unlessZero = (value: Value, otherwise: Value): Value =>
    mayBeZero ? `${count} !== 0 ? (${value}) : ${otherwise}` : value;
  e.setFlags({ n: result, z: result, v: '0', c: unlessZero(carry, '0') });
  if (setsX) e.setFlags({ x: mayBeZero ? unlessZero(e.flag('c'), e.flag('x')) : e.flag('c') });
  lvalue.write(result);
}

function shiftLeft(arithmetic: boolean): Semantics {
  return (e) => {
    const shift = begin(e);
    const { value, count, bits } = shift;
    const result = e.value(`${count} >= ${bits} ? 0 : ${signed(`${value} << ${count}`, e.size)}`);
    finish(e, shift, result, `${count} > ${bits} ? 0 : ${value} << (${count} + ${31 - bits})`);
    // The sign changed on the way exactly when shifting back does not give the value again.
    if (arithmetic) e.setFlags({ v: `${result} >> ${count} !== ${value} ? -1 : 0` });
  };
}

function lsr(e: CodeEmitter): void {
  const shift = begin(e);
  const { zeroExtended, count, bits } = shift;
  const result = e.value(
    `${count} >= ${bits} ? 0 : ${signed(`${zeroExtended} >>> ${count}`, e.size)}`,
  );
  finish(e, shift, result, `${count} > ${bits} ? 0 : ${zeroExtended} >>> (${count} - 1) << 31`);
}

function asr(e: CodeEmitter): void {
  const shift = begin(e);
  const { value, count } = shift;
  const result = e.value(`${value} >> (${count} > 31 ? 31 : ${count})`);
  finish(e, shift, result, `${count} > 31 ? ${value} : ${value} >> (${count} - 1) << 31`);
}

function rotate(left: boolean): Semantics {
  return (e) => {
    const shift = begin(e);
    const { zeroExtended, count, bits } = shift;
    const up = e.value(`${left ? '' : '-'}${count} & ${bits - 1}`);
    const result = e.value(
      signed(`(${zeroExtended} << ${up}) | (${zeroExtended} >>> (${bits} - ${up}))`, e.size),
    );
    finish(e, shift, result, left ? `${result} << 31` : result, false);
  };
}

/** X extends the operand by one bit. A turn to the right is the rest of a full turn to the left. */
function rotateWithExtend(left: boolean): Semantics {
  return (e) => {
    const { lvalue, value, zeroExtended, count, bits } = begin(e);
    const turn = bits + 1;
    const leftwards = left ? count : e.value(`(${turn * 8} - ${count}) | 0`);
    const up = e.value(`(${leftwards} - Math.imul(${leftwards} / ${turn}, ${turn})) | 0`);
    const extend = e.value(e.flag('x'));
    const wrapped = e.value(`${zeroExtended} >>> (${bits} - ${up})`);
    const rotated = `(${value} << 1 | ${extend} >>> 31) << (${up} - 1) | ${wrapped} >>> 1`;
    const result = e.value(`${up} === 0 ? ${value} : ${signed(rotated, e.size)}`);
    const carry = e.value(`${up} === 0 ? ${extend} : ${wrapped} << 31`);
    e.setFlags({ n: result, z: result, v: '0', c: carry, x: carry });
    lvalue.write(result);
  };
}

export const SHIFTS = {
  asl: shiftLeft(true),
  lsl: shiftLeft(false),
  asr,
  lsr,
  rol: rotate(true),
  ror: rotate(false),
  roxl: rotateWithExtend(true),
  roxr: rotateWithExtend(false),
} satisfies Record<string, Semantics>;
