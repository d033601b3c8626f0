import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { explore, FRAME_TOP, frameAt } from '../../../test/debug-data/explore';
import { fuzzing } from '../../../test/fuzz';
import { counted, HUNK, hunkHeader, longs, stabs, type TestStab } from '../../../test/hunk-writer';
import { parseHunkFile } from '../../formats/hunk';
import { debugInfoOf } from '../debug-info';
import { typeName } from '../type-names';
import { isStruct, sizeOf, type Type, underlying, UNKNOWN } from '../types';
import { resolveVariable } from '../variables';
import { N } from './table';
import { TypeTable } from './types';

const C_LANGUAGE = 2;

function fileWith(...entries: TestStab[]) {
  const code = [longs(HUNK.CODE), counted(Buffer.alloc(400)), longs(HUNK.END)];
  const debug = [longs(HUNK.DEBUG), counted(stabs(...entries))];
  return parseHunkFile(
    Buffer.concat([hunkHeader(100, 4), ...code, longs(HUNK.BSS, 4, HUNK.END), ...debug]),
  );
}

const indexWith = (...texts: string[]) =>
  debugInfoOf(fileWith([N.SO, 0, 'a.c'], ...texts.map((text): TestStab => [N.LSYM, 0, text])))
    .variables;

function membersOf(type: Type = UNKNOWN): string[] {
  return isStruct(type)
    ? type.members.map(({ name, type: each, offset }) => `${offset} ${typeName(each, name)}`)
    : [];
}

// This follows the executables of amiga-gcc 6, in which a function's stabs come after its lines.
test('amiga-gcc 6 relocates its blocks, and numbers FP0 as 16', () => {
  const file = fileWith(
    [N.SO, 20, '/project/', C_LANGUAGE],
    [N.SO, 20, 'a.c', C_LANGUAGE],
    [N.LSYM, 0, 'int:t1=r1;-2147483648;2147483647;'],
    [N.LSYM, 0, 'long long unsigned int:t9=@s64;r9;0;01777777777777777777777;'],
    [N.LSYM, 0, 'double:t15=r1;8;0;'],
    ...[40, 48, 60, 70].map((offset, line): TestStab => [N.SLINE, offset, line + 1]),
    [N.FUN, 40, 'main:F1'],
    [N.PSYM, 2 ** 32 - 8, 'stored:p1', 1],
    [N.PSYM, 8, 'argc:p1', 1],
    [N.PSYM, 12, 'wide:p9', 1],
    [N.RSYM, 9, 'passed:P2=*3=k1', 1],
    [N.LSYM, 2 ** 32 - 4, 'outer:1'],
    [N.LBRAC, 40],
    [N.RSYM, 18, 'inner:r15'],
    [N.LCSYM, 8, 'calls:V1'],
    [N.LBRAC, 60],
    [N.RBRAC, 70],
    [N.RBRAC, 90],
    [N.FUN, 50],
  );
  const placesAt = (offset: number) =>
    debugInfoOf(file)
      .variables.scopesAt({ segment: 0, offset })
      .flatMap(({ parameters, blocks }) => [...parameters, ...blocks.flat()])
      .map((variable) => [
        typeName(variable.type, variable.name),
        resolveVariable(variable, frameAt(file, { segment: 0, offset })).storage,
      ]);
  expect(placesAt(60)).toMatchObject([
    ['int stored', { address: FRAME_TOP - 16 }],
    ['int argc', { address: FRAME_TOP }],
    ['long long unsigned int wide', { address: FRAME_TOP + 4 }],
    ['const int *passed', { bytes: Uint8Array.of(0, 0, 1, 9) }],
    ['double inner', { register: 18 }],
    ['int calls', { address: 0x2008 }],
    ['int outer', { address: FRAME_TOP - 12 }],
  ]);
  expect([38, 58, 68, 70, 90].map((offset) => placesAt(offset).length)).toEqual([0, 5, 7, 5, 0]);
});

/** These are the kinds and strings of the stabs that gcc 12 writes for classes.cpp with -gstabs+. */
const CLASSES = readFileSync('core/test/debug-data/classes.stabs', 'latin1')
  .trimEnd()
  .split('\n')
  .map((line): TestStab => [parseInt(line), 0, line.replace(/^\d+\t/, '')]);

