/** Declares `execscope shell`. */
import type { Command } from 'commander';
import { type CommandHost, CommandRun, type RunFlags } from './command-run';
import { machineOptions } from './run-command';
import { shellOptions } from './system-options';

export function addShellCommand(parent: Command, host: CommandHost): void {
  const command = parent
    .command('shell')
    .description('boot, run an AmigaDOS shell or one script, and report on each command')
    .argument('[script]', 'a script, by its host path or its Amiga path (default: standard input)')
    .argument('[args...]', 'its arguments; options after the script are its own');
  machineOptions(command)
    .option('--save-disks', 'write the disks that the commands changed back to their files')
    .action(async (script: string | undefined, args: string[], flags: RunFlags) => {
      const commandRun = new CommandRun({ program: script ?? '', args, flags }, host);
      const { system, report } = await commandRun.attempt(() =>
        commandRun.runAtTerminal(() => shellOptions(script, args, flags)),
      );
      await commandRun.writeResults(report, flags.saveDisks ? system : undefined);
    });
}
