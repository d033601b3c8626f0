/** Multiplication and division. */
import { VECTOR } from '../exceptions';
import type { Size } from '../instruction';
import { FLAG } from '../registers';
import {
  type CodeEmitter,
  halvesOf,
  type Semantics,
  registerOf,
  signed,
  unsigned,
  type Value,
} from '../translate/code-emitter';

const LOWEST_LONG = -(2 ** 31);

function widen(isSigned: boolean, value: Value, size: Size): Value {
  return (isSigned ? signed : unsigned)(value, size);
}

/** The upper half is put together from the products of words, since a double cannot hold it all. */
function multiplyToQuad(e: CodeEmitter, isSigned: boolean, a: Value): void {
  const [high, low] = halvesOf(e.destination);
  const b = e.read(low);
  const upperWord = (long: Value): Value => `(${long} ${isSigned ? '>>' : '>>>'} 16)`;
  const lowerWord = (long: Value): Value => unsigned(long, 2);
  const times = (x: Value, y: Value): Value => `Math.imul(${x}, ${y})`;
  const carry = `(${times(lowerWord(a), lowerWord(b))} >>> 16)`;
  const first = e.sum(times(upperWord(a), lowerWord(b)), carry);
  const second = e.sum(times(lowerWord(a), upperWord(b)), lowerWord(first));
  const upper = e.sum(times(upperWord(a), upperWord(b)), upperWord(first), upperWord(second));
  const lower = e.value(times(a, b));
  e.lvalue(low).write(lower);
  e.lvalue(high).write(upper);
  e.setFlags({ n: upper, z: `${upper} | ${lower}`, v: '0', c: '0' });
}

function multiply(isSigned: boolean): Semantics {
  return (e) => {
    const factor = e.read(e.source);
    if (e.destination.kind === 'pair') {
      multiplyToQuad(e, isSigned, factor);
      return;
    }
    const [a, b] = [factor, e.read(e.destination)].map((each) => widen(isSigned, each, e.size));
    const product = e.value(`Math.imul(${a}, ${b})`);
    e.lvalue(e.destination, 4).write(product);
    e.test(product);
    // A double rounds only products that are far too large to fit anyway.
    if (e.size === 4) e.setFlags({ v: `${a} * ${b} === ${widen(isSigned, product, 4)} ? 0 : -1` });
  };
}

/** Divides a long by a word or a long. A quotient that does not fit leaves the registers alone. */
function divideLong(e: CodeEmitter, isSigned: boolean, by: Value): void {
  const [high, low] = halvesOf(e.destination);
  const dividend = e.read(low, 4);
  const divisor = widen(isSigned, by, e.size);
  const quotient = e.value(`(${widen(isSigned, dividend, 4)} / ${divisor}) | 0`);
  const remainder = e.value(`(${dividend} - Math.imul(${quotient}, ${divisor})) | 0`);
  const overflows = e.value(
    e.size === 2
      ? `${quotient} !== ${widen(isSigned, quotient, 2)}`
      : isSigned
        ? `${dividend} === ${LOWEST_LONG} && ${by} === -1`
        : 'false',
  );
  const unlessOverflow = (value: Value, otherwise: Value): Value =>
    `${overflows} ? ${otherwise} : ${value}`;
  const both = `(${remainder} << 16) | ${unsigned(quotient, 2)}`;
  // When both are one register, it gets the quotient.
  if (e.size === 4) e.lvalue(high, 4).write(unlessOverflow(remainder, e.read(high, 4)));
  e.lvalue(low, 4).write(unlessOverflow(e.size === 4 ? quotient : both, dividend));
  const result = e.value(unlessOverflow(signed(quotient, e.size), '-1'));
  e.setFlags({ n: result, z: result, v: unlessOverflow('0', '-1'), c: '0' });
}

function divideQuad(e: CodeEmitter, isSigned: boolean, by: Value): void {
  const registers = halvesOf(e.destination).map(registerOf);
  const effects = { reads: registers, writes: [...registers, FLAG.n, FLAG.z, FLAG.v, FLAG.c] };
  const numbers = registers.map((register) => e.constant(register));
  e.calculate(effects, 'divideQuad', `${isSigned}`, by, ...numbers);
}

function divide(isSigned: boolean, longDividendBits: 32 | 64): Semantics {
  return (e) => {
    const divisor = e.read(e.source);
    e.when(`${divisor} === 0`, () => {
      e.setFlags({ c: '0' });
      e.raise(VECTOR.divideByZero, 'next');
    });
    if (e.size === 2 || longDividendBits === 32) divideLong(e, isSigned, divisor);
    else divideQuad(e, isSigned, divisor);
  };
}

export const MULTIPLY_DIVIDE = {
  mulu: multiply(false),
  muls: multiply(true),
  divu: divide(false, 64),
  divs: divide(true, 64),
  divul: divide(false, 32),
  divsl: divide(true, 32),
} satisfies Record<string, Semantics>;
