/** These commands decide and show where the shell finds a command. */
import { FIBF, RETURN, SAME_LOCK } from '../../../../abi/dos/dos';
import { Segment } from '../../../../abi/dos/dos-list';
import { ERROR } from '../../../../abi/dos/errors';
import { PathNode } from '../../../../abi/dos/process';
import { readBString } from '../../../../abi/memory';
import { toBptr } from '../../../../abi/types';
import { freeSystem, newStruct } from '../../../exec/memory/heap';
import type { Os } from '../../../kernel/os';
import { SameLock } from '../../client/fs/locks';
import { lastName } from '../../client/fs/path-strings';
import { commandPath } from '../../client/process/cli';
import { AddSegment, FindSegment, RemSegment, residents } from '../../client/process/load-seg';
import { UnLoadSeg } from '../../client/process/segments';
import { must } from '../../context';
import { allocated, DosError } from '../../dos-error';
import { type Arguments, builtin, Failure } from '../builtin';
import { call, ifPossible, type Steps } from '../coroutine';
import {
  concerning,
  examine,
  lockAt,
  lockDirectory,
  nameOf,
  printLines,
  unlock,
  withLock,
} from '../dos-calls';
import { type Found, pathLocks } from '../find-command';
import { loadFile } from '../run-program';
import { thisCli } from '../state';

const NAME_WIDTH = 24;

function appendToPath(os: Os, held: number): void {
  const last = commandPath(os, thisCli(os)).at(-1);
  const node = allocated(newStruct(os, PathNode));
  node.path_Lock = lockAt(os, held);
  if (last) last.path_Next = toBptr(node.address);
  else thisCli(os).cli_CommandDir = toBptr(node.address);
}

function* removeFromPath(held: number): Steps {
  yield* call((os) => {
    const nodes = commandPath(os, thisCli(os));
    const at = nodes.findIndex(({ path_Lock }) => path_Lock?.address === held);
    const [before, node] = [nodes[at - 1], nodes[at]];
    if (!node) return;
    if (before) before.path_Next = node.path_Next;
    else thisCli(os).cli_CommandDir = node.path_Next;
    freeSystem(os, node);
  });
  yield* unlock(held);
}

/** Returns the path's own lock on a directory, if it has one. */
function* findInPath(held: number): Steps<number | null> {
  for (const each of yield* call(pathLocks)) {
    const same = yield* call((os) => SameLock(os, lockAt(os, each), lockAt(os, held)));
    if (same === SAME_LOCK.SAME) return each;
  }
  return null;
}

function* changePath(name: string, removes: boolean): Steps {
  const held = yield* lockDirectory(name);
  const known = yield* findInPath(held);
  if (!known && !removes) return yield* call((os) => appendToPath(os, held));
  yield* unlock(held);
  if (known && removes) yield* removeFromPath(known);
}

export const Path = builtin(
  'Path',
  'PATH/M,ADD/S,SHOW/S,RESET/S,REMOVE/S,QUIET/S',
  function* (args) {
    if (args.has('RESET')) for (const held of yield* call(pathLocks)) yield* removeFromPath(held);
    try {
      for (const name of args.list('PATH'))
        yield* concerning(name, changePath(name, args.has('REMOVE')));
    } catch (error) {
      throw error instanceof DosError
        ? new Failure(RETURN.ERROR, error.code, error.message)
        : error;
    }
    if (!args.has('SHOW') && (args.has('PATH') || args.has('RESET'))) return;
    const names: string[] = [];
    for (const held of yield* call(pathLocks))
      names.push((yield* ifPossible(nameOf(held))) ?? 'a volume that is not mounted');
    yield* printLines(['Current_directory', ...names, 'C:']);
  },
);

function residentName({ memory, address }: Segment): string {
  return readBString(memory, address + Segment.size);
}

function residentRows(os: Os, withSystem: boolean): string[] {
  return [...residents(os)]
    .filter(({ seg_UC }) => seg_UC >= 0 || withSystem)
    .map(
      (each) =>
        `${residentName(each).padEnd(NAME_WIDTH)} ${each.seg_UC < 0 ? 'SYSTEM' : each.seg_UC}`,
    );
}

function* makeResident(name: string, file: string, args: Arguments): Steps {
  const { protection } = yield* concerning(file, examine(file));
  if (!(protection & FIBF.PURE) && !args.has('PURE'))
    throw new Failure(
      RETURN.WARN,
      ERROR.OBJECT_WRONG_TYPE,
      `${file} lacks the pure bit; give PURE to load it anyway`,
    );
  const old = args.has('ADD') ? 0 : yield* call((os) => FindSegment(os, name, 0, false));
  const segList = yield* concerning(file, loadFile(file));
  try {
    if (old) yield* call((os) => must(os, RemSegment(os, old)));
    yield* call((os) => must(os, AddSegment(os, name, segList, args.has('SYSTEM') ? -1 : 0)));
  } catch (error) {
    yield* call((os) => UnLoadSeg(os, segList));
    throw error;
  }
}

export const Resident = builtin(
  'Resident',
  'NAME,FILE,REMOVE/S,ADD/S,REPLACE/S,PURE=FORCE/S,SYSTEM/S',
  function* (args, shell) {
    const file = args.text('FILE') ?? args.text('NAME');
    if (file === undefined) {
      const internal = shell.builtins().map(({ name }) => `${name.padEnd(NAME_WIDTH)} INTERNAL`);
      const loaded = yield* call((os) => residentRows(os, args.has('SYSTEM')));
      return yield* printLines([
        `${'NAME'.padEnd(NAME_WIDTH)} USE COUNT`,
        '',
        ...loaded,
        ...internal,
      ]);
    }
    const name = lastName(args.text('NAME') ?? file);
    const known = yield* shell.findAll(args.has('REMOVE') ? name : file);
    const segment = args.has('REMOVE') && (yield* call((os) => FindSegment(os, name, 0, false)));
    if (segment)
      yield* concerning(
        name,
        call((os) => must(os, RemSegment(os, segment))),
      );
    // Scripts often make the commands of C: resident, which here they are already.
    else if (known[0]?.kind === 'builtin') return;
    else if (args.has('REMOVE')) throw new Failure(RETURN.WARN, ERROR.OBJECT_NOT_FOUND);
    else yield* makeResident(name, file, args);
  },
);

function* describe(found: Found): Steps<string> {
  if (found.kind === 'builtin') return `INTERNAL ${found.command.name}`;
  if (found.kind === 'host') return `OPEN ${found.name}`;
  if (found.kind !== 'resident') return yield* withLock(found.path, nameOf);
  return `RES ${yield* call((os) => residentName(new Segment(os.memory, found.segment)))}`;
}

export const Which = builtin('Which', 'FILE/A,NORES/S,RES/S,ALL/S', function* (args, shell) {
  const all = (yield* shell.findAll(args.required('FILE'))).filter(({ kind }) =>
    kind === 'file' || kind === 'directory' ? !args.has('RES') : !args.has('NORES'),
  );
  for (const found of args.has('ALL') ? all : all.slice(0, 1))
    yield* printLines([yield* describe(found)]);
  return all.length > 0 ? RETURN.OK : RETURN.WARN;
});
