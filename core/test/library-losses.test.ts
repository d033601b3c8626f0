import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { PROBE, test, tool, type Workspace } from './workspace';

const LOSSES = [
  'memory-leak: 40 bytes in 1 block from AllocMem were never freed, though leaky.library was expunged',
  'library-leak: utility.library was opened and never closed, though leaky.library was expunged',
];

function run(work: Workspace, ...args: string[]) {
  for (const name of ['leaky', 'answer'])
    work.write(`${name}.library`, readFileSync(tool(`${name}-library`)));
  const { status, stderr } = work.execscope(['run', ...args]);
  return [status, stderr.match(/^[a-z]+-[a-z]+: .*/gm) ?? []];
}

test.for([
  ['stays loaded', [tool('borrower')], 3, []],
  ['is expunged when memory runs out', [PROBE, 'open', 'leaky.library'], 0, LOSSES],
  ['is expunged by --expunge', ['--expunge', tool('borrower')], 3, LOSSES],
  ['has allocated for its caller', [tool('borrower'), 'make'], 3, []],
  ['cleans up after itself', ['--expunge', PROBE, 'have', 'answer.library'], 0, []],
] as const)('a library that %s', ([, args, status, findings], { work }) => {
  expect(run(work, ...args)).toEqual([status, findings]);
});
