/** Times the same amount of work among more and more live blocks or tasks. */
import { checkOutput, inScratchFolder, peakMemory, runExecscope } from './processes';
import { median, type Suite } from './suite';
import { seconds } from './table';

const CASES = [
  { program: 'blocks', work: 'a million replaced', counts: [1024, 16_384, 131_072] },
  { program: 'tasks', work: 'a million wakings', counts: [10, 100, 1000] },
  { program: 'sleepers', work: '100,000 sleeps', counts: [10, 100, 1000] },
];

function row(folder: string, program: string, count: number, runs: number): string[] {
  const args = ['--fast', '64M', `${program}.hunk`, String(count)];
  const memory = peakMemory(folder, args);
  const times = Array.from({ length: runs }, () => {
    const run = runExecscope(folder, args);
    checkOutput(folder, program, run);
    return run.seconds;
  });
  return [count.toLocaleString('en'), seconds(median(times)), `${memory} MB`];
}

export const scalingSuite: Suite = {
  name: 'scaling',
  measure: ({ runs, includes }) =>
    inScratchFolder((folder) => [
      ['Work', 'Alive', 'Time', 'Peak memory'],
      ...CASES.filter(({ program }) => includes(program)).flatMap(({ program, work, counts }) =>
        counts.map((count) => [`${program}: ${work}`, ...row(folder, program, count, runs)]),
      ),
    ]),
};
