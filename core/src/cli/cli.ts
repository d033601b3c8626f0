import { Command, CommanderError } from 'commander';
import { standardError, standardOutput, warn } from '../host/channel';
import { interruptionSignal } from '../host/interruption';
import { StartError } from '../session/program';
import { wholeNumber } from './arguments';
import type { CommandHost } from './command-run';
import { EXIT_NOT_STARTED } from './exit-status';
import { addExploreCommand } from './explore-command';
import { addInspectCommand } from './inspect-command';
import { addRunCommand } from './run-command';
import { addShellCommand } from './shell-command';
import { addSweepCommand } from './sweep-command';

export interface AppRequest {
  /** This is the path of a readable executable or project. */
  readonly program?: string;
  readonly web?: boolean;
  readonly port?: number;
}

export interface CommandLineHost extends CommandHost {
  readonly openApp: (request: AppRequest) => Promise<void>;
}

/** Carries out a command line, and leaves its status in `process.exitCode`. */
export async function runCommandLine(
  argv: readonly string[],
  host: CommandLineHost,
): Promise<void> {
  const cli = new Command('execscope')
    .description('A system monitor and leak hunter for an emulated AmigaOS Exec.')
    .version(host.version)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => standardOutput.write(text),
      writeErr: (text) => standardError.write(text),
    })
    .argument('[program]', 'an Amiga executable or a project to open in the app')
    .option('--web', 'serve the app to a browser instead of opening its own window')
    .option(
      '--port <n>',
      'the loopback port for the browser (default: any free one)',
      wholeNumber(0, 65535),
    )
    .action(async (program: string | undefined, flags: AppRequest) => {
      // This module is loaded late, since it brings in zod, which takes longer to load than a boot
      // does.
      const { checkOpenable } = await import('../host/named-files');
      if (program !== undefined) checkOpenable(program);
      await host.openApp({ ...flags, program });
    });
  addRunCommand(cli, host);
  addSweepCommand(cli, host);
  addExploreCommand(cli, host);
  addShellCommand(cli, host);
  addInspectCommand(cli);
  cli
    .command('dap')
    .description('serve the Debug Adapter Protocol to an editor, on standard input and output')
    .action(async () => {
      // This module is loaded late, so that `execscope run` does not pay for it.
      const { serveOnStandardStreams } = await import('../dap/serve');
      await serveOnStandardStreams(host.version);
    });

  try {
    await cli.parseAsync(argv);
  } catch (error) {
    process.exitCode = statusAfter(error);
  }
  for (const channel of [standardOutput, standardError]) await channel.finish(interruptionSignal);
}

function statusAfter(error: unknown): number {
  // Commander has already said what was wrong, or has shown the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_NOT_STARTED;
  if (!(error instanceof StartError)) throw error;
  warn(error.message);
  return EXIT_NOT_STARTED;
}
