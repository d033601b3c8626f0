/** Runs an Amiga program as a whole process of the built command, or of vamos, and times it. */
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BenchError } from './suite';

export const COMMAND = fileURLToPath(new URL('../../dist/execscope.cjs', import.meta.url));
export const PROGRAMS = fileURLToPath(new URL('programs', import.meta.url));
const TIMEOUT = 300_000;
/** vamos starts with too little memory for an assembler. These are in KiB. */
const VAMOS_OPTIONS = ['--cpu', '68020', '--ram-size', '8192', '--stack-size', '64'];

export interface Run {
  readonly seconds: number;
  readonly output: string;
}

/** Gives `work` a temporary folder that holds the programs. */
export function inScratchFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'execscope-bench-'));
  try {
    cpSync(PROGRAMS, folder, { recursive: true });
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function time(cwd: string, command: string, args: readonly string[], input = ''): Run {
  const started = performance.now();
  const run = spawnSync(command, args, { cwd, encoding: 'latin1', input, timeout: TIMEOUT });
  const seconds = (performance.now() - started) / 1000;
  if (run.status === 0) return { seconds, output: run.stdout };
  const cause = run.error?.message ?? `status ${run.status ?? run.signal}\n${run.stderr}`;
  throw new BenchError(`${[command, ...args].join(' ')} failed: ${cause}`);
}

export function runExecscope(folder: string, args: readonly string[], input?: string): Run {
  return time(folder, process.execPath, [COMMAND, 'run', ...args], input);
}

/** Returns the command's largest resident size, in megabytes, from a run that is not timed. */
export function peakMemory(folder: string, args: readonly string[]): number {
  const [probe, result] = [join(folder, 'probe.cjs'), join(folder, 'peak')];
  const save = `require('fs').writeFileSync('peak', String(process.resourceUsage().maxRSS))`;
  writeFileSync(probe, `process.on('exit', () => ${save});`);
  time(folder, process.execPath, ['--require', probe, COMMAND, 'run', ...args]);
  return Math.round((Number(readFileSync(result, 'utf8')) * 1024) / 1e6);
}

/** `command` may have arguments of its own, separated by spaces. */
export function runVamos(command: string, folder: string, args: readonly string[]): Run {
  const [program = '', ...own] = command.trim().split(/\s+/);
  return time(folder, program, [...own, ...VAMOS_OPTIONS, '--', ...args]);
}

/** Letter case does not count, since vamos prints `%lx` in capitals. */
export function checkOutput(folder: string, program: string, { output }: Run): void {
  const expected = readFileSync(join(folder, `${program}.out`), 'latin1');
  if (output.toLowerCase() === expected.toLowerCase()) return;
  throw new BenchError(
    `${program} printed ${JSON.stringify(output)}, not ${JSON.stringify(expected)}`,
  );
}
