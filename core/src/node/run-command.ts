/** `execscope run`, and what `sweep` shares with it. */
import { setFlagsFromString } from 'node:v8';
import { type Command, Option } from 'commander';
import type { Report } from '../checks/report';
import { formatReport, printable } from '../checks/report-text';
import type { SourceFinder } from '../checks/source-finder';
import { createSystem, runToEnd } from '../session/run-program';
import type { System } from '../session/system';
import type { SystemOptions } from '../session/system-options';
import { collect, collectNaming, parseDate, parseSize, wholeNumber } from './arguments';
import { collectDisk, collectDrive, diskProblems, saveDisks } from './disks';
import { checkWritable, writeTextFile } from './host-files';
import { SnoopFile } from './snoop-file';
import { hostSourceFinder } from './source-folders';
import { type SystemFlags, systemOptions } from './system-options';
import { interactiveStreams, Terminal } from './terminal';

export const EXIT_UNFINISHED = 124;
export const EXIT_NOT_STARTED = 125;
const MAX_STATUS = 255;

export interface RunFlags extends SystemFlags {
  readonly json?: string;
  readonly snoop?: string;
  readonly source?: readonly string[];
  readonly errorExitcode?: number;
}

export function addRunCommand(parent: Command): void {
  programCommand(parent, 'run')
    .description('boot, run one program and report what it did wrong')
    .option('--save-disks', 'write the disks that the program changed back to their files')
    .action(async (path: string, args: string[], flags: RunFlags) => {
      const sources = hostSourceFinder(flags.source ?? [], path);
      const snoop = new SnoopFile(flags.snoop);
      const options = (): SystemOptions => systemOptions(path, args, flags);
      const { system, report } = await runAtTerminal(options, flags, snoop);
      deliver(report, flags, sources);
      if (flags.saveDisks) saveDisks(system, warn);
    });
}

/** A command that takes a program, and the options of the machine that runs it. */
export function programCommand(parent: Command, name: string): Command {
  return parent
    .command(name)
    .argument('<program>', 'an executable, by its host path or its Amiga path')
    .argument('[args...]', 'its arguments; options after the program are its own')
    .passThroughOptions()
    .option('--json <file>', 'also write the report as JSON')
    .addOption(new Option('--cpu <model>', 'the CPU').choices(['68000', '68020']).default('68020'))
    .option('--chip <size>', 'chip memory, such as 512K (default: 2M)', parseSize)
    .option('--fast <size>', 'fast memory, such as 64M (default: 32M, or 8M on a 68000)', parseSize)
    .option(
      '--stack <size>',
      "the program's stack; a larger $STACK: cookie wins (default: 64K)",
      parseSize,
    )
    .option('--volume <name=dir>', 'mount a folder; the current one is Work:', collectNaming)
    .option(
      '--assign <name=path>',
      'assign a name to an Amiga path or a folder; repeat it for several',
      collectNaming,
    )
    .option('--disk <unit=file>', 'insert an image in DF0 to DF3, DH0 or CD0', collectDisk)
    .option('--write-protect <unit>', 'make that disk refuse writes', collectDrive)
    .option('--kicklayout <file>', 'add, drop or reorder resident modules')
    .option('--snoop <file>', 'write each call of an OS function to a file, or with - to stderr')
    .option('--max-instructions <n>', 'stop a runaway program', wholeNumber(1, Infinity))
    .option('--date <iso|now>', 'the clock at boot (default: 2000-01-01T12:00)', parseDate)
    .option('--source <dir>', 'also look here for source files; may be repeated', collect)
    .option('--suppressions <file>', 'silence the findings that it lists; may be repeated', collect)
    .option('--expunge', 'expunge unused libraries at the end, to find what they lose')
    .option('--debug-mem', 'log the free memory before and after every command')
    .option('--scan-walls', 'scan the walls of all blocks at every task switch')
    .option(
      '--error-exitcode <n>',
      'exit with this status when there are findings',
      wholeNumber(0, MAX_STATUS),
    );
}

function warn(message: string): void {
  process.stderr.write(`execscope: ${printable(message)}\n`);
}

export async function runAtTerminal(
  options: () => SystemOptions,
  { json }: RunFlags,
  snoop: SnoopFile,
): Promise<{ system: System; report: Report }> {
  // A boot is over before optimised code could repay its making, and leaves V8 with wrong ideas.
  setFlagsFromString('--no-opt');
  const system = createSystem(() => ({
    ...options(),
    input: 'live',
    interactive: interactiveStreams(),
  }));
  if (json !== undefined) checkWritable(json);
  snoop.follow(system);
  // What went wrong in the boot may be why the program fails, or cannot even be found.
  const explain = (alreadySaid = ''): void => {
    for (const failure of [...system.bootLog.failures, ...diskProblems(system.os)])
      if (!alreadySaid.includes(failure)) warn(failure);
  };
  system.os.events.on('programStarted', () => explain());
  system.os.events.on('programRefused', ({ reason }) => explain(reason));
  const terminal = new Terminal(system);
  const optimise = (): void => setFlagsFromString('--opt');
  system.os.events.on('programStarted', optimise);
  const report = await runToEnd(system, { attend: () => terminal.attend() }).finally(() => {
    optimise();
    terminal.close();
    snoop.flush();
  });
  return { system, report };
}

export function deliver(
  report: Report,
  { json, errorExitcode }: RunFlags,
  sources: SourceFinder,
): void {
  const text = formatReport(report, sources);
  // Making the stream takes a while.
  if (text) process.stderr.write(text);
  if (json !== undefined) writeTextFile(json, `${JSON.stringify(report, null, 2)}\n`);
  process.exitCode = exitStatus(report, errorExitcode);
}

function exitStatus({ findings, returnCode }: Report, errorExitcode: number | undefined): number {
  if (errorExitcode !== undefined && findings.length > 0) return errorExitcode;
  if (returnCode === null) return EXIT_UNFINISHED;
  // The host keeps only eight bits, and 256 must not pass for success.
  return returnCode >= 0 && returnCode <= MAX_STATUS ? returnCode : MAX_STATUS;
}
