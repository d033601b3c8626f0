/** The values of variables are compared with gdb's in core/test/debug-data. This tests the rest. */
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { explore, frameAt } from '../../../test/debug-data/explore';
import { bytes, elfWith, unit5 } from '../../../test/dwarf-writer';
import { longs } from '../../../test/hunk-writer';
import { parseExecutable } from '../../formats/parse-executable';
import { debugInfoOf } from '../debug-info';
import { integerOf } from '../storage';
import { typeName } from '../type-names';
import { isStruct, sizeOf, underlying, UNKNOWN } from '../types';
import { resolveVariable } from '../variables';
import { DW_AT, DW_ATE, DW_FORM, DW_LLE, DW_OP, DW_TAG } from './constants';
import { Unit } from './entries';

function load(build: string) {
  const info = debugInfoOf(parseExecutable(readFileSync(`core/test/debug-data/${build}.elf`)));
  const inside = (name: string) => info.findSymbol(name)[0] ?? { segment: -1, offset: 0 };
  return { index: info.variables, inside };
}

test.each(['dwarf2-O0', 'dwarf5-O2', 'lto'])('%s declares what the source does', (build) => {
  const { index, inside } = load(build);
  const declared = (name: string) =>
    typeName(index.findGlobal(name, inside('main'))?.type ?? UNKNOWN, name);
  expect(['visit', 'main', 'primes', 'table'].map(declared)).toEqual([
    'int visit(struct Hidden *, Visitor, ...)',
    'int main(void)',
    'int primes[5]',
    'char *(*table)[4]',
  ]);
  const visitor = underlying(index.findType('Visitor', inside('main')) ?? UNKNOWN);
  expect(typeName(visitor)).toBe('int (*)(const struct Hidden *, long int)');
  expect(index.findEnumerator('BLUE')?.value).toBe(-2n);
  expect(index.findEnumerator('HIGH')?.value).toBe(0x80000000n);
  expect(index.findType('union Node')).toBeUndefined();
});

test.each(['dwarf4-O0', 'lto'])('in %s, each file has its own static variables', (build) => {
  const { index, inside } = load(build);
  const fileOf = (near: string) => index.findGlobal('counter', inside(near))?.declaredAt?.file;
  expect(['main', 'consume'].map(fileOf)).toEqual([
    expect.stringMatching(/values\.c$/),
    expect.stringMatching(/other\.c$/),
  ]);
  expect(
    index
      .globals(inside('consume'))
      .map(({ name }) => name)
      .sort(),
  ).toEqual(['counter', 'primes', 'sink']);
});

test('a byte is found in its variable, even a static one inside a function', () => {
  const { index, inside } = load('dwarf4-O0');
  const { segment, offset } = inside('only.0');
  const found = [0, 5, 6].map((at) => index.variableAt({ segment, offset: offset + at }));
  expect(found.map((each) => (each?.variable.name === 'only' ? each.offset : 'other'))).toEqual([
    0,
    5,
    'other',
  ]);
});

test('a type inside a block is seen only from there', () => {
  const { index, inside } = load('dwarf4-O0');
  const { segment, offset } = inside('blocks');
  const values = [0, 40].map(
    (at) => index.findEnumerator('INSIDE', { segment, offset: offset + at })?.value,
  );
  expect(values).toEqual([undefined, 9n]);
});

test('C++ names have their namespaces and classes, which a method may leave out', () => {
  const { index, inside } = load('classes-O0');
  const box = index.findType('game::Box') ?? UNKNOWN;
  expect(
    isStruct(box) && box.members.map(({ name, isBaseClass }) => (isBaseClass ? `: ${name}` : name)),
  ).toEqual([...[': game::Shape', ': game::Named', 'width', 'height', 'isOpen', 'side']]);
  const method = inside('_ZNK4game5Shape4areaEv');
  expect(['count', 'lives'].map((name) => index.findGlobal(name, method)?.name)).toEqual([
    'game::Shape::count',
    'game::lives',
  ]);
  const names = [
    'game::Side::Right',
    'game::Right',
    'game::Shape::Fancy',
    'game::Shape::Kind::Fancy',
  ];
  expect(names.map((name) => index.findEnumerator(name)?.value)).toEqual([200n, undefined, 1n, 1n]);
});

test('a question about one function reads no other unit, until a struct must be completed', () => {
  const { index, inside } = load('dwarf5-O0');
  const spy = vi.spyOn(Unit.prototype, 'readEntry');
  // Each unit's first entry says which code it has. Any further one counts.
  const unitsRead = () =>
    new Set((spy.mock.contexts as Unit[]).filter((each, at, all) => all.indexOf(each) < at)).size;
  const pointer = index.scopesAt(inside('visitor'))[0]?.parameters[0]?.type ?? UNKNOWN;
  expect([typeName(pointer), unitsRead()]).toEqual(['const struct Hidden *', 1]);
  expect([pointer.kind === 'pointer' && sizeOf(pointer.target), unitsRead()]).toEqual([6, 2]);
  spy.mockRestore();
});

// The data below is written by hand, from DWARF 5. Debian's gcc passes no arguments in registers.

