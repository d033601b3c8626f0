import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { programAt, reportOf, systemFor } from '../../../test/systems';
import { tool } from '../../../test/workspace';

const READER = tool('late-reader');

function countsOf(text: string) {
  const program = { ...programAt(READER), bytes: Buffer.from(text, 'latin1') };
  return reportOf(systemFor(program)).findings.map(({ kind, count }) => [kind, count]);
}

test('reads of one freed block are a finding for each line, or for the call if there are no lines', () => {
  const executable = readFileSync(READER, 'latin1');
  expect(countsOf(executable)).toEqual([
    ['use-after-free', 1],
    ['use-after-free', 1],
  ]);
  expect(countsOf(executable.replaceAll('LINE', 'NONE'))).toEqual([['use-after-free', 2]]);
});
