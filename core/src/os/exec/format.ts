/** Formats RawDoFmt's directives: %[-][0][width][.limit][l]type. */
import { type Memory, readBString, readString } from '../../abi/memory';
import { APTR, fromBptr, LONG, UBYTE, WORD } from '../../abi/types';

const DIRECTIVE = /%(-?)(\d*)(?:\.(\d*))?(l?)(.?)/s;
const DIRECTIVES = new RegExp(DIRECTIVE, 'gs');
/** AmigaOS keeps the width in a word. */
const MAX_WIDTH = 0xffff;

export interface Formatted {
  readonly text: string;
  /** This is the address after the last argument that was used. */
  readonly end: number;
}

interface Value extends Formatted {
  /** This is the text's address in guest memory, if it is a string. */
  readonly source?: number;
}

/** One directive gives a field: a sign, `before` times the fill, the text, and `after` spaces. */
export interface Field extends Value {
  readonly directiveLength: number;
  readonly sign: string;
  readonly fill: string;
  readonly before: number;
  readonly after: number;
}

/** Numbers are words unless `l` makes them longs. Strings are always long pointers. */
function convert(
  memory: Memory,
  args: number,
  type: string,
  isLong: boolean,
  limit: number,
): Value | null {
  if (type === 's' || type === 'b') {
    const pointer = APTR.read(memory, args);
    const end = args + APTR.size;
    if (!pointer) return { text: '', end };
    if (type === 's') return { text: readString(memory, pointer, limit), source: pointer, end };
    const counted = fromBptr(pointer);
    return { text: readBString(memory, counted).slice(0, limit), source: counted + 1, end };
  }
  if (!/[dDuUxXc]/.test(type)) return null;
  const size = isLong ? LONG : WORD;
  const signed = size.read(memory, args);
  const unsigned = isLong ? signed >>> 0 : signed & 0xffff;
  const end = args + size.size;
  if (type === 'c') return { text: String.fromCharCode(UBYTE.decode(memory, signed)), end };
  if ('xX'.includes(type)) return { text: unsigned.toString(16).toUpperCase(), end };
  return { text: String('dD'.includes(type) ? signed : unsigned), end };
}

/** Converts the directive that `template` starts with. An unknown type stands for itself. */
export function formatField(memory: Memory, template: string, args: number): Field {
  const [directive = '', left, width = '', limit, long, type = ''] = DIRECTIVE.exec(template) ?? [];
  const value = convert(memory, args, type, long === 'l', limit ? Number(limit) : Infinity);
  const text = value?.text ?? type;
  const padding = value ? Math.max(0, Math.min(Number(width), MAX_WIDTH) - text.length) : 0;
  const hasZeros = !left && width.startsWith('0');
  const sign = hasZeros && 'dD'.includes(type) && text.startsWith('-') ? '-' : '';
  return {
    directiveLength: directive.length,
    sign,
    fill: hasZeros ? '0' : ' ',
    before: left ? 0 : padding,
    text: text.slice(sign.length),
    source: value?.source,
    after: left ? padding : 0,
    end: value?.end ?? args,
  };
}

export function format(memory: Memory, template: string, args: number): Formatted {
  let end = args;
  const text = template.replace(DIRECTIVES, (directive) => {
    const field = formatField(memory, directive, end);
    end = field.end;
    return field.sign + field.fill.repeat(field.before) + field.text + ' '.repeat(field.after);
  });
  return { text, end };
}
