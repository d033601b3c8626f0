import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzing } from '../../../test/fuzz';
import { demangle } from './demangle';

const rowsOf = (name: string) =>
  readFileSync(new URL(name, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((row) => row.split('\t') as [string, string, string]);

/** Each row has a symbol from g++ 12, and what c++filt 2.40 prints for it, without and with -p. */
const ITANIUM = rowsOf('itanium.tsv');
/** Each row has a symbol, and what `nm -C` of binutils 2.8.1 for AmigaOS prints for it. */
const GNU2 = rowsOf('gnu2.tsv');

test.each(ITANIUM)('%s is what c++filt says, in an ELF file and a hunk file', (symbol, whole) => {
  expect([symbol, `_${symbol}`].map((each) => demangle(each)?.signature)).toEqual([whole, whole]);
});

test('the name without parameters is what c++filt -p says', () => {
  const names = ITANIUM.map(([symbol]) => demangle(symbol)?.name);
  expect(names).toEqual(ITANIUM.map(([, , name]) => name));
});

test.each(GNU2)("%s is what the nm of gcc 2.95's time says, in today's style", (symbol, whole) => {
  const modern = whole
    .replace(/(\w) ([*&])/g, '$1$2')
    .replace('(void)', '()')
    .replace(')[', ') [')
    .replace(',...', ', ...');
  expect(demangle(symbol)?.signature).toBe(modern);
});

test('a bare name has no template arguments', () => {
  const symbols = ['_ZN5StackIPcLi16EE4pushIRiEET_S0_OS4_', '_push__t5Stack2ZPci16PCc'];
  expect(symbols.map((symbol) => demangle(symbol)?.bareName)).toEqual([
    'Stack::push',
    'Stack::push',
  ]);
});

test('a template whose signature has an expression keeps its name', () => {
  // c++filt gives `decltype ({parm#1}+{parm#1}) twice<int>(int)`.
  expect(demangle('_Z5twiceIiEDTplfp_fp_ET_')?.signature).toBe('twice<int>(...)');
});

test.each([
  '_main',
  '_Zap',
  '_ZoomIn',
  '___main',
  '___CTOR_LIST__',
  '_my__Function',
  '___2',
  'a__Fi',
])('the C name %s is left alone', (symbol) => expect(demangle(symbol)).toBeUndefined());

test('a name that is nested deeply, refers to itself or doubles with each part is given up', () => {
  const doubling = Array.from({ length: 34 }, (_, n) => n.toString(36).toUpperCase())
    .map((id) => `FvS${id}_S${id}_E`)
    .join('');
  const symbols = [
    `_Z1f${'P'.repeat(4000)}i`,
    `_f__F${'P'.repeat(4000)}i`,
    '_Z1fIPT_EvT_',
    `_Z1fPiPS_${doubling}`,
  ];
  expect(symbols.map(demangle)).toEqual(symbols.map(() => undefined));
});

test('fuzz: symbols that are cut and spliced are demangled or left alone', () => {
  const symbol = fc.constantFrom(...[...ITANIUM, ...GNU2].map(([each]) => each));
  const part = fc.tuple(symbol, fc.nat(40), fc.nat(40)).map(([text, a, b]) => text.slice(a, a + b));
  fc.assert(
    fc.property(symbol, fc.nat(40), fc.array(part, { maxLength: 4 }), (start, cut, parts) => {
      expect(() => demangle(start.slice(0, cut) + parts.join(''))).not.toThrow();
    }),
    fuzzing(3000),
  );
});