const code = [DW_AT.low_pc, DW_FORM.addr, DW_AT.high_pc, DW_FORM.data1];
const typed = [DW_AT.type, DW_FORM.ref1];
const named = [DW_AT.name, DW_FORM.string];
const DW_TAG_call_site_parameter = 0x49;
const ABBREVIATIONS = bytes(
  ...[1, DW_TAG.compile_unit, 1, 0, 0],
  ...[2, DW_TAG.base_type, 0, DW_AT.byte_size, DW_FORM.data1, DW_AT.encoding, DW_FORM.data1, 0, 0],
  ...[3, DW_TAG.subprogram, 1, ...named, ...code, 0, 0],
  ...[4, DW_TAG.formal_parameter, 0, ...named, ...typed, DW_AT.location, DW_FORM.indirect, 0, 0],
  ...[
    5,
    DW_TAG.call_site,
    1,
    DW_AT.call_return_pc,
    DW_FORM.addr,
    DW_AT.call_origin,
    DW_FORM.ref1,
    0,
    0,
  ],
  ...[
    6,
    DW_TAG_call_site_parameter,
    0,
    DW_AT.location,
    DW_FORM.exprloc,
    DW_AT.call_value,
    DW_FORM.exprloc,
    0,
    0,
  ],
  ...[7, DW_TAG.typedef, 0, ...named, ...typed, 0, 0],
  ...[8, DW_TAG.array_type, 0, ...typed, 0, 0, 0],
);
/** These are the offsets of the first two entries below the unit's. */
const [INT, CALLEE] = [13, 16];
const expression = (...operations: number[]) =>
  bytes(DW_FORM.exprloc, operations.length, ...operations);

/** The callee's code is at offset 0. The call at 0x40 passes it D2 + 5 in A0. */
function withParameter(location: Buffer, more: Record<string, Buffer> = {}) {
  const callee = bytes(3, 'callee\0', longs(0x100), 0x20, 4, 'p\0', INT, location, 0);
  const site = bytes(5, longs(0x144), CALLEE, 6, 1, DW_OP.reg0 + 8, 2, DW_OP.breg0 + 2, 5, 0);
  const caller = bytes(3, 'caller\0', longs(0x140), 0x20, site, 0);
  const file = elfWith({
    abbrev: ABBREVIATIONS,
    info: unit5(bytes(1, 2, 4, DW_ATE.signed, callee, caller, 0)),
    ...more,
  });
  return (offset = 0, callerOffset = 0x43) => {
    const position = { segment: 0, offset };
    const [parameter] = debugInfoOf(file).variables.scopesAt(position)[0]?.parameters ?? [];
    const frame = frameAt(file, position, frameAt(file, { segment: 0, offset: callerOffset }));
    const storage = parameter && resolveVariable(parameter, frame).storage;
    return storage?.kind === 'constant' ? Number(integerOf(storage.bytes)) : storage?.kind;
  };
}

test('an entry value comes from the call that is under way, and from no other', () => {
  const onEntry = (register: number) =>
    withParameter(expression(DW_OP.entry_value, 1, DW_OP.reg0 + register, DW_OP.stack_value));
  expect([onEntry(8)(), onEntry(9)(), onEntry(8)(0, 0x47)]).toEqual([
    0x107,
    'optimised-away',
    'optimised-away',
  ]);
});

test('a list may be given by index, and may have a default', () => {
  const literal = (value: number) => [2, DW_OP.lit0 + value, DW_OP.stack_value];
  const list = bytes(
    DW_LLE.default_location,
    ...literal(1),
    DW_LLE.start_length,
    longs(0x104),
    4,
    ...literal(2),
    DW_LLE.end_of_list,
  );
  const valueAt = withParameter(bytes(DW_FORM.loclistx, 0), { loclists: bytes(longs(4), list) });
  expect([2, 4, 8].map((offset) => valueAt(offset))).toEqual([1, 2, 1]);
});

test.each([
  ['loops', [DW_OP.skip, 0xff, 0xfd]],
  ['pushes without end', [DW_OP.lit0, DW_OP.skip, 0xff, 0xfc]],
  ['divides by zero', [DW_OP.lit0 + 1, DW_OP.lit0, DW_OP.div, DW_OP.stack_value]],
  ['has a huge piece', [DW_OP.lit0, DW_OP.stack_value, DW_OP.piece, 0xff, 0xff, 0xff, 0x7f]],
  ['needs its own value', [DW_OP.GNU_variable_value, 0, 0, 0, CALLEE + 13]],
  ['names no register', [DW_OP.regx, 99]],
])('a location that %s is unknown', (_, operations) => {
  expect(withParameter(expression(...operations))()).toBe('unknown');
});

test('types that are made of themselves come to an end', () => {
  const info = unit5(bytes(1, 7, 'a\0', 13, 7, 'b\0', 21, 8, 21, 0));
  const file = elfWith({ abbrev: ABBREVIATIONS, info });
  const [a = UNKNOWN, b = UNKNOWN] = ['a', 'b'].map((name) =>
    debugInfoOf(file).variables.findType(name),
  );
  expect([underlying(a).kind, underlying(b).kind, sizeOf(b)]).toEqual([
    'unknown',
    'array',
    undefined,
  ]);
  expect(typeName(underlying(b))).toMatch(/^\? (\[\])+$/);
  expect(explore(file)).toBe(0);
});
