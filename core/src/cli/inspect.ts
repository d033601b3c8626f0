/** Boots a system with no program, and prints what monitor commands say of it. */
import { formatReport } from '../checks/report/report-text';
import { standardError, standardOutput, warn } from '../host/channel';
import { MonitorError } from '../inspect/monitor/command';
import { MONITOR_COMMANDS } from '../inspect/monitor/commands';
import { parseCommands } from '../inspect/monitor/parse';
import { OverlayStorage } from '../os/dos/handlers/storage/overlay-storage';
import { runInvocation } from '../session/monitor';
import { StartError } from '../session/program';
import { Refusal } from '../session/refusal';
import { Session } from '../session/session';
import type { SystemOptions } from '../session/system-options';
import { diskProblems } from './disks';
import { EXIT_UNFINISHED } from './exit-status';
import { type SystemFlags, systemOptions } from './system-options';

/** A module whose init never returns must not hang the command. */
const DEFAULT_LIMIT = 200_000_000;
/**
 * A module's own task may never wait, so tasks get only this long after the boot to become idle.
 */
const SETTLING_INSTRUCTIONS = 100_000;

function optionsFor(flags: SystemFlags): SystemOptions {
  const options = systemOptions('', [], flags);
  return {
    ...options,
    input: undefined,
    maxInstructions: flags.maxInstructions ?? DEFAULT_LIMIT,
    volumes: options.volumes?.map((volume) => ({
      ...volume,
      storage: new OverlayStorage(volume.storage),
    })),
  };
}

/** Boots, and says on standard error what went wrong. The commands run even after a failure. */
function boot({ system }: Session): void {
  const { bootLog, refusal } = system;
  const goesOn = (): boolean => system.state === 'active' || system.state === 'reading';
  while (goesOn() && !bootLog.isFinished.value) system.run(SETTLING_INSTRUCTIONS);
  const end = system.position + SETTLING_INSTRUCTIONS;
  while (goesOn() && system.position < end) system.run(end - system.position);

  const isStuck = !bootLog.isFinished.value;
  const notes = [
    ...bootLog.failures,
    ...diskProblems(system.os),
    ...(refusal.value ? [refusal.value] : []),
    ...(isStuck ? ['the boot did not finish'] : []),
  ];
  for (const note of notes) warn(note);
  const { report } = system;
  if (report) standardError.write(formatReport({ ...report, program: 'The system', notes: [] }));
  if (report || isStuck) process.exitCode = EXIT_UNFINISHED;
}

export function runInspect(words: readonly string[], flags: SystemFlags): void {
  try {
    const invocations = parseCommands(MONITOR_COMMANDS, words.join(' '));
    if (invocations.length === 0) throw new MonitorError('no command was given; try help');
    const session = new Session(() => optionsFor(flags));
    boot(session);
    invocations.forEach((invocation, index) => {
      const lines = [...(index ? [''] : []), ...runInvocation(session, invocation)];
      standardOutput.write(`${lines.join('\n')}\n`);
    });
  } catch (error) {
    const isUsers = error instanceof MonitorError || error instanceof Refusal;
    throw isUsers ? new StartError(error.message) : error;
  }
}
