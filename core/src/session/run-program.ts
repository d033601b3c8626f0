import type { Report } from '../checks/report/report';
import { parseSuppressions, type Suppression } from '../checks/report/suppressions';
import { FormatError } from '../formats/format-error';
import { ConfigurationError } from '../machine/configuration';
import { prepareCommand, type Program, StartError } from './program';
import { System } from './system';
import type { SystemOptions } from './system-options';

/** Between slices, the host's event loop gets a turn. Each turn costs a millisecond. */
const SLICE_MILLISECONDS = 100;

export interface RunOptions extends Program {
  readonly cpu?: '68000' | '68020' | '68030' | '68040' | '68060';
  /** By default, every CPU but the 68000 has an FPU. */
  readonly fpu?: 'none' | '68882';
  /** Memory sizes are in bytes. */
  readonly chip?: number;
  readonly fast?: number;
  /** This is the size of the Workbench screen, such as `640x512`, or `800x600x4` with four planes. */
  readonly screen?: string;
  /** This sets the clock at boot, which the guest sees as UTC. */
  readonly date?: Date;
  readonly maxInstructions?: number;
  /** The program finds these variables in ENV:. */
  readonly env?: Readonly<Record<string, string>>;
  /** Unless this is false, uses of memory that was never written are findings. */
  readonly uninitialised?: boolean;
  /** This is the contents of a suppressions file. */
  readonly suppressions?: string | Uint8Array;
  /** This is all that the program can read from its console. */
  readonly input?: Uint8Array;
  /** Gets what the program writes to its console, as it writes it. */
  readonly onOutput?: (bytes: Uint8Array) => void;
}

/** Boots a new machine and runs one program on it. Rejects with a StartError if it cannot start. */
export async function runProgram(options: RunOptions): Promise<Report> {
  const { cpu, chip, fast, date, maxInstructions, input, suppressions, uninitialised } = options;
  const system = createSystem(() => ({
    cpu,
    fpu: options.fpu,
    chip,
    fast,
    screen: options.screen,
    date,
    maxInstructions,
    input,
    uninitialised,
    ...(suppressions !== undefined && {
      suppressions: readSuppressions('suppressions', suppressions),
    }),
    command: prepareCommand({ ...options, variables: Object.entries(options.env ?? {}) }),
  }));
  system.os.events.on('consoleOutput', ({ bytes }) => options.onOutput?.(bytes));
  return runToEnd(system);
}

/** Throws a StartError that gives the name and the bad line. */
export function readSuppressions(name: string, text: string | Uint8Array): Suppression[] {
  try {
    return parseSuppressions(typeof text === 'string' ? new TextEncoder().encode(text) : text);
  } catch (error) {
    throw error instanceof FormatError ? new StartError(`${name}, ${error.message}`) : error;
  }
}

export function createSystem(options: () => SystemOptions): System {
  try {
    return new System(options());
  } catch (error) {
    throw error instanceof ConfigurationError ? new StartError(error.message) : error;
  }
}

export interface RunControl {
  /** This is awaited whenever a system with live input is reading or waiting. */
  readonly feedInput?: () => Promise<void>;
  /** This is awaited between slices, to hold the system back while its output is not being read. */
  readonly drainOutput?: () => Promise<void>;
  readonly signal?: AbortSignal;
}

export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

/** Runs until the program has ended, or until `isDone`, which is asked whenever the machine pauses. */
export async function runUntil(
  system: System,
  isDone: () => boolean,
  { feedInput, drainOutput, signal }: RunControl,
): Promise<void> {
  for (let deadline = 0; !system.checks.ending.value && !isDone();) {
    if (Date.now() >= deadline) {
      if (deadline) await nextTurn();
      deadline = Date.now() + SLICE_MILLISECONDS;
    }
    signal?.throwIfAborted();
    system.run(Infinity, deadline);
    await drainOutput?.();
    if (system.state === 'reading' || system.state === 'waiting') await feedInput?.();
    const { refusal, command } = system;
    if (refusal.value) throw new StartError(`${command?.name ?? ''}: ${refusal.value}`);
  }
}

export async function runToEnd(system: System, control: RunControl = {}): Promise<Report> {
  await runUntil(system, () => false, control);
  return system.report as Report;
}
