/** Refuses a command line on which an output would destroy an input, a program or another output. */
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { debugInfoOf } from '../debuginfo/debug-info';
import type { Executable } from '../formats/executable';
import { isExecutable } from '../formats/parse-executable';
import { STDIN } from '../host/channel';
import { identityOf, targetOf } from '../host/file-identity';
import type { OutputFile } from '../host/output-file';
import type { HostSources } from '../host/source-folders';
import { StartError } from '../session/program';
import { isSaved } from './disks';
import type { SystemFlags } from './system-options';

/** This is enough for the magic number of every format. */
const SNIFFED_BYTES = 16;

/** A use is a file and its role, in words that complete "it is". */
type Use = readonly [file: string | number, role: string];

export interface Inputs {
  readonly program: string;
  readonly args: readonly string[];
  readonly flags: SystemFlags;
}

function holdsExecutable(path: string): boolean {
  try {
    if (!statSync(path).isFile()) return false;
    const [start, descriptor] = [new Uint8Array(SNIFFED_BYTES), openSync(path, 'r')];
    try {
      return isExecutable(start.subarray(0, readSync(descriptor, start)));
    } finally {
      closeSync(descriptor);
    }
  } catch {
    // What cannot be read cannot be run either.
    return false;
  }
}

function refuseIfAmong(uses: readonly Use[], path: string, action: string): void {
  const identity = identityOf(path);
  const [, role] = uses.find(([file]) => identity !== null && identityOf(file) === identity) ?? [];
  if (role) throw new StartError(`cannot ${action} ${path}: it is ${role}`);
}

/**
 * The modules of a kicklayout, and a program with an Amiga path, are recognised by being
 * executables.
 */
function refuseIfNeeded(uses: readonly Use[], path: string, action: string): void {
  refuseIfAmong(uses, path, action);
  if (holdsExecutable(path)) throw new StartError(`cannot ${action} ${path}: it is an executable`);
}

export function checkOverwrites(
  outputs: readonly OutputFile[],
  { program, args, flags }: Inputs,
): void {
  const { kicklayout, events, mountlist = [], suppressions = [], disk = [] } = flags;
  const read: Use[] = [
    [program, 'the program'],
    ...(kicklayout === undefined ? [] : [[kicklayout, 'the kicklayout'] as const]),
    ...(events === undefined ? [] : [[events, 'the events file'] as const]),
    ...mountlist.map((path): Use => [path, 'a MountList']),
    ...suppressions.map((path): Use => [path, 'a suppressions file']),
  ];
  for (const [drive, path] of disk) if (isSaved(drive, flags)) refuseIfNeeded(read, path, 'save');

  const inputs: Use[] = [
    ...read,
    ...disk.map(([drive, path]): Use => [path, `the disk in ${drive}`]),
    [STDIN, 'standard input'],
    ...args.map((path): Use => [path, "one of the program's arguments"]),
  ];
  const written: Use[] = [];
  for (const { option, path, exists, isStream } of outputs) {
    if (exists) refuseIfNeeded(inputs, path, 'write');
    if (isStream) continue;
    refuseIfAmong(written, path, 'write');
    written.push([path, `also given to ${option}`]);
  }
}

/** Refuses an output that would overwrite a source file that the program's debug data names. */
export function checkSources(
  outputs: readonly OutputFile[],
  executable: Executable,
  sources: HostSources,
): void {
  const replaced = outputs.filter(({ exists, isStream }) => exists && !isStream);
  if (replaced.length === 0) return;
  const files = debugInfoOf(executable).sourceFiles();
  for (const { path } of replaced) {
    // Looking for all sources is slow, so only those with the output's name are looked for.
    const name = basename(targetOf(path)).toLowerCase();
    const uses = files
      .filter((file) => file.toLowerCase().endsWith(name))
      .flatMap((file) => sources.pathOf(file) ?? [])
      .map((source): Use => [source, 'a source file of the program']);
    refuseIfAmong(uses, path, 'write');
  }
}
