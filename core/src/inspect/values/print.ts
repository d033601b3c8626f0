/** Prints a value on one line, as gdb does. No pointer is followed but to a string, so no cycle is. */
import { printable } from '../../checks/report/report-text';
import { type ArrayType, type BaseType, isStruct } from '../../debuginfo/types';
import type { Inspected } from '../inspected';
import { isCharacter } from './c-types';
import { addressText, readPlace } from './contents';
import { completed } from './os-types';
import { elementValue, membersOf, memberValue, sizeOfType } from './parts';
import { DOUBTS, type Printed, type PrintOptions, printScalar, printText } from './print-scalar';
import { formatOf } from './scalars';
import { quoted, readText } from './strings';
import { labelAt } from './targets';
import { addressOfValue, slice, type Value } from './value';

const MAX_DEPTH = 8;
/** This many equal elements or more are printed once, with their count. */
const MIN_REPEATS = 10;
/** At most this many bytes of a value are looked at for its state, or for repeats. */
const MAX_SCANNED = 1 << 14;
const UNTYPED_BYTES = 16;

function valid(text: string): Printed {
  return { text, state: 'valid' };
}

class Printer {
  private room: number;

  constructor(
    private readonly system: Inspected,
    private readonly options: PrintOptions,
  ) {
    this.room = options.room;
  }

  print(value: Value, depth: number): Printed {
    const { room } = this;
    const printed = this.printAny(value, depth);
    this.room = room - printed.text.length - ', '.length;
    return printed;
  }

  private printAny(value: Value, depth: number): Printed {
    const { system, options, room } = this;
    const [type, format] = [completed(value.type), formatOf(value.type)];
    if (format)
      return printScalar(system, value, format, {
        ...options,
        room: Math.max(room, UNTYPED_BYTES),
      });
    const address = addressOfValue(value);
    if (type.kind === 'function' && address !== undefined)
      return valid(`${addressText(address)} <${labelAt(system, address) || 'code'}>`);
    const flaw = this.flawOfWhole(value);
    if (flaw) return flaw;
    if (type.kind === 'base' && type.encoding === 'complex')
      return this.complex(value, type, depth);
    if (type.kind !== 'array' && !isStruct(type)) return this.untyped(value);
    if (depth >= MAX_DEPTH) return valid('{...}');
    if (type.kind === 'array') return valid(this.array(value, type, depth));
    return valid(type.size === undefined ? '<incomplete type>' : this.struct(value, depth));
  }

  /** If one thing is wrong with all of a value, it is said once and not for each part. */
  private flawOfWhole({ type, place }: Value): Printed | undefined {
    if (place.kind === 'pieces') return undefined;
    const size = sizeOfType(type) ?? 0;
    const first = readPlace(this.system, place, Math.min(size, 1));
    if ('state' in first) return { text: `<${first.reason}>`, state: first.state };
    const all = first.mask[0] && size <= MAX_SCANNED ? readPlace(this.system, place, size) : null;
    const isUnwritten = !!all && 'mask' in all && all.mask.every((byte) => byte === 0xff);
    const doubt = first.doubt === 'freed' ? 'freed' : isUnwritten ? 'never-written' : undefined;
    return doubt && { text: `<${DOUBTS[doubt].text}>`, state: DOUBTS[doubt].state };
  }

  private complex({ place }: Value, whole: BaseType, depth: number): Printed {
    const type = { ...whole, encoding: 'float', size: whole.size / 2 } as const;
    const [real, imaginary] = [0, type.size].map(
      (offset) => this.print({ type, place: slice(place, offset, type.size) }, depth + 1).text,
    );
    return valid(`${real} + ${imaginary}i`);
  }

  private untyped({ type, place }: Value): Printed {
    const size = sizeOfType(type) ?? 0;
    const contents = readPlace(this.system, place, Math.min(size, UNTYPED_BYTES));
    const bytes = 'bytes' in contents ? [...contents.bytes] : [];
    const digits = bytes.map((byte) => byte.toString(16).padStart(2, '0'));
    return valid(['<no type>', ...digits, ...(size > bytes.length ? ['...'] : [])].join(' '));
  }

  private struct(value: Value, depth: number): string {
    const parts: string[] = [];
    for (const member of membersOf(value.type)) {
      if (this.room <= 0) return `{${[...parts, '...'].join(', ')}}`;
      const label = member.isBaseClass ? `<${member.name ?? ''}> = ` : `${member.name ?? ''} = `;
      this.room -= label.length;
      parts.push(label + this.print(memberValue(value, member), depth + 1).text);
    }
    return `{${parts.join(', ')}}`;
  }

  private array(value: Value, type: ArrayType, depth: number): string {
    const { count = 0 } = type;
    const text =
      isCharacter(type.element) && this.options.format !== 'hex' && this.text(value, count);
    if (text) return text;
    if (count === 0) return `<${type.count === 0 ? 'no elements' : 'length not known'}>`;
    const parts: string[] = [];
    let index = 0;
    while (index < count && this.room > 0) {
      const repeats = this.repeatsAt(value, type, index);
      const suffix = repeats >= MIN_REPEATS ? ` <repeats ${repeats} times>` : '';
      parts.push(this.print(elementValue(value, type, index), depth + 1).text + suffix);
      this.room -= suffix.length;
      index += suffix ? repeats : 1;
    }
    return `{${[...parts, ...(index < count ? ['...'] : [])].join(', ')}}`;
  }

  /**
   * A character array shows the string in it. One that begins with a zero and has more after it
   * holds numbers, and gives null. An array without a length is read up to its terminator.
   */
  private text({ place }: Value, count: number): string | null {
    const limit = Math.max(this.room, UNTYPED_BYTES);
    const found = readText(this.system, place, Math.min(count || limit, limit));
    if (found.text.length === count && count > 0) return quoted(found.text);
    if (found.text) return printText(found);
    const all = readPlace(this.system, place, Math.min(count, MAX_SCANNED));
    const hasMore = 'bytes' in all && all.bytes.some((byte, index) => byte && !all.mask[index]);
    return hasMore ? null : printText(found);
  }

  /** Counts the elements from an index on that have the same bytes and the same state. */
  private repeatsAt(value: Value, type: ArrayType, index: number): number {
    const size = sizeOfType(type.element) ?? 0;
    const most = size ? Math.min((type.count ?? 0) - index, Math.floor(MAX_SCANNED / size)) : 0;
    if (most < MIN_REPEATS) return 1;
    const keyOf = (at: number): string =>
      JSON.stringify(readPlace(this.system, elementValue(value, type, at).place, size));
    const first = keyOf(index);
    let repeats = 1;
    while (repeats < most && keyOf(index + repeats) === first) repeats++;
    return repeats;
  }
}

export function printValue(system: Inspected, value: Value, options: PrintOptions): Printed {
  const { text, state } = new Printer(system, options).print(value, 0);
  return { text: printable(text), state };
}
