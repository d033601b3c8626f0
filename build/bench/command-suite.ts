/** Times whole processes of `execscope run`, in turn with vamos if VAMOS names its command. */
import { resolve } from 'node:path';
import { inScratchFolder, peakMemory, type Run, runExecscope, runVamos } from './processes';
import { median, type Suite } from './suite';
import { seconds } from './table';
import { programWorkloads, vasmWorkload, type Workload } from './workloads';

const { VAMOS, VASM } = process.env;

function row(folder: string, { name, args, check, whyNotVamos }: Workload, runs: number): string[] {
  const checked = (run: Run): number => {
    check(run);
    return run.seconds;
  };
  const ours: number[] = [];
  const theirs: number[] = [];
  // This also warms the host's caches.
  const memory = `${peakMemory(folder, args)} MB`;
  for (let run = 0; run < runs; run++) {
    if (VAMOS && !whyNotVamos) theirs.push(checked(runVamos(VAMOS, folder, args)));
    ours.push(checked(runExecscope(folder, args)));
  }
  const time = median(ours);
  const row = [name, seconds(time), memory];
  if (whyNotVamos) return [...row, whyNotVamos];
  if (!VAMOS) return row;
  return [...row, seconds(median(theirs)), `${(median(theirs) / time).toFixed(1)} times as fast`];
}

export const commandSuite: Suite = {
  name: 'command',
  measure: ({ runs, includes }) =>
    inScratchFolder((folder) => {
      if (!VAMOS) console.error('Set VAMOS to the vamos command, to compare with it.');
      if (!VASM) console.error('Set VASM to an Amiga vasmm68k_mot, to time it too.');
      const vasm = VASM ? [vasmWorkload(folder, resolve(VASM))] : [];
      const workloads = [...programWorkloads(folder), ...vasm].filter(({ name }) => includes(name));
      return [
        ['Work', 'Execscope', 'Peak memory', 'vamos', 'Result'],
        ...workloads.map((workload) => row(folder, workload, runs)),
      ];
    }),
};
