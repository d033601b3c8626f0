import { Command, CommanderError } from 'commander';
import { printable } from '../checks/report-text';
import { StartError } from '../session/program';
import { wholeNumber } from './arguments';
import { addInspectCommand } from './inspect-command';
import { addRunCommand, EXIT_NOT_STARTED, EXIT_UNFINISHED } from './run-command';
import { addSweepCommand } from './sweep-command';

export interface AppRequest {
  /** A path that holds a readable executable or project. */
  readonly program?: string;
  readonly web?: boolean;
  readonly port?: number;
}

export interface CommandLineHost {
  readonly version: string;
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
    .argument('[program]', 'an Amiga executable or a project to open in the app')
    .option('--web', 'serve the app to a browser instead of opening its own window')
    .option(
      '--port <n>',
      'the loopback port for the browser (default: any free one)',
      wholeNumber(0, 65535),
    )
    .action(async (program: string | undefined, flags: AppRequest) => {
      // Loaded late, since it brings in zod, which takes longer to load than a boot does.
      const { checkOpenable } = await import('./named-files');
      if (program !== undefined) checkOpenable(program);
      await host.openApp({ ...flags, program });
    });
  addRunCommand(cli);
  addSweepCommand(cli);
  addInspectCommand(cli);

  try {
    await cli.parseAsync(argv);
  } catch (error) {
    process.exitCode = statusAfter(error);
  }
}

function statusAfter(error: unknown): number {
  // Commander has already said what was wrong, or has shown the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_NOT_STARTED;
  // Whoever read the output has gone, as `head` does.
  if ((error as NodeJS.ErrnoException).code === 'EPIPE') return EXIT_UNFINISHED;
  if (!(error instanceof StartError)) throw error;
  process.stderr.write(`execscope: ${printable(error.message)}\n`);
  return EXIT_NOT_STARTED;
}
