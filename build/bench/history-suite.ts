/** Measures what the app's recording costs: checkpoints, the call trace and the other logs. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { PROGRAMS } from './processes';
import { median, type Suite } from './suite';
import { seconds } from './table';

const FOLDER = fileURLToPath(new URL('../../node_modules/.cache/execscope', import.meta.url));
const ENDLESS_SECONDS = 60;
const WORK = ['cpu', 'alloc', 'switch', 'blocks 131072', 'tasks 1000'];

/** `work` is a program and its arguments. */
function run(work: string, mode: string, limit = Infinity): number[] {
  const [program = '', ...args] = work.split(' ');
  const path = join(PROGRAMS, `${program}.hunk`);
  const command = [join(FOLDER, 'history-run.mjs'), mode, String(limit), path, ...args];
  return execFileSync(process.execPath, command, { encoding: 'utf8' }).split(' ').map(Number);
}

/** Each cost is against the plain run just before, since a machine's speed drifts. */
function compare(work: string, runs: number): string[] {
  const rounds = Array.from({ length: runs }, () =>
    ['plain', 'checkpoints', 'recorded'].map((mode) => run(work, mode)[0] ?? NaN),
  );
  const cost = (mode: number): string => {
    const ratio = median(rounds.map((times) => (times[mode] ?? NaN) / (times[0] ?? NaN)));
    return `${(100 * (ratio - 1)).toFixed(0)}% more`;
  };
  return [work, seconds(median(rounds.map(([plain = NaN]) => plain))), cost(1), cost(2)];
}

function endless(): string[] {
  const peak = (mode: string): string =>
    `${((run('crowd', mode, ENDLESS_SECONDS)[1] ?? NaN) / 1e6).toFixed(0)} MB`;
  return [`crowd: peak memory in ${ENDLESS_SECONDS} s`, peak('plain'), '', peak('recorded')];
}

export const historySuite: Suite = {
  name: 'history',
  measure: async ({ runs, includes }) => {
    // It is bundled as the app's engine is, since calls between separate modules are slower.
    await build({
      configFile: false,
      logLevel: 'warn',
      build: {
        ssr: fileURLToPath(new URL('history-run.ts', import.meta.url)),
        outDir: FOLDER,
        rolldownOptions: { output: { entryFileNames: 'history-run.mjs', topLevelVar: false } },
      },
    });
    return [
      ['Work', 'Plain', 'With checkpoints', 'With all recording'],
      ...WORK.filter(includes).map((work) => compare(work, runs)),
      ...(includes('crowd') ? [endless()] : []),
    ];
  },
};
