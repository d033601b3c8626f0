/** Formats the value in a register according to its type. */
import { DOUBLE, FFP, type Real, SINGLE } from '../../abi/floats';
import { hex, type Memory } from '../../abi/memory';
import type { Names } from '../../abi/types';
import { spelt } from '../../abi/vectors/spelling';
import type { RegisterType } from '../../abi/vectors/vector';
import { printable } from '../../checks/report/report-text';

const SINGLE_DIGITS = 7;
const ESCAPES: Readonly<Record<string, string>> = { '\n': 'n', '\r': 'r', '\t': 't' };

/** The function gets the register, and the one after it for a type that takes two. */
export type ValueText = (value: number, second: number) => string;

/** Quotes text as a C string literal, so that it cannot control a terminal. */
export function quoted(text: string): string {
  return `"${printable(text.replace(/["\\\n\r\t]/g, (char) => `\\${ESCAPES[char] ?? char}`))}"`;
}

function flagsText(names: Names): (value: number) => string {
  const known = spelt(names);
  return (value) => {
    if (value === 0) return known.get(0) ?? '0';
    const parts: string[] = [];
    let rest = value;
    for (const [bit, name] of known) {
      if (!(value & bit)) continue;
      parts.push(name);
      rest &= ~bit;
    }
    return [...parts, ...(rest ? [hex(rest)] : [])].join('|');
  };
}

/** These result types have no decoder, since they are never arguments. */
const WIDE_RESULTS: Readonly<Record<string, ValueText>> = {
  LONG: (d0) => String(d0),
  'LONG:LONG': (d0, d1) => `${d0} remainder ${d1}`,
  QUAD: (d0, d1) => `${hex(d1)}${hex(d0).slice(1)}`,
};

/** Numbers are decoded without reading `memory`. */
export function valueText(type: RegisterType<unknown>, memory: Memory): ValueText {
  const { shape } = type;
  const number = (value: number): number => type.decode(memory, value >>> 0) as number;
  if (type === DOUBLE) return (high, low) => String((type.decodePair?.(high, low) as Real).value);
  if (type.decodePair) return (high, low) => String(type.decodePair?.(high >>> 0, low >>> 0));
  if (type === FFP || type === SINGLE) {
    const real = (value: number): Real => type.decode(memory, value >>> 0) as Real;
    return (value) => String(Number(real(value).value.toPrecision(SINGLE_DIGITS)));
  }
  const wide = type.returned && WIDE_RESULTS[type.name];
  if (wide) return wide;
  if (type.name === 'BOOL') return (value) => (value ? 'TRUE' : 'FALSE');
  switch (shape.kind) {
    case 'number':
      return (value) => String(number(value));
    case 'enum': {
      const names = spelt(shape.names);
      return (value) => names.get(number(value)) ?? String(number(value));
    }
    case 'flags': {
      const text = flagsText(shape.names);
      return (value) => text(number(value));
    }
    default:
      return (value) => (value ? hex(value) : /PTR$/.test(type.name) ? 'NULL' : '0');
  }
}
