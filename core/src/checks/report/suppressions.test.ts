import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzing } from '../../../test/fuzz';
import { programAt } from '../../../test/systems';
import { FormatError } from '../../formats/format-error';
import { runProgram } from '../../session/run-program';
import { isSuppressed, parseSuppressions } from './suppressions';

const FUZZ = fuzzing(500);
const parse = (text: string) => parseSuppressions(Buffer.from(text));
const LEAK = {
  kind: 'memory-leak',
  stack: [
    { address: 1, module: 'My App', symbol: '_malloc', file: 'Work:lib/größe.c', line: 12 },
    { address: 2, module: 'x.library', hunk: 1, offset: 0x1a4 },
  ],
} as const;

test.each([
  ['memory-leak: _malloc', true],
  ['leak:malloc', true],
  ['\tMEMORY-LEAK\u00a0:  mal*  # known', true],
  ['*: größe.c', true],
  ['*-leak: größe.c:12 ; known', true],
  ['leak: Work:lib/*', true],
  ['leak: “my app”', true],
  ['leak: x.library, hunk 1 + $01A4', true],
  ['leak: x.library, hunk 1 + $01A6', false],
  ['leak: größe.c:1', false],
  ['leak: alloc', false],
  ['overrun: *', false],
  ['# leak: *', false],
])('%j silences the leak: %s', (text, expected) => {
  expect(isSuppressed(LEAK, parse(text))).toBe(expected);
});

test.each([
  ['\nmemory-laek: x', 'line 2: "memory-laek" is not one of *, leak, memory-leak,'],
  ['leak _malloc', 'line 1: expected "KIND: PLACE"'],
  ['leak a.c:12', 'line 1: expected "KIND: PLACE"'],
  ['leak: # what', 'line 1: expected "KIND: PLACE"'],
  ['crash: *', 'line 1: "crash" ends the run'],
])('%j is refused', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('runProgram counts what it suppresses, and names a bad line', async () => {
  const program = programAt('assets/samples/leak-memory.hunk');
  expect(await runProgram({ ...program, suppressions: 'leak: makeBuffer' })).toMatchObject({
    findings: [],
    suppressed: 1,
  });
  await expect(runProgram({ ...program, suppressions: 'x' })).rejects.toMatchObject({
    name: 'StartError',
    message: expect.stringContaining('suppressions, line 1:') as unknown,
  });
});

test('fuzz: any file gives suppressions that can be used, or an error with its line', () => {
  const piece = fc.constantFrom('leak', 'overrun', '*', ':', ' ', '\n', '\r', '#', '"', 'a', '\0');
  const text = fc.array(piece, { maxLength: 30 }).map((pieces) => Buffer.from(pieces.join('')));
  fc.assert(
    fc.property(fc.oneof(text, fc.uint8Array()), (bytes) => {
      try {
        const suppressions = parseSuppressions(bytes);
        expect(suppressions.filter(({ kinds, place }) => !kinds.length || !place)).toEqual([]);
        expect(isSuppressed({ ...LEAK, kind: 'crash' }, suppressions)).toBe(false);
      } catch (error) {
        if (!(error instanceof FormatError)) throw error;
        expect(error.message).toMatch(/^line \d+: /);
      }
    }),
    FUZZ,
  );
});

test('fuzz: a pattern matches what a regular expression would', () => {
  const over = (...letters: string[]) =>
    fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(over('a', 'b', '*'), over('a', 'b'), (pattern, symbol) => {
      const finding = { kind: 'overrun', stack: [{ address: 0, symbol }] } as const;
      expect(isSuppressed(finding, parse(`*: ${pattern}`))).toBe(
        new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(symbol),
      );
    }),
    FUZZ,
  );
});
