/** `execscope sweep`. */
import type { Command } from 'commander';
import type { FailedCall } from '../checks/report';
import { printable } from '../checks/report-text';
import { counted, framePlace } from '../checks/wording';
import { OverlayStorage } from '../os/dos/storage/overlay-storage';
import { REMEMBERED_BYTES, RememberedStorage } from '../os/dos/storage/remembered-storage';
import { StartError } from '../session/program';
import { sweep } from '../session/sweep';
import type { SystemOptions } from '../session/system-options';
import { wholeNumber } from './arguments';
import { deliver, programCommand, runAtTerminal, type RunFlags } from './run-command';
import { SnoopFile } from './snoop-file';
import { hostSourceFinder } from './source-folders';
import { systemOptions } from './system-options';

export function addSweepCommand(parent: Command): void {
  programCommand(parent, 'sweep')
    .description('run a program once for each allocation or open, with that call failing')
    .option(
      '--fail <n>',
      'run only with this failure, and show the output',
      wholeNumber(1, Infinity),
    )
    .action(run);
}

function showProgress({ number, call, stack: [site] }: FailedCall, total: number): void {
  const line = `execscope: failure ${number} of ${total}: ${call}${site ? ` at ${framePlace(site)}` : ''}`;
  process.stderr.write(`${printable(line)}\n`);
}

async function run(
  path: string,
  args: string[],
  { fail, ...flags }: RunFlags & { fail?: number },
): Promise<void> {
  const sources = hostSourceFinder(flags.source ?? [], path);
  // The host is asked each thing once. Each run gets new overlays, so it sees the folders unchanged.
  let direct: SystemOptions | undefined;
  const room = { bytes: REMEMBERED_BYTES };
  const bases: RememberedStorage[] = [];
  const options = (): SystemOptions => {
    direct ??= systemOptions(path, args, flags);
    return {
      ...direct,
      volumes: direct.volumes?.map((volume, index) => ({
        ...volume,
        storage: new OverlayStorage((bases[index] ??= new RememberedStorage(volume.storage, room))),
      })),
    };
  };
  const snoop = new SnoopFile(flags.snoop);
  const { system, report } = await runAtTerminal(
    () => ({ ...options(), failAt: fail ?? 0 }),
    flags,
    snoop,
  );
  const reached = system.checks.failureSites?.sites.size ?? 0;
  if (fail === undefined) {
    const { interactive } = system.options;
    deliver(
      await sweep({
        baseline: system,
        report,
        options: () => ({ ...options(), interactive }),
        onProgress: showProgress,
        onSystem: (next, { number, call }) => snoop.follow(next, `failure ${number}: ${call}`),
      }).finally(() => snoop.flush()),
      flags,
      sources,
    );
  } else if (fail > reached) {
    throw new StartError(
      `there is no failure ${fail}: the program has ${counted(reached, 'call site')} that can fail`,
    );
  } else {
    deliver(report, flags, sources);
  }
}
