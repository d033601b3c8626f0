/** Implements `execscope sweep`. */
import type { Command } from 'commander';
import type { FailedCall, Report } from '../checks/report/report';
import { counted, describeCallSite } from '../checks/report/wording';
import { warn } from '../host/channel';
import { OverlayStorage } from '../os/dos/handlers/storage/overlay-storage';
import { REMEMBERED_BYTES, RememberedStorage } from '../os/dos/handlers/storage/remembered-storage';
import { StartError } from '../session/program';
import { sweep } from '../session/sweep';
import type { System } from '../session/system';
import type { SystemOptions } from '../session/system-options';
import { wholeNumber } from './arguments';
import { type CommandHost, CommandRun, type FirstRun, type RunFlags } from './command-run';
import { programCommand } from './run-command';
import { systemOptions } from './system-options';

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

/** Makes every run see the same folders: the host is read once, and each run gets new overlays. */
function withUnchangedFolders(options: () => SystemOptions): () => SystemOptions {
  let direct: SystemOptions | undefined;
  const room = { bytes: REMEMBERED_BYTES };
  const bases: RememberedStorage[] = [];
  return () => {
    direct ??= options();
    return {
      ...direct,
      volumes: direct.volumes?.map((volume, index) => ({
        ...volume,
        storage: new OverlayStorage((bases[index] ??= new RememberedStorage(volume.storage, room))),
      })),
    };
  };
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

async function tryEachFailure(
  commandRun: CommandRun,
  first: FirstRun,
  options: () => SystemOptions,
): Promise<Report> {
  const { interruption } = commandRun;
  const { interactive } = first.system.options;
  // The further runs would wait in vain for the same Ctrl-C, and a failure would get the blame.
  if (first.gotBreak) interruption.stopForBreak();
  let soFar = first.report;
  try {
    return await sweep({
      baseline: first.system,
      report: first.report,
      options: () => ({ ...options(), interactive }),
      signal: interruption.signal,
      drainOutput: commandRun.live.drainOutput,
      onProgress: showProgress,
      onReport: (report) => (soFar = report),
      onSystem: (next, { number, call }) => commandRun.follow(next, `failure ${number}: ${call}`),
    });
  } catch (error) {
    if (error instanceof StartError)
      interruption.stop(`a further run could not start: ${error.message}`);
    else if (error !== interruption.signal.reason) throw error;
    // The first run's return code would pass for the success of the whole sweep.
    return { ...soFar, outcome: 'limit', returnCode: null };
  }
}
