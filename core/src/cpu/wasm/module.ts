/** Wraps one function, from an integer to an integer, in a module. */
import { Code, OP } from './code';

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { type: 1, import: 2, function: 3, export: 7, code: 10 } as const;
const TYPE = { i32: 0x7f, funcref: 0x70, function: 0x60 } as const;
const KIND = { function: 0, table: 1, memory: 2 } as const;
const ANY_SIZE = [0, 0];
/** These are the types of the module's own function and of the FPU's, in the order of their indexes. */
const SIGNATURES = [
  [TYPE.function, 1, TYPE.i32, 1, TYPE.i32],
  [TYPE.function, 1, TYPE.i32, 0],
];

/** An imported function is numbered before the module's own. */
export const FPU_FUNCTION = 0;

function name(text: string): number[] {
  return [text.length, ...Array.from(text, (char) => char.charCodeAt(0))];
}

function section(id: number, ...items: (readonly number[])[]): number[] {
  const content = [items.length, ...items.flat()];
  return [id, content.length, ...content];
}

/** Returns the header and the sections that come before the code. */
function preamble(...imports: number[][]): number[] {
  const own = imports.includes(FPU) ? FPU_FUNCTION + 1 : 0;
  return [
    ...HEADER,
    ...section(SECTION.type, ...SIGNATURES),
    ...section(SECTION.import, ...imports),
    ...section(SECTION.function, [0]),
    ...section(SECTION.export, [...name('run'), KIND.function, own]),
  ];
}

const MEMORY = [...name('cpu'), ...name('memory'), KIND.memory, ...ANY_SIZE];
const TABLE = [...name('cpu'), ...name('table'), KIND.table, TYPE.funcref, ...ANY_SIZE];
const FPU = [...name('cpu'), ...name('fpu'), KIND.function, 1];
const PREAMBLES = {
  memory: preamble(MEMORY),
  'memory and FPU': preamble(MEMORY, FPU),
  'memory and table': preamble(MEMORY, TABLE),
};

export function moduleOf(body: Code, locals: number, imports: keyof typeof PREAMBLES): Uint8Array {
  const declared = new Code().op(1).unsigned(locals).op(TYPE.i32).bytes;
  const size = declared.length + body.bytes.length + 1;
  const list = new Code().op(1).unsigned(size).bytes;
  const head = new Code().op(SECTION.code).unsigned(list.length + size).bytes;
  return new Uint8Array(PREAMBLES[imports].concat(head, list, declared, body.bytes, OP.end));
}
