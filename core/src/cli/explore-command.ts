/** Implements `execscope explore`. */
import type { Command } from 'commander';
import type { Report } from '../checks/report/report';
import { printable } from '../checks/report/report-text';
import { warn } from '../host/channel';
import { explore } from '../session/explore/explore';
import type { SystemOptions } from '../session/system-options';
import { type CommandHost, CommandRun, type FirstRun, type RunFlags } from './command-run';
import { programCommand } from './run-command';
import { systemOptions } from './system-options';
import { withUnchangedFolders } from './unchanged-folders';

export function addExploreCommand(parent: Command, host: CommandHost): void {
  programCommand(parent, 'explore')
    .description('work each gadget and menu item several times, and report what grows')
    .action(async (program: string, args: string[], flags: RunFlags) => {
      const commandRun = new CommandRun({ program, args, flags }, host);
      const options = withUnchangedFolders(() => ({
        ...systemOptions(program, args, flags),
        hasUser: true,
      }));
      const first = await commandRun.attempt(() => commandRun.runAtTerminal(options));
      await commandRun.writeResults(await tryEachAction(commandRun, first, options()));
    });
}

function tryEachAction(
  commandRun: CommandRun,
  first: FirstRun,
  options: SystemOptions,
): Promise<Report> {
  const { system, report } = first;
  return commandRun.furtherRuns(first, (onReport) =>
    explore({
      report,
      options: {
        ...options,
        events: system.options.events,
        input: system.typed,
        interactive: system.options.interactive,
      },
      signal: commandRun.interruption.signal,
      onProgress: (step, number, total) => warn(printable(`action ${number} of ${total}: ${step}`)),
      onReport,
      onSystem: (next) => commandRun.follow(next, 'exploring'),
    }),
  );
}
