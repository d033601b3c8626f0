/** Declares `execscope inspect`. */
import type { Command } from 'commander';
import { standardOutput } from '../host/channel';
import { startErrorFrom } from '../host/host-files';
import { EXIT_UNFINISHED } from './exit-status';
import type { SystemFlags } from './system-options';

/** These options of `run` describe the machine rather than the program. */
const MACHINE_OPTIONS = [
  ...['cpu', 'fpu', 'chip', 'fast', 'screen', 'volume', 'assign', 'disk', 'write-protect'],
  ...['mountlist', 'kicklayout', 'max-instructions', 'date'],
];

/** Fails the command if its output could not be written, since that is all it is for. */
async function checkAnswered(): Promise<void> {
  await standardOutput.drain();
  if (standardOutput.isClosedByReader) process.exitCode = EXIT_UNFINISHED;
  else if (standardOutput.failure)
    throw startErrorFrom('cannot write standard output', standardOutput.failure);
}

export function addInspectCommand(parent: Command): void {
  const inspect = parent
    .command('inspect')
    .description('boot, then run monitor commands such as residentlist, liblist or help')
    .argument('<command...>', 'monitor commands, each followed by its arguments')
    .action(async (words: string[], flags: SystemFlags) => {
      // This module is loaded late, so that `execscope run` does not pay for the app's session.
      const { runInspect } = await import('./inspect');
      runInspect(words, flags);
      await checkAnswered();
    });
  const run = parent.commands.find((command) => command.name() === 'run');
  for (const option of run?.options ?? [])
    if (MACHINE_OPTIONS.includes(option.name())) inspect.addOption(option);
}