test('a C++ class has its bases and its fields, and neither its methods nor its static members', () => {
  const index = debugInfoOf(fileWith([N.SO, 0, 'classes.cpp'], ...CLASSES)).variables;
  expect(membersOf(index.findType('Box'))).toEqual([
    ...['0 struct Shape Shape', '10 struct Named Named', '14 int width', '18 int height'],
    ...['22 bool isOpen', '23 Side side'],
  ]);
  expect(membersOf(index.findType('Shape'))).toEqual([
    '0 __vtbl_ptr_type *_vptr.Shape',
    '4 short int id',
    '6 Shape::Kind kind',
  ]);
  expect(index.findGlobal('game::Shape::count')?.kind).toBe('global');
});

test('types that are defined by each other, or that are nested without end, are unknown', () => {
  const deep = `deep:t9=${'*'.repeat(100_000)}1`;
  const index = indexWith(
    'a:t1=2',
    'b:t2=1',
    'ring:t3=ar3;0;1;3',
    'chain:t4=*4',
    deep,
    'int:t5=r5;0;65535;',
  );
  expect(underlying(index.findType('a') ?? UNKNOWN).kind).toBe('unknown');
  const sizes = ['ring', 'chain', 'deep', 'int'].map((name) =>
    sizeOf(index.findType(name) ?? UNKNOWN),
  );
  expect(sizes).toEqual([undefined, 4, undefined, 2]);
});

test('a tag that stands for a mention of itself is incomplete', () => {
  const mention = underlying(
    indexWith('mention:t1=xsTag:', 'Tag:T2=1').findType('mention') ?? UNKNOWN,
  );
  expect([typeName(mention), sizeOf(mention), membersOf(mention)]).toEqual([
    'struct Tag',
    undefined,
    [],
  ]);
});

test('of two data hunks, a static variable is in the one that the code points into', () => {
  const data = [longs(HUNK.DATA), counted(Buffer.alloc(16)), longs(HUNK.END)];
  const statics = [0, 4, 8].map((offset): TestStab => [N.STSYM, offset, `at${offset}:S1`]);
  const file = parseHunkFile(
    Buffer.concat([
      ...[hunkHeader(4, 4, 4), longs(HUNK.CODE), counted(longs(0, 4, 0, 8))],
      ...[longs(HUNK.RELOC32, 2, 1, 0, 4, 2, 2, 8, 12, 0, HUNK.END), ...data, ...data],
      ...[longs(HUNK.DEBUG), counted(stabs([N.SO, 0, 'a.c'], ...statics))],
    ]),
  );
  const hunks = debugInfoOf(file)
    .variables.globals()
    .map(({ position }) => position?.segment);
  expect(hunks).toEqual([undefined, 1, 2]);
});

test('a question about one source file reads no other', () => {
  const file = fileWith(
    ...['first', 'second'].flatMap((name, index): TestStab[] => [
      [N.SO, 40 * index, `${name}.c`],
      [N.LSYM, 0, `${name}_t:t1=r1;0;127;`],
      [N.FUN, 40 * index, `${name}:F1`],
      [N.PSYM, 8, 'value:p1'],
      [N.FUN, 40],
    ]),
  );
  const decode = vi.spyOn(TypeTable.prototype, 'giveName');
  const [scope] = debugInfoOf(file).variables.scopesAt({ segment: 0, offset: 44 });
  expect(scope?.parameters.map(({ type }) => typeName(type))).toEqual(['second_t']);
  expect(decode.mock.calls.map(([, name]) => name)).toEqual(['second_t']);
  decode.mockRestore();
});

test('fuzz: stabs with damaged strings give types or none', () => {
  const piece = fc.constantFrom(
    ...'0123456789;:,=*&#@!~%/\\-'.split(''),
    'ar',
    'xs',
    '(0,6)',
    's4',
    'e',
    'R',
    '::',
    '@s0;',
    '9999999999',
  );
  const change = fc.tuple(fc.nat(CLASSES.length - 1), fc.noBias(fc.nat(400)), fc.nat(3), piece);
  fc.assert(
    fc.property(fc.array(change, { minLength: 1, size: 'medium' }), (changes) => {
      const entries = CLASSES.map((each): TestStab => [...each]);
      for (const [index, at, length, text] of changes) {
        const [type = 0, , old = ''] = entries[index] ?? [];
        const [whole, start] = [String(old), at % (String(old).length + 1)];
        entries[index] = [type, 0, whole.slice(0, start) + text + whole.slice(start + length)];
      }
      explore(fileWith([N.SO, 0, 'a.cpp'], ...entries, [N.FUN, 4]), 200);
    }),
    fuzzing(200),
  );
});
