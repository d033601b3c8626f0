import fc from 'fast-check';
import { expect } from 'vitest';
import { encodeFrame, FrameReader } from '../../src/dap/framing';
import { fuzzing, soup } from '../fuzz';
import { Editor, lineOf, SOURCE, test } from './editor';

const BAD_FRAMES = [
  'Content-Length: 5\r\n\r\n{oops',
  'Content-Length: 4\r\n\r\nnull',
  'Content-Length: 0\r\n\r\n',
  'Content-Length: 2\r\n\r\n{"seq":1}',
  'Content-Length: 500\r\n\r\n{}',
  'Content-Length: 99999999999999999999\r\n\r\n{}',
  'Content-Length: 7\r\n',
  'Content-Length: -1\r\n\r\n{}',
  'Content-Length: many\r\n\r\n{}',
  '{"seq":1,"type":"request","command":"threads"}\n',
];

test('a bad frame is reported, and the next request is answered', async ({ editor }) => {
  await editor.beginAt('sum');
  for (const frame of BAD_FRAMES) {
    const before = editor.output('console');
    editor.adapter.stdin.write(frame);
    expect((await editor.place())?.line, frame).toBe(lineOf('sum'));
    expect(editor.output('console').slice(before.length), frame).toContain('skipped');
  }
});

test('a bad request gets an error that names the cause', async ({ editor }) => {
  await expect(editor.send('next', { threadId: 1 })).rejects.toThrow('No program');
  await editor.beginAt('sum');
  await expect(editor.send('constructor')).rejects.toThrow('"constructor" is not supported');
  await expect(editor.send('stackTrace')).rejects.toThrow('"threadId" is not valid');
  await expect(editor.send('next', { threadId: 99 })).rejects.toThrow('no thread 99');
  await expect(editor.send('launch', { program: 'a' })).rejects.toThrow('launched already');
  await expect(editor.send('exceptionInfo', { threadId: 1 })).rejects.toThrow('finding');
  expect(await editor.move('continue')).toMatchObject({ exitCode: 7 });
});

test('fuzz: no good frame is lost among junk, however the bytes are cut', () => {
  const junk = fc.oneof(fc.constantFrom(...BAD_FRAMES), soup(['Content-Length:', '\r\n', '{']));
  const parts = fc.array(fc.tuple(junk, fc.string({ unit: 'grapheme' })));
  const property = fc.property(parts, fc.integer({ min: 1, max: 200 }), (all, size) => {
    const bytes = Buffer.from(all.map(([bad, good]) => bad + encodeFrame({ good })).join(''));
    const reader = new FrameReader();
    const frames = [];
    for (let at = 0; at < bytes.length; at += size)
      frames.push(...reader.read(bytes.subarray(at, at + size)));
    const read = frames.flatMap(
      (each) => (each as { message?: { good?: string } }).message?.good ?? [],
    );
    expect(read).toEqual(all.map(([, good]) => good));
  });
  fc.assert(property, fuzzing(300));
});

const number = fc.oneof(
  { weight: 6, arbitrary: fc.nat(30) },
  fc.constantFrom(-1, 0.5, 2 ** 31, 2 ** 32, -(2 ** 32), 2 ** 53),
);
const text = fc.oneof(
  fc.constantFrom(
    'book',
    'total',
    '*book',
    'squares',
    'main',
    'FreeMem',
    '0x8000000',
    '0',
    '$f80001',
  ),
  fc.constantFrom(
    'goto freed',
    'lastwrite total',
    'input a',
    'ctrlc',
    'avail flush',
    'help',
    '{total}',
  ),
  soup(['book', '->', 'next', '[', ']', '*', '(', ')']),
);
const FIELDS = {
  threadId: fc.oneof({ weight: 5, arbitrary: fc.constant(1) }, number),
  source: fc.constant({ path: SOURCE }),
  filters: fc.subarray(['faults', 'leaks', 'all']),
  granularity: fc.constantFrom('line', 'instruction'),
  context: fc.constantFrom('repl', 'hover'),
  asAddress: fc.boolean(),
  breakpoints: fc.array(
    fc.record(
      { line: fc.nat(60), name: text, instructionReference: text, dataId: text, condition: text },
      { requiredKeys: ['line', 'name', 'instructionReference', 'dataId'] },
    ),
    { maxLength: 3 },
  ),
  ...Object.fromEntries(['expression', 'name', 'memoryReference'].map((key) => [key, text])),
  ...Object.fromEntries(
    ['frameId', 'variablesReference', 'count', 'offset', 'instructionCount'].map((key) => [
      key,
      number,
    ]),
  ),
};
const COMMANDS = `continue pause next stepIn stepOut stepBack reverseContinue restartFrame threads
  stackTrace scopes variables evaluate exceptionInfo modules loadedSources source readMemory
  disassemble setBreakpoints setFunctionBreakpoints setInstructionBreakpoints dataBreakpointInfo
  setDataBreakpoints setExceptionBreakpoints initialize configurationDone attach`.split(/\s+/);

test('fuzz: every request is answered, and none meets an internal error', async () => {
  const args = fc.oneof({ weight: 8, arbitrary: fc.record(FIELDS) }, fc.jsonValue());
  const requests = fc.array(fc.tuple(fc.constantFrom(...COMMANDS), args), {
    minLength: 150,
    maxLength: 150,
  });
  const property = fc.asyncProperty(requests, async (all) => {
    const editor = new Editor();
    try {
      // The program never ends, so that it is there for every request.
      await editor.beginAt('third', { args: ['spin'] });
      for (const [command, given] of all) {
        await editor.send(command, given).catch(() => undefined);
        await editor.pauseRequest({ threadId: 1 });
        await editor.frames(1).catch(() => undefined);
      }
    } finally {
      expect([await editor.close(), editor.stderr]).toEqual([0, '']);
    }
  });
  await fc.assert(property, { ...fuzzing(2), endOnFailure: true });
});
