import type { Report } from '../checks/report';
import { ConfigurationError } from '../machine/configuration';
import { prepareCommand, type Program, StartError } from './program';
import { System, type SystemOptions } from './system';

/** Between slices, the host's event loop gets a turn. */
const SLICE_MILLISECONDS = 30;

export interface RunOptions extends Program {
  readonly cpu?: '68000' | '68020';
  /** Memory sizes in bytes. */
  readonly chip?: number;
  readonly fast?: number;
  /** The clock at boot, which the guest sees as UTC. */
  readonly date?: Date;
  readonly maxInstructions?: number;
  /** All that the program can read from its console. */
  readonly input?: Uint8Array;
  /** Gets what the program writes to its console, as it writes it. */
  readonly onOutput?: (bytes: Uint8Array) => void;
}

/** Boots a new machine and runs one program on it. Rejects with a StartError if it cannot start. */
export async function runProgram(options: RunOptions): Promise<Report> {
  const { cpu, chip, fast, date, maxInstructions, input } = options;
  const system = createSystem(() => ({
    cpu,
    chip,
    fast,
    date,
    maxInstructions,
    input,
    command: prepareCommand(options),
  }));
  system.os.events.on('consoleOutput', ({ bytes }) => options.onOutput?.(bytes));
  return runToEnd(system);
}

export function createSystem(options: () => SystemOptions): System {
  try {
    return new System(options());
  } catch (error) {
    throw error instanceof ConfigurationError ? new StartError(error.message) : error;
  }
}

/** `attend` is awaited whenever a system with live input is reading or waiting. */
export async function runToEnd(system: System, attend?: () => Promise<void>): Promise<Report> {
  for (let deadline = 0; ;) {
    if (Date.now() >= deadline) {
      if (deadline) await new Promise((resolve) => setTimeout(resolve));
      deadline = Date.now() + SLICE_MILLISECONDS;
    }
    system.run(Infinity, deadline);
    if (system.state === 'reading' || system.state === 'waiting') await attend?.();
    const { refusal, report, command } = system;
    if (refusal.value) throw new StartError(`${command?.name ?? ''}: ${refusal.value}`);
    if (report) return report;
  }
}
