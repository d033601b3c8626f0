/**
 * V8 reserves 10 GB of address space for each WebAssembly memory, so as to check no bounds. Under
 * `ulimit -v` that is refused, perhaps only halfway through a sweep. A flag of Node's turns the
 * reservation off, but only at the start of a process, so the command then starts itself again.
 */
import { closeSync, readFileSync } from 'node:fs';

const FLAG = '--disable-wasm-trap-handler';
/** A sweep has up to four machines before the garbage collector frees one. */
const AMPLE_BYTES = 64 * 2 ** 30;
const BOOTING_COMMANDS = ['run', 'sweep', 'explore', 'shell', 'inspect', 'dap'];
/** In the second process, this variable holds the PID of the first. */
const PARENT = 'EXECSCOPE_PARENT';
/**
 * A terminal sends SIGINT to both processes, and a second Ctrl-C means more than the first. So the
 * second process ignores SIGINT, and the first passes it on as this.
 */
const RELAYED_BREAK = 'SIGUSR2';
const STANDARD_STREAMS = [0, 1, 2];
const PARENT_CHECK_MILLISECONDS = 500;

/** Only Linux enforces such a limit. */
function addressSpaceLimit(): number {
  try {
    const [, bytes] =
      /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1')) ?? [];
    return Number(bytes ?? Infinity);
  } catch {
    return Infinity;
  }
}

export function mustRelaunch(): boolean {
  return (
    BOOTING_COMMANDS.includes(process.argv[2] ?? '') &&
    addressSpaceLimit() < AMPLE_BYTES &&
    ![...process.execArgv, ...(process.env.NODE_OPTIONS?.split(' ') ?? [])].includes(FLAG) &&
    process.allowedNodeEnvironmentFlags.has(FLAG)
  );
}

/** Node passes on only the descriptors that it is told to, and an option may name one. */
function inheritedDescriptors(): (number | 'ignore')[] {
  const named = process.argv.map((word) => Number(/\/fd\/(\d{1,3})$/.exec(word)?.[1] ?? 0));
  const kept = [...STANDARD_STREAMS, ...named];
  return Array.from({ length: Math.max(...kept) + 1 }, (_, fd) =>
    kept.includes(fd) ? fd : 'ignore',
  );
}

/** Runs the same command line with the flag, and ends as that process does. */
export async function relaunch(): Promise<void> {
  const { spawn } = await import('node:child_process');
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: inheritedDescriptors(),
    env: { ...process.env, [PARENT]: String(process.pid) },
  });
  // This process has no more use for the standard streams, and Node aborts at its exit if a
  // terminal has hung up.
  child.on('spawn', () => STANDARD_STREAMS.forEach((descriptor) => closeSync(descriptor)));
  process.on('SIGINT', () => child.kill(RELAYED_BREAK));
  for (const signal of ['SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  child.on('exit', (status, signal) => {
    process.exitCode = status ?? undefined;
    if (!signal) return;
    const own = signal === RELAYED_BREAK ? 'SIGINT' : signal;
    process.removeAllListeners(own).kill(process.pid, own);
  });
}

/**
 * Ends the second process if the first is killed, which gives that no chance to pass a signal on.
 */
export function followParent(): void {
  const parent = process.env[PARENT];
  if (parent === undefined) return;
  process.on('SIGINT', () => undefined);
  setInterval(() => {
    if (String(process.ppid) !== parent) process.kill(process.pid, 'SIGHUP');
  }, PARENT_CHECK_MILLISECONDS).unref();
}

/** Returns the signal as which Ctrl-C reaches this process. */
export function breakSignal(): NodeJS.Signals {
  return process.env[PARENT] === undefined ? 'SIGINT' : RELAYED_BREAK;
}
