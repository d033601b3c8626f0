/** Gives C's constants their values and types. */
import { encodeLatin1, inLatin1 } from '../../../abi/memory';
import { fromRatio, fromScaled } from '../../../cpu/fpu/math/float';
import { integerOf } from '../../../debuginfo/storage';
import type { BaseType } from '../../../debuginfo/types';
import {
  CHAR,
  CHARACTER_CONSTANT,
  DOUBLE,
  FLOAT,
  INT,
  LONG,
  LONG_DOUBLE,
  LONG_LONG,
  UNSIGNED_INT,
  UNSIGNED_LONG,
  UNSIGNED_LONG_LONG,
} from '../c-types';
import { calculated, wrapped } from '../scalars';
import { ESCAPES } from '../strings';
import { type Value, ValueError } from '../value';
import type { Token } from './tokens';

const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?(?:ll|l)?|(?:ll|l)u)$/;
const DECIMAL_FLOAT = /^(?=.*[.e])(\d*)\.?(\d*)(?:e([+-]?\d+))?([fl]?)$/;
const HEX_FLOAT = /^0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)p([+-]?\d+)([fl]?)$/;
/** Any larger exponent overflows even an extended number. */
const MAX_EXPONENT = 20_000;
/** A suffix of `l` or `ll` leaves out the first one or two of these pairs. */
const INTEGER_TYPES = [
  [INT, UNSIGNED_INT],
  [LONG, UNSIGNED_LONG],
  [LONG_LONG, UNSIGNED_LONG_LONG],
] as const;

function integerLiteral(digits: string, suffix: string, token: Token): Value {
  const number = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  const isDecimal = !digits.startsWith('0');
  const types = INTEGER_TYPES.slice(suffix.replace('u', '').length).flatMap(
    ([signed, unsigned]) => {
      if (suffix.includes('u')) return [unsigned];
      return isDecimal ? [signed] : [signed, unsigned];
    },
  );
  const fits = ({ size, encoding }: BaseType): boolean =>
    wrapped(number, size * 8, encoding === 'signed') === number;
  const type = [...types, UNSIGNED_LONG_LONG].find(fits);
  if (!type) throw new ValueError(`${token.text} does not fit in 64 bits`, token.column);
  return calculated(type, number);
}

/** This also takes `$DFF000`, as Amiga programmers write it. */
export function numberLiteral(token: Token): Value {
  const text = token.text.toLowerCase().replace(/^\$/, '0x');
  const [, digits, suffix = ''] = INTEGER.exec(text) ?? [];
  if (digits) return integerLiteral(digits, suffix, token);
  const hex = HEX_FLOAT.exec(text);
  const [, whole, fraction = '', power = '0', size] = hex ?? DECIMAL_FLOAT.exec(text) ?? [];
  if (whole === undefined) throw new ValueError(`${token.text} is not a number`, token.column);
  const type = size === 'f' ? FLOAT : size === 'l' ? LONG_DOUBLE : DOUBLE;
  const exponent = Math.max(-MAX_EXPONENT, Math.min(Number(power), MAX_EXPONENT));
  if (hex) {
    const mantissa = BigInt(`0x${whole}${fraction}`);
    return calculated(type, fromScaled(false, mantissa, exponent - 4 * fraction.length));
  }
  const tenTo = (place: number): bigint => 10n ** BigInt(Math.max(0, place));
  const place = exponent - fraction.length;
  return calculated(type, fromRatio(false, BigInt(whole + fraction) * tenTo(place), tenTo(-place)));
}

/** Returns the characters between the quotes. */
export function stringOf({ text, column }: Token): string {
  const result = text
    .slice(1, -1)
    .replace(/\\(?:([0-7]{1,3})|x([\da-fA-F]+)|(.))/gs, (escape, ...groups: unknown[]) => {
      const [octal, hex, letter] = groups as (string | undefined)[];
      if (letter === undefined) {
        const code = octal ? parseInt(octal, 8) : parseInt(hex ?? '', 16);
        if (code <= 0xff) return String.fromCharCode(code);
        throw new ValueError(`${escape} does not fit in a character`, column);
      }
      const char = `'"?`.includes(letter) ? letter : letter === 'e' ? '\x1b' : ESCAPES[letter];
      if (char === undefined) throw new ValueError(`${escape} is not an escape of C`, column);
      return char;
    });
  if (inLatin1(result) !== result)
    throw new ValueError(`${text} has a character that Latin-1 lacks`, column);
  return result;
}

/** Several characters make one int, as in the IFF identifier `'FORM'`. */
export function characterLiteral(token: Token): Value {
  const bytes = encodeLatin1(stringOf(token));
  if (bytes.length === 0 || bytes.length > INT.size)
    throw new ValueError(`${token.text} must have one to four characters`, token.column);
  const number = integerOf(bytes);
  return bytes.length > 1
    ? calculated(INT, number)
    : calculated(CHARACTER_CONSTANT, BigInt.asIntN(8, number));
}

export function stringLiteral(text: string): Value {
  const bytes = encodeLatin1(`${text}\0`);
  const type = { kind: 'array', element: CHAR, count: bytes.length } as const;
  return { type, place: { kind: 'bytes', bytes } };
}
