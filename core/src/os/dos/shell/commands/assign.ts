import { RETURN } from '../../../../abi/dos/dos';
import { AssignList, DLT, DosList, LDF, LDF_ALL } from '../../../../abi/dos/dos-list';
import { ERROR } from '../../../../abi/dos/errors';
import { chain } from '../../../../abi/guest-error';
import { readString } from '../../../../abi/memory';
import type { Os } from '../../../kernel/os';
import {
  AssignAdd,
  AssignLate,
  AssignLock,
  AssignPath,
  RemAssignList,
} from '../../client/fs/assigns';
import { allEntries, findEntry, RemDosEntry } from '../../client/fs/dos-list';
import { must } from '../../context';
import { DosError } from '../../dos-error';
import { sameName } from '../../handlers/storage/storage';
import { type Arguments, builtin } from '../builtin';
import { call, ifPossible, type Steps } from '../coroutine';
import {
  concerning,
  lockAt,
  lockDirectory,
  nameOf,
  printLines,
  unlock,
  withLock,
} from '../dos-calls';

const NAME_WIDTH = 14;

/** This is a copy of an entry of the DOS list, since the list may change while a handler is asked. */
interface Entry {
  readonly name: string;
  readonly type: number;
  readonly isMounted: boolean;
  readonly path: string;
  readonly locks: readonly number[];
}

function locksOf({ dol_Lock, dol_assign, memory }: DosList): number[] {
  const nodeAt = (address: number): AssignList => new AssignList(memory, address);
  const more = chain("An assign's list", dol_assign.dol_List, (each) => nodeAt(each).al_Next);
  return [dol_Lock, ...Array.from(more, (each) => nodeAt(each).al_Lock)].flatMap(
    (each) => each?.address ?? [],
  );
}

function entriesOf(os: Os, kinds: number): Entry[] {
  return allEntries(os, kinds).map((entry) => {
    const { name, dol_Type: type, dol_Task, dol_assign } = entry;
    const hasPath = type === DLT.LATE || type === DLT.NONBINDING;
    return {
      name,
      type,
      isMounted: dol_Task !== 0,
      path: hasPath ? readString(os.memory, dol_assign.dol_AssignName) : '',
      locks: type === DLT.DIRECTORY ? locksOf(entry) : [],
    };
  });
}

function* show({ name, type, isMounted, path, locks }: Entry): Steps {
  const head = name.padEnd(NAME_WIDTH);
  if (type === DLT.DEVICE) yield* printLines([name]);
  if (type === DLT.VOLUME) yield* printLines([isMounted ? `${name} [Mounted]` : name]);
  if (type === DLT.LATE) yield* printLines([`${head} <${path}>`]);
  if (type === DLT.NONBINDING) yield* printLines([`${head} [${path}]`]);
  for (const [index, held] of locks.entries()) {
    const target = (yield* ifPossible(nameOf(held))) ?? 'a volume that is not mounted';
    yield* printLines([`${index ? '+'.padStart(NAME_WIDTH) : head} ${target}`]);
  }
}

function* showAll(args: Arguments): Steps {
  const sections = [
    ['VOLS', 'Volumes:', LDF.VOLUMES],
    ['DIRS', 'Directories:', LDF.ASSIGNS],
    ['DEVICES', 'Devices:', LDF.DEVICES],
  ] as const;
  const chosen = sections.filter(([key]) => args.has(key));
  for (const [index, [, title, kinds]] of (chosen.length > 0 ? chosen : sections).entries()) {
    yield* printLines(index ? ['', title] : [title]);
    for (const entry of yield* call((os) => entriesOf(os, kinds))) yield* show(entry);
  }
}

function* bind(name: string, target: string, isFirst: boolean): Steps {
  const held = yield* concerning(target, lockDirectory(target));
  try {
    yield* call((os) => must(os, (isFirst ? AssignLock : AssignAdd)(os, name, lockAt(os, held))));
  } catch (error) {
    yield* unlock(held);
    throw error;
  }
}

function* change(name: string, targets: readonly string[], args: Arguments): Steps {
  const isNew = !(yield* call((os) => findEntry(os, name, LDF.ASSIGNS)));
  if (targets.length === 0) yield* call((os) => must(os, AssignLock(os, name, null)));
  for (const [index, target] of targets.entries()) {
    if (args.has('DEFER') || args.has('PATH'))
      yield* call((os) => must(os, (args.has('PATH') ? AssignPath : AssignLate)(os, name, target)));
    else if (args.has('REMOVE'))
      yield* withLock(target, (held) =>
        call((os) => must(os, RemAssignList(os, name, lockAt(os, held)))),
      );
    else yield* bind(name, target, index === 0 && (isNew || !args.has('ADD')));
  }
}

function dismount(os: Os, name: string): void {
  const entry = findEntry(os, name, LDF.DEVICES | LDF.VOLUMES);
  if (!entry) throw new DosError(ERROR.DEVICE_NOT_MOUNTED);
  RemDosEntry(os, entry);
}

export const Assign = builtin(
  'Assign',
  'NAME,TARGET/M,LIST/S,EXISTS/S,DISMOUNT/S,DEFER/S,PATH/S,ADD/S,REMOVE/S,VOLS/S,DIRS/S,DEVICES/S',
  function* (args) {
    const [written, targets] = [args.text('NAME'), args.list('TARGET')];
    if (written === undefined) return yield* showAll(args);
    if (!/^[^:]+:$/.test(written))
      throw new DosError(ERROR.INVALID_COMPONENT_NAME, `${written} must end in a colon`);
    if (['ADD', 'REMOVE', 'PATH', 'DEFER'].filter((key) => args.has(key)).length > 1)
      throw new DosError(ERROR.TOO_MANY_ARGS, 'give only one of ADD, REMOVE, PATH and DEFER');
    if (targets.length > 1 && (args.has('PATH') || args.has('DEFER')))
      throw new DosError(ERROR.TOO_MANY_ARGS);
    const name = written.slice(0, -1);
    if (args.has('EXISTS')) {
      const entry = (yield* call((os) => entriesOf(os, LDF_ALL))).find((each) =>
        sameName(each.name, name),
      );
      yield* entry ? show(entry) : printLines([`${written} not assigned`]);
      return entry ? RETURN.OK : RETURN.WARN;
    }
    if (args.has('DISMOUNT')) yield* call((os) => dismount(os, name));
    else if (targets.length > 0 || !args.has('ADD')) yield* change(name, targets, args);
    return args.has('LIST') ? yield* showAll(args) : RETURN.OK;
  },
);
