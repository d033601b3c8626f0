/** Finds what the name of a command stands for. */
import { ERROR } from '../../../abi/dos/errors';
import type { Os } from '../../kernel/os';
import { joinPath, lastName } from '../client/fs/path-strings';
import { commandPath } from '../client/process/cli';
import { FindSegment } from '../client/process/load-seg';
import { DosError } from '../dos-error';
import { sameName } from '../handlers/storage/storage';
import { dosState, type HostProgram } from '../state';
import type { Builtin } from './builtin';
import { call, ifPossible, type Steps } from './coroutine';
import { examine, nameOf } from './dos-calls';
import { thisCli, thisShell } from './state';

/** `segment` is the address of the entry in the list of resident commands. */
export type Program =
  | { readonly kind: 'resident'; readonly segment: number }
  | { readonly kind: 'file'; readonly path: string; readonly protection: number }
  | ({ readonly kind: 'host' } & HostProgram);

export type Found =
  | Program
  | { readonly kind: 'builtin'; readonly command: Builtin }
  | { readonly kind: 'directory'; readonly path: string };

export interface Builtins {
  /** AmigaDOS has these in ROM, so they come before any file. */
  readonly internal: readonly Builtin[];
  /** AmigaDOS has these in C:, so a program of that name takes their place. */
  readonly disk: readonly Builtin[];
}

export function pathLocks(os: Os): number[] {
  return commandPath(os, thisCli(os)).flatMap(({ path_Lock }) => path_Lock?.address ?? []);
}

function* objectAt(path: string): Steps<Found | null> {
  try {
    const { isDirectory, protection } = yield* examine(path);
    return isDirectory ? { kind: 'directory', path } : { kind: 'file', path, protection };
  } catch (error) {
    // Without memory, nobody can tell whether the command is there.
    if (!(error instanceof DosError) || error.code === ERROR.NO_FREE_STORE) throw error;
    return null;
  }
}

/** A bare name is looked for here, along the path and in C:. Only here does a directory count. */
function* objectsNamed(name: string, wantsAll: boolean): Steps<Found[]> {
  const here = yield* objectAt(name);
  const found = here ? [here] : [];
  if (lastName(name) !== name) return found;
  for (const held of [...(yield* call(pathLocks)), null]) {
    if (!wantsAll && found.some(({ kind }) => kind === 'file')) break;
    const directory = held ? yield* ifPossible(nameOf(held)) : 'C:';
    const object = directory === null ? null : yield* objectAt(joinPath(directory, name));
    if (object?.kind === 'file') found.push(object);
  }
  return found;
}

function* residentNamed(name: string): Steps<Program[]> {
  const segment = lastName(name) === name && (yield* call((os) => FindSegment(os, name, 0, false)));
  return segment ? [{ kind: 'resident', segment }] : [];
}

function openProgramNamed(os: Os, name: string): Program[] {
  const program = dosState(os).shell.value.command?.openProgram;
  const isMeant = program && thisShell(os).isUsers && sameName(program.name, name);
  return isMeant ? [{ kind: 'host', ...program }] : [];
}

/** Returns what a name can stand for, best first. Unless `wantsAll`, it looks no further than needed. */
export function* findCommands(name: string, builtins: Builtins, wantsAll = false): Steps<Found[]> {
  const among = (commands: readonly Builtin[], wanted: string): Found[] =>
    commands
      .filter((command) => sameName(command.name, wanted))
      .map((command) => ({ kind: 'builtin', command }));
  const inMemory = [
    ...(yield* call((os) => openProgramNamed(os, name))),
    ...among(builtins.internal, name),
    ...(yield* residentNamed(name)),
  ];
  if (inMemory.length > 0 && !wantsAll) return inMemory;
  const objects = yield* objectsNamed(name, wantsAll);
  return [
    ...inMemory,
    ...objects.filter(({ kind }) => kind === 'file'),
    ...among(
      [...builtins.disk, ...(/^C:/i.test(name) ? builtins.internal : [])],
      name.replace(/^C:/i, ''),
    ),
    ...objects.filter(({ kind }) => kind === 'directory'),
  ];
}

/** Finds a program, and nothing else. Throws a DosError that says why there is none. */
export function* findProgram(name: string): Steps<Program> {
  const [found] = yield* findCommands(name, { internal: [], disk: [] });
  if (found && found.kind !== 'builtin' && found.kind !== 'directory') return found;
  try {
    yield* examine(name);
  } catch (error) {
    if (!(error instanceof DosError) || error.code !== ERROR.OBJECT_NOT_FOUND) throw error;
  }
  throw new DosError(ERROR.OBJECT_NOT_FOUND, 'no such file or command');
}
