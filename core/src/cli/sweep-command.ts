/** Implements `execscope sweep`. */
import type { Command } from 'commander';
import type { FailedCall, Report } from '../checks/report/report';
import { counted, describeCallSite } from '../checks/report/wording';
import { warn } from '../host/channel';
import { StartError } from '../session/program';
import { sweep } from '../session/sweep';
import type { System } from '../session/system';
import type { SystemOptions } from '../session/system-options';
import { wholeNumber } from './arguments';
import { type CommandHost, CommandRun, type FirstRun, type RunFlags } from './command-run';
import { programCommand } from './run-command';
import { systemOptions } from './system-options';
import { withUnchangedFolders } from './unchanged-folders';

export function addSweepCommand(parent: Command, host: CommandHost): void {
  programCommand(parent, 'sweep')
    .description('run a program once for each allocation or open, with that call failing')
    .option(
      '--fail <n>',
      'run only with this failure, and show the output',
      wholeNumber(1, Infinity),
    )
    .action(async (program: string, args: string[], flags: RunFlags & { fail?: number }) => {
      const { fail = 0 } = flags;
      const commandRun = new CommandRun({ program, args, flags }, host);
      const options = withUnchangedFolders(() => systemOptions(program, args, flags));
      const first = await commandRun.attempt(async () => {
        const run = await commandRun.runAtTerminal(() => ({ ...options(), failAt: fail }));
        if (!commandRun.interruption.signal.aborted) checkReached(run.system, fail);
        return run;
      });
      await commandRun.writeResults(
        fail ? first.report : await tryEachFailure(commandRun, first, options),
      );
    });
}

function checkReached({ checks }: System, fail: number): void {
  const reached = checks.failureSites?.sites.size ?? 0;
  if (fail <= reached) return;
  throw new StartError(
    `there is no failure ${fail}: the program has ${counted(reached, 'call site')} that can fail`,
  );
}

function showProgress(failure: FailedCall, total: number, whySkipped: string | null): void {
  const skipped = whySkipped === null ? '' : ` (skipped, since ${whySkipped})`;
  warn(`failure ${failure.number} of ${total}: ${describeCallSite(failure)}${skipped}`);
}

function tryEachFailure(
  commandRun: CommandRun,
  first: FirstRun,
  options: () => SystemOptions,
): Promise<Report> {
  const { interactive, events, hasUser } = first.system.options;
  return commandRun.furtherRuns(first, (onReport) =>
    sweep({
      baseline: first.system,
      report: first.report,
      options: () => ({ ...options(), interactive, events, hasUser }),
      signal: commandRun.interruption.signal,
      drainOutput: commandRun.live.drainOutput,
      onProgress: showProgress,
      onReport,
      onSystem: (next, { number, call }) => commandRun.follow(next, `failure ${number}: ${call}`),
    }),
  );
}
