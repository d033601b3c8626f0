/** Prints numbers, characters, enums and pointers as gdb does. */
import { type EnumType, underlying } from '../../debuginfo/types';
import type { Inspected } from '../inspected';
import { CHARACTER_CONSTANT, isCharacter } from './c-types';
import { addressText, flawAt } from './contents';
import { floatText } from './floats';
import { bcplPointer } from './os-types';
import { addressIn } from './pointees';
import { type Format, readScalar, type Scalar } from './scalars';
import type { ValueFormat, ValueState } from './shown-value';
import { type GuestText, quoted, readText } from './strings';
import { labelAt } from './targets';
import type { Doubt, Value } from './value';

export interface Printed {
  readonly text: string;
  readonly state: ValueState;
}

export interface PrintOptions {
  readonly format: ValueFormat;
  /** A string or the list of an aggregate's parts is cut off at about this many characters. */
  readonly room: number;
}

export const DOUBTS: Readonly<Record<Doubt, Printed>> = {
  'never-written': { text: 'never written', state: 'never-written' },
  freed: { text: 'freed', state: 'freed' },
  unallocated: { text: 'outside any block', state: 'unreadable' },
};
const SOURCES_OF_DOUBT: Readonly<Record<Doubt, string>> = {
  'never-written': 'bits that were never written',
  freed: 'freed memory',
  unallocated: 'memory outside any block',
};

export function printText({ text, end }: GuestText): string {
  if (end === 'terminator') return quoted(text);
  if (end === 'limit') return `${quoted(text)}...`;
  const reason = typeof end === 'object' ? end.reason : DOUBTS[end].text;
  return text ? `${quoted(text)} <then ${reason}>` : `<target: ${reason}>`;
}

/** An enum whose values are single bits is a set of flags. */
function enumText({ enumerators }: EnumType, number: bigint): string {
  const exact = enumerators.find(({ value }) => value === number);
  if (exact) return exact.name;
  const isFlags = enumerators.every(({ value }) => value >= 0n && (value & (value - 1n)) === 0n);
  const flags = enumerators.filter(({ value }) => value & number);
  if (!isFlags || flags.length === 0 || number < 0n) return String(number);
  const rest = flags.reduce((left, { value }) => left & ~value, number);
  const unknown = rest ? [`unknown: ${addressText(rest)}`] : [];
  return `(${[...flags.map(({ name }) => name), ...unknown].join(' | ')})`;
}

/** This follows a pointer's address: its symbol, its string, or what is wrong with it. */
function pointerSuffixes(system: Inspected, value: Value, room: number): string[] {
  const address = addressIn(system, value);
  if (!address) return [];
  const [type, bcpl] = [underlying(value.type), bcplPointer(value.type)];
  const flaw = flawAt(system, address, 1);
  const converted = bcpl ? [`(at ${addressText(address)})`] : [];
  if ('state' in flaw) return [...converted, '<no memory there>'];
  if (flaw.doubt === 'freed') return [...converted, '<points to freed memory>'];
  const label = labelAt(system, address);
  const suffixes = [...converted, ...(label ? [`<${label}>`] : [])];
  if (bcpl?.kind === 'BSTR') {
    const length = system.os.memory.raw.read8(address);
    const { text, end } = readText(system, { kind: 'memory', address: address + 1 }, length);
    return [...suffixes, printText({ text, end: end === 'limit' ? 'terminator' : end })];
  }
  if (type.kind !== 'pointer' || !isCharacter(type.target)) return suffixes;
  return [...suffixes, printText(readText(system, { kind: 'memory', address }, room))];
}

function numberText(
  system: Inspected,
  value: Value,
  { size, kind }: Format,
  { number }: Scalar,
  { format, room }: PrintOptions,
): string {
  if (typeof number !== 'bigint') return floatText(number, size);
  const type = underlying(value.type);
  const hex = addressText(BigInt.asUintN(value.bits?.size ?? size * 8, number));
  if (kind === 'pointer' || bcplPointer(value.type))
    return [hex, ...pointerSuffixes(system, value, room)].join(' ');
  if (format === 'hex') return hex;
  if (type.kind === 'enum') return enumText(type, number);
  if (type.kind === 'base' && type.encoding === 'boolean' && number <= 1n)
    return number ? 'true' : 'false';
  if (!isCharacter(type) && type !== CHARACTER_CONSTANT) return String(number);
  return `${number} ${quoted(String.fromCharCode(Number(BigInt.asUintN(8, number))), "'")}`;
}

/** What was never written or is freed shows its bits only in hexadecimal, as they mean nothing. */
export function printScalar(
  system: Inspected,
  value: Value,
  format: Format,
  options: PrintOptions,
): Printed {
  const scalar = readScalar(system, value, format);
  if ('state' in scalar) return { text: `<${scalar.reason}>`, state: scalar.state };
  const { doubt, isUnwritten, mask } = scalar;
  const number = numberText(system, value, format, scalar, options);
  if (!doubt) {
    if (!value.doubt) return { text: number, state: 'valid' };
    const text = `${number} <depends on ${SOURCES_OF_DOUBT[value.doubt]}>`;
    return { text, state: DOUBTS[value.doubt].state };
  }
  if (doubt === 'never-written' && !isUnwritten) {
    const bits = format.kind === 'float' ? 'partly' : `bits ${addressText(mask)}`;
    return { text: `${number} <${bits} never written>`, state: 'partly-written' };
  }
  const { text, state } = DOUBTS[doubt];
  const showsBits = options.format === 'hex' || doubt === 'unallocated';
  return { text: showsBits ? `${number} <${text}>` : `<${text}>`, state };
}
