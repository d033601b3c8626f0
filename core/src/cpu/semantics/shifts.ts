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
  e.test(result);
  e.when(`${count} !== 0`, () => e.setFlags(setsX ? { c: carry, x: e.flag('c') } : { c: carry }));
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

function rotateWithExtend(left: boolean): Semantics {
  return (e) => {
    const { lvalue, value, count } = begin(e);
    lvalue.write(e.native('rotateWithExtend', `${left}`, value, count, e.size));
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
