/** Lists the work that whole processes are timed on, and checks each result. */
import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assemblySource, LAST_LONG } from './assembly-source';
import { checkOutput, type Run } from './processes';
import { BenchError } from './suite';

const SOURCE_LINES = 20_000;

export interface Workload {
  readonly name: string;
  /** These are a program in the folder, and its arguments. */
  readonly args: readonly string[];
  /** Throws a BenchError if the run's result is wrong. */
  readonly check: (run: Run) => void;
  /** If vamos cannot run the work, this says why. */
  readonly whyNotVamos?: string;
}

export function programWorkloads(folder: string): Workload[] {
  const program = (name: string, file: string): Workload => ({
    name,
    args: [`${file}.hunk`],
    check: (run) => checkOutput(folder, file, run),
  });
  return [
    program('cpu: sieve, CRC and sort', 'cpu'),
    program('alloc: 100,000 allocations', 'alloc'),
    { ...program('switch: 200,000 round trips', 'switch'), whyNotVamos: 'has no tasks' },
    { ...program('float: 45 million instructions', 'float'), whyNotVamos: 'is not compared' },
    program('files: 150,000 small transfers', 'files'),
    program('text: 50,000 formatted lines', 'text'),
    program('hello: boot and print a line', 'hello'),
  ];
}

/** Every run must assemble the source to its end, and to the same bytes as the first. */
export function vasmWorkload(folder: string, vasm: string): Workload {
  if (!existsSync(vasm)) throw new BenchError(`VASM names ${vasm}, which does not exist`);
  copyFileSync(vasm, join(folder, 'vasm'));
  writeFileSync(join(folder, 'source.s'), assemblySource(SOURCE_LINES));
  const path = join(folder, 'source.bin');
  let first: Buffer | undefined;
  const check = ({ output }: Run): void => {
    const bytes = existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
    rmSync(path, { force: true });
    if (!bytes.toString('latin1').endsWith(LAST_LONG)) {
      throw new BenchError(`vasm did not assemble the whole source: ${output}`);
    }
    if (!bytes.equals((first ??= bytes))) throw new BenchError('vasm gave two different files');
  };
  return {
    name: `vasm: ${SOURCE_LINES.toLocaleString('en')} lines`,
    args: ['vasm', '-quiet', '-Fbin', '-o', 'source.bin', 'source.s'],
    check,
  };
}
