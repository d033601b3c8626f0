/**
 * Sets up a program's own shell from its start-up packet. The arguments of that packet are private
 * to AmigaOS, so they are read as AROS documents them in dos/cliinit.h.
 */
import { DOSFALSE, DOSTRUE, MODE } from '../../../../abi/dos/dos';
import { FILE, type FileHandle, LOCK } from '../../../../abi/dos/files';
import type { DosPacket } from '../../../../abi/dos/packets';
import { CommandLineInterface, PRF } from '../../../../abi/dos/process';
import { fromBptr } from '../../../../abi/types';
import type { Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { SetIoErr, thisProcess } from '../../context';
import type { DosError } from '../../dos-error';
import { Close, openByName } from '../io/files';
import { ReplyPkt } from '../packets';
import { copyPath, newCli, numberShell } from './cli';

const SHELL_TYPE = { SYSTEM: -2, ASYNCHRONOUS_SYSTEM: -3 } as const;
const FN = { RUNOUTPUT: 1, USERINPUT: 2, SYSTEM: 4, ASYNC: 8, VALID: 1 << 31 } as const;

/** These are the directory, which the shell takes over, and the CLI that it inherits from. */
interface Inheritance {
  readonly directory: number;
  readonly parent: number;
}

function flagsFor({ dp_Type, dp_Arg2, dp_Arg3 }: DosPacket): number {
  if (dp_Type === SHELL_TYPE.ASYNCHRONOUS_SYSTEM)
    return FN.VALID | FN.SYSTEM | FN.ASYNC | FN.RUNOUTPUT;
  if (dp_Type !== SHELL_TYPE.SYSTEM) return 0;
  return FN.VALID | FN.SYSTEM | (dp_Arg2 ? FN.USERINPUT : 0) | (dp_Arg3 ? 0 : FN.RUNOUTPUT);
}

function streamFor(os: Os, given: number, mode: number): Outcome<FileHandle> {
  return FILE.decode(os.memory, given) ?? openByName(os, '*', mode);
}

/** A failure replies to the packet, and leaves the address of the process in IoErr. */
const refuse = procedure('CliInitFailed', (packet: DosPacket, code: number) => ({ packet, code }))
  .do((os, { packet, code }) => ReplyPkt(os, packet, DOSFALSE, code))
  .do((os) => SetIoErr(os, thisProcess(os).address))
  .returns(() => 0);

const initialise = procedure('CliInit', (packet: DosPacket, inheritance: Inheritance) => ({
  packet,
  ...inheritance,
}))
  .let('cli', (os, { parent }) => {
    const process = thisProcess(os);
    if (process.pr_CLI) return process.pr_CLI;
    const from = parent ? new CommandLineInterface(os.memory, fromBptr(parent)) : null;
    const cli = (process.pr_CLI = newCli(os, from));
    process.pr_Flags |= PRF.FREECLI;
    numberShell(os, process);
    return cli;
  })
  .if(
    (_, { parent, cli }) => parent !== 0 && cli.cli_CommandDir === 0,
    (then) =>
      then.do((os, { parent, cli }) =>
        copyPath(os, new CommandLineInterface(os.memory, fromBptr(parent)), cli),
      ),
  )
  .let('input', (os, { packet }) => streamFor(os, packet.dp_Arg2, MODE.OLDFILE))
  .onError((os, { packet, input }) => !packet.dp_Arg2 && Close(os, input))
  .let('output', (os, { packet }) => streamFor(os, packet.dp_Arg3, MODE.NEWFILE))
  .catch((os, { packet }, error) => (packet ? refuse(os, packet, (error as DosError).code) : 0))
  .returns((os, { packet, directory, cli, input, output }) => {
    cli.cli_StandardInput = input;
    cli.cli_CurrentInput = FILE.decode(os.memory, packet.dp_Arg4) ?? input;
    cli.cli_StandardOutput = cli.cli_CurrentOutput = output;
    cli.cli_Background = packet.dp_Res1 === DOSFALSE;
    if (directory) thisProcess(os).pr_CurrentDir = LOCK.decode(os.memory, directory);
    packet.dp_Res1 = DOSTRUE;
    SetIoErr(os, 0);
    return flagsFor(packet);
  });

export function CliInitNewcli(os: Os, packet: DosPacket): Outcome<number> {
  return initialise(os, packet, { directory: packet.dp_Arg1, parent: 0 });
}

export function CliInitRun(os: Os, packet: DosPacket): Outcome<number> {
  return initialise(os, packet, { directory: packet.dp_Arg5, parent: packet.dp_Arg1 });
}
