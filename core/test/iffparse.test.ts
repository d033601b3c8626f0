import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IFFERR } from '../src/abi/iffparse';
import { runProgram } from '../src/index';
import { damaged, fuzzing } from './fuzz';
import { programAt } from './systems';

const SAMPLE = Buffer.from(
  'LIST\0\0\0\x54TESTPROP\0\0\0\x20TESTHEAD\0\0\0\x07shared\0\0NOTE\0\0\0\x04one\0' +
    'FORM\0\0\0\x20TESTNOTE\0\0\0\x04two\0BODY\0\0\0\x07abcdefg\0',
  'latin1',
);

const parse = (input: Uint8Array) =>
  runProgram({ ...programAt('core/test/tools/parse-iff.hunk'), input, maxInstructions: 5e6 });

test('a whole stream is parsed to its end, and one that is cut short is not', async () => {
  expect(await parse(SAMPLE)).toMatchObject({ returnCode: -IFFERR.EOF });
  expect(await parse(SAMPLE.subarray(0, 50))).toMatchObject({ returnCode: -IFFERR.READ });
});

test('fuzz: damaged IFF data end in an error code, and in no finding', async () => {
  const property = fc.asyncProperty(damaged(SAMPLE), async (bytes) => {
    const { outcome, findings, returnCode } = await parse(bytes);
    expect({ outcome, findings }).toEqual({ outcome: 'exited', findings: [] });
    expect(Object.values(IFFERR)).toContain(-(returnCode ?? 0));
  });
  await fc.assert(property, fuzzing(40));
});
