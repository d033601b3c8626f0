/** Converts the command line's options to a system's. */
import { existsSync } from 'node:fs';
import { basename, dirname, isAbsolute, resolve } from 'node:path';
import { FormatError } from '../formats/format-error';
import { parseKicklayout } from '../formats/kicklayout';
import { neighboursOf, readProgramFile } from '../host/host-files';
import { isHostFolder, Mounts, type NamedPath } from '../host/mounts';
import { joinPath } from '../os/dos/client/fs/path-strings';
import { escaped } from '../os/dos/shell/command-line';
import type { Variable } from '../os/dos/state';
import { applyKicklayout, type Layout } from '../session/kicklayout';
import { readMountLists } from '../session/mountlists';
import { prepareCommand, StartError, toLatin1 } from '../session/program';
import { readSuppressions, type RunOptions } from '../session/run-program';
import type { SystemOptions } from '../session/system-options';
import { type DiskFlags, insertions } from './disks';

export interface SystemFlags
  extends
    DiskFlags,
    Pick<
      RunOptions,
      'cpu' | 'fpu' | 'chip' | 'fast' | 'screen' | 'stack' | 'date' | 'maxInstructions'
    > {
  readonly volume?: readonly NamedPath[];
  readonly assign?: readonly NamedPath[];
  readonly env?: readonly Variable[];
  readonly mountlist?: readonly string[];
  readonly kicklayout?: string;
  readonly events?: string;
  readonly suppressions?: readonly string[];
  readonly workbench?: boolean;
  readonly expunge?: boolean;
  readonly debugMem?: boolean;
  readonly scanWalls?: boolean;
  readonly uninitialised?: boolean;
  readonly allocator?: readonly string[];
}

/** Files are named relative to the kicklayout. */
function readLayout(path: string): Layout {
  const readModule = (name: string): Uint8Array => {
    try {
      return readProgramFile(resolve(dirname(path), name)).bytes;
    } catch (error) {
      throw new FormatError((error as Error).message.replace(/^.*: /s, ''));
    }
  };
  try {
    return applyKicklayout(parseKicklayout(readProgramFile(path).bytes), readModule);
  } catch (error) {
    throw error instanceof FormatError ? new StartError(`${path}, ${error.message}`) : error;
  }
}

/** Windows would take `C:Avail` or `T:` for a path from the current folder of a drive. */
function hidesAmigaPath(path: string): boolean {
  return process.platform === 'win32' && /^[a-z]:(?![/\\])/i.test(path);
}

/** What exists on the host is a host path. Anything else is left for the shell to find. */
export function isHostPath(program: string): boolean {
  if (hidesAmigaPath(program)) return false;
  return existsSync(program) || isAbsolute(program) || /^(\.{0,2}[/\\]|[a-z]:\\)/i.test(program);
}

type Request = Parameters<typeof prepareCommand>[0];

/** An icon stands for a file, so a path on the host becomes the Amiga's for it. */
function workbenchRequest(args: string[], flags: SystemFlags, mounts: Mounts): Partial<Request> {
  const pathOf = (arg: string): string => {
    if (hidesAmigaPath(arg) || !existsSync(arg)) return arg;
    if (isHostFolder(arg)) return mounts.pathOf(arg, true);
    return joinPath(mounts.pathOf(dirname(arg), true), basename(arg));
  };
  const workbench = flags.stack === undefined ? "icon's stack" : 'own stack';
  return { workbench, argumentLine: args.map((arg) => `"${escaped(pathOf(arg))}"`).join(' ') };
}

export function systemOptions(program: string, args: string[], flags: SystemFlags): SystemOptions {
  return optionsFor(flags, (mounts) => ({
    args,
    ...(isHostPath(program)
      ? {
          ...readProgramFile(program),
          home: mounts.pathOf(dirname(program), true),
          readNeighbour: neighboursOf(program),
        }
      : { name: program }),
    ...(flags.workbench && workbenchRequest(args, flags, mounts)),
  }));
}

/** The shell reads a script as any other file, so a folder that no volume reaches is mounted. */
function amigaPathOf(script: string, mounts: Mounts): string {
  if (!isHostPath(script)) return toLatin1(script);
  const { name } = readProgramFile(script);
  return joinPath(mounts.pathOf(dirname(script), true), toLatin1(name));
}

/** Without a script, the shell reads standard input. */
export function shellOptions(
  script: string | undefined,
  args: string[],
  flags: SystemFlags,
): SystemOptions {
  return optionsFor(flags, (mounts) =>
    script === undefined
      ? { name: 'The shell', script: { kind: 'console' } }
      : { name: script, args, script: { kind: 'file', path: amigaPathOf(script, mounts) } },
  );
}

function optionsFor(flags: SystemFlags, requestWith: (mounts: Mounts) => Request): SystemOptions {
  const {
    volume = [],
    assign = [],
    kicklayout,
    stack,
    cpu,
    fpu,
    chip,
    fast,
    date,
    maxInstructions,
  } = flags;
  const mounts = new Mounts(volume, assign);
  const assigns = assign.map(([name, path]): NamedPath => [
    name,
    isHostFolder(path) && !hidesAmigaPath(path) ? mounts.pathOf(path, false) : toLatin1(path),
  ]);
  const request = requestWith(mounts);
  return {
    cpu,
    fpu,
    chip,
    fast,
    screen: flags.screen,
    date,
    maxInstructions,
    ...(kicklayout !== undefined && readLayout(kicklayout)),
    flushHandlers: flags.saveDisks,
    expunge: flags.expunge,
    debugMem: flags.debugMem,
    scanWalls: flags.scanWalls,
    uninitialised: flags.uninitialised,
    allocators: flags.allocator,
    suppressions: flags.suppressions?.flatMap((path) =>
      readSuppressions(path, readProgramFile(path).bytes),
    ),
    disks: insertions(flags),
    mounts: readMountLists(
      (flags.mountlist ?? []).map((path) => ({ ...readProgramFile(path), path })),
    ),
    volumes: mounts.volumes,
    assigns,
    command: prepareCommand({ ...request, stack, variables: flags.env }),
  };
}
