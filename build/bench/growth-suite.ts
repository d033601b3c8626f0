/** Multiplies the work by ten, twice. Each step should take at most ten times as long. */
import { inScratchFolder, type Run, runExecscope } from './processes';
import { BenchError, median, type Suite } from './suite';
import { seconds } from './table';

interface Case {
  readonly work: string;
  readonly amounts: readonly number[];
  readonly run: (folder: string, amount: number) => Run;
  readonly output: (amount: number) => string;
}

const CASES: readonly Case[] = [
  {
    work: 'gulp: bytes of input with no line feed',
    amounts: [4e6, 40e6, 400e6],
    run: (folder, amount) => runExecscope(folder, ['gulp.hunk'], 'x'.repeat(amount)),
    output: (amount) => `${amount}\n`,
  },
  {
    work: 'badfree: bad frees, each of a new block',
    amounts: [5000, 50_000, 500_000],
    run: (folder, amount) =>
      runExecscope(folder, ['--fast', '128M', 'badfree.hunk', String(amount)]),
    output: () => 'done\n',
  },
];

function timeOf(folder: string, { work, run, output }: Case, amount: number): number {
  const result = run(folder, amount);
  if (result.output === output(amount)) return result.seconds;
  throw new BenchError(`${work} printed ${JSON.stringify(result.output)}`);
}

export const growthSuite: Suite = {
  name: 'growth',
  measure: ({ runs, includes }) =>
    inScratchFolder((folder) => [
      ['Work', 'Amount', 'Time'],
      ...CASES.filter(({ work }) => includes(work)).flatMap((each) =>
        each.amounts.map((amount) => {
          const times = Array.from({ length: runs }, () => timeOf(folder, each, amount));
          return [each.work, amount.toLocaleString('en'), seconds(median(times))];
        }),
      ),
    ]),
};
