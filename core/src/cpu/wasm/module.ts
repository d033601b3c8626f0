/** Wraps one function, from an integer to an integer, in a module. */
import { Code, OP } from './code';

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { type: 1, import: 2, function: 3, export: 7, element: 9, code: 10 } as const;
const TYPE = { i32: 0x7f, funcref: 0x70, function: 0x60 } as const;
const KIND = { function: 0, table: 1, memory: 2 } as const;
const ANY_SIZE = [0, 0];

function name(text: string): number[] {
  return [text.length, ...Array.from(text, (char) => char.charCodeAt(0))];
}

function sized(bytes: readonly number[]): number[] {
  return new Code().unsigned(bytes.length).bytes.concat(bytes);
}

function section(id: number, ...items: (readonly number[])[]): number[] {
  return [id].concat(sized([items.length].concat(...items)));
}

/** Every module has the one type, and imports the table and the memory. */
const PREAMBLE = HEADER.concat(
  section(SECTION.type, [TYPE.function, 1, TYPE.i32, 1, TYPE.i32]),
  section(
    SECTION.import,
    [...name('cpu'), ...name('table'), KIND.table, TYPE.funcref, ...ANY_SIZE],
    [...name('cpu'), ...name('memory'), KIND.memory, ...ANY_SIZE],
  ),
  section(SECTION.function, [0]),
);

/** Given a name, it exports the function. Given a number, it puts it into the table there. */
export function moduleOf(body: Code, locals: number, as: string | number): Uint8Array {
  const delivery =
    typeof as === 'string'
      ? section(SECTION.export, [...name(as), KIND.function, 0])
      : section(SECTION.element, [0, ...new Code().const(as).bytes, OP.end, 1, 0]);
  const declared = new Code().op(1).unsigned(locals).op(TYPE.i32).bytes;
  const code = section(SECTION.code, sized(declared.concat(body.bytes, OP.end)));
  return new Uint8Array(PREAMBLE.concat(delivery, code));
}
