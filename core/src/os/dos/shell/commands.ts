/** Finds a command and runs it, as every shell does. */
import { FIBF } from '../../../abi/dos/dos';
import { Segment } from '../../../abi/dos/dos-list';
import { ERROR } from '../../../abi/dos/errors';
import { LOCK } from '../../../abi/dos/files';
import type { CommandLineInterface } from '../../../abi/dos/process';
import { GuestError } from '../../../abi/guest-error';
import { decodeLatin1, encodeLatin1 } from '../../../abi/memory';
import { APTR, BOOL, ULONG } from '../../../abi/types';
import type { Executable } from '../../../formats/executable';
import { andThen, continuation, type Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { newLock, UnLock } from '../client/fs/locks';
import { lastName } from '../client/fs/path-strings';
import { Cli, commandPath, setCliString, SetProgramDir } from '../client/process/cli';
import { FindSegment, readExecutable } from '../client/process/load-seg';
import { freeArgumentLine, newArgumentLine, runOnNewStack } from '../client/process/run-command';
import { loadExecutable, UnLoadSeg } from '../client/process/segments';
import { IoErr, SetIoErr } from '../context';
import { allocated, DosError, orNull } from '../dos-error';
import { entryAt, existing, parentOf, pathOfLock } from '../handlers/volume-paths';
import { resolve, walk } from '../handlers/resolve';
import type { VolumePath } from '../state';

/** A command's code is an executable, or the segments of a resident command. */
export interface FoundCommand {
  readonly code: Executable | number;
  readonly home: VolumePath | null;
}

export function thisCli(os: Os): CommandLineInterface {
  const cli = Cli(os);
  if (!cli) throw new GuestError("A shell's process has lost its CommandLineInterface");
  return cli;
}

/** A bare name is looked for among the resident commands, here, along the path and in C:. */
export function findCommand(os: Os, name: string): FoundCommand {
  const isBare = lastName(name) === name;
  const resident = isBare ? FindSegment(os, name, 0, false) : 0;
  if (resident) return { code: new Segment(os.memory, resident).seg_Seg, home: null };
  const path = isBare ? commandPath(os, thisCli(os)) : [];
  const candidates = [
    resolve(os, name),
    ...path.map(({ path_Lock }) => orNull(() => walk(os, pathOfLock(os, path_Lock), name))),
    isBare ? orNull(() => resolve(os, `C:${name}`)) : null,
  ];
  const volumePath = candidates.find((each) => each && entryAt(os, each)?.isDirectory === false);
  if (!volumePath) throw new DosError(ERROR.OBJECT_NOT_FOUND, 'no such file or command');
  if (existing(os, volumePath).protection & FIBF.EXECUTE) throw new DosError(ERROR.FILE_NOT_OBJECT);
  return { code: readExecutable(os, volumePath), home: parentOf(volumePath) };
}

/** A program can ask for a larger stack by holding the text `$STACK:` and a number. */
function stackCookie({ sections }: Executable): number {
  const cookie = encodeLatin1('$STACK:');
  const [dollar = 0] = cookie;
  for (const { data } of sections) {
    for (let at = data.indexOf(dollar); at >= 0; at = data.indexOf(dollar, at + 1)) {
      if (!cookie.every((byte, offset) => data[at + offset] === byte)) continue;
      const size = parseInt(decodeLatin1(data.subarray(at + cookie.length).subarray(0, 16)), 10);
      if (size > 0) return size;
    }
  }
  return 0;
}

/** Returns the command's return code. Throws a DosError if there is no memory to start it. */
export function startCommand(
  os: Os,
  name: string,
  { code, home }: FoundCommand,
  args: string,
  isMain: boolean,
): Outcome<number> {
  os.events.emit('commandLoading', null);
  const cli = thisCli(os);
  const isResident = typeof code === 'number';
  const stackSize = Math.max(cli.cli_DefaultStack * ULONG.size, isResident ? 0 : stackCookie(code));
  const line = newArgumentLine(os, `${args}\n`);
  const finish = commandEnded(
    line,
    SetProgramDir(os, home && orNull(() => newLock(os, home))),
    isResident,
    cli.cli_DefaultStack,
  );
  setCliString(cli, 'cli_CommandName', name);
  cli.cli_Module = isResident ? code : loadExecutable(os, lastName(name), code);
  // Startup code works out the bounds of its stack from this.
  cli.cli_DefaultStack = Math.ceil(stackSize / ULONG.size);
  SetIoErr(os, 0);
  try {
    return andThen(
      os,
      runOnNewStack(
        os,
        allocated(cli.cli_Module),
        stackSize,
        allocated(line),
        args.length + 1,
        isMain,
      ),
      finish,
    );
  } catch (error) {
    finish.resume(os, 0);
    throw error;
  }
}

const commandEnded = continuation(
  'CommandEnded',
  [APTR, LOCK, BOOL, ULONG],
  (os, line, home, isResident, stack, code) => {
    const cli = thisCli(os);
    cli.cli_ReturnCode = code;
    cli.cli_Result2 = code ? IoErr(os) : 0;
    cli.cli_DefaultStack = stack;
    // A program that detaches itself has taken its segments out of cli_Module.
    if (!isResident) UnLoadSeg(os, cli.cli_Module);
    cli.cli_Module = 0;
    setCliString(cli, 'cli_CommandName', '');
    UnLock(os, SetProgramDir(os, home));
    freeArgumentLine(os, line);
    return code | 0;
  },
);
