import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { programAt, reportOf, systemFor } from '../../../test/systems';
import { tool } from '../../../test/workspace';

function countsOf(path: string, hasLines: boolean) {
  const text = readFileSync(path, 'latin1').replaceAll('LINE', hasLines ? 'LINE' : 'NONE');
  const program = { ...programAt(path), bytes: Buffer.from(text, 'latin1') };
  return reportOf(systemFor(program)).findings.map(({ kind, count }) => `${count} ${kind}`);
}

test.each([
  ['a freed block in one call', tool('late-reader')],
  ['a replied message in two calls', tool('desktop/late-readers')],
])('reads of %s are a finding for each line, and one if there are no lines', (_, path) => {
  expect(countsOf(path, true)).toEqual(['1 use-after-free', '1 use-after-free']);
  expect(countsOf(path, false)).toEqual(['2 use-after-free']);
});
