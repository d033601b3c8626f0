/**
 * Declares each packet as a function. Its number takes the place of the vector's offset, and
 * dp_Arg1 to dp_Arg5 take the places of the registers.
 */
import { type Memory, readBString } from '../memory';
import type { Struct, StructType } from '../struct';
import {
  APTR,
  BOOL,
  BPTR,
  BSTR,
  DOSBOOL,
  enumOf,
  flagsOf,
  fromBptr,
  LONG,
  MASK,
  STRING,
  toBptr,
  ULONG,
  valueType,
  type ValueType,
} from '../types';
import { DOS_NEGATIVE, DOS_ZERO, DOS_ZERO_WITH_ERROR, type Failure } from '../vectors/failure';
import { bytesOf, fn, type Parameter, type Vector } from '../vectors/vector';
import {
  ACCESS,
  CHANGE,
  DATE,
  DOSFALSE,
  DOSTRUE,
  FIBF,
  FileInfoBlock,
  InfoData,
  OFFSET,
} from './dos';
import { FileHandle, FileLock, LOCK } from './files';
import { NOTIFY_REQUEST, REC } from './notify';
import { ACTION } from './packets';
import { ED, EXALL_CONTROL } from './scanning';

import { d1 as arg1, d2 as arg2, d3 as arg3, d4 as arg4, d5 as arg5 } from '../vectors/vector';

/** A handler gets this argument as text. Whoever sends the packet must find room for it. */
export const BCPL_STRING = valueType<string>(
  'BSTR',
  4,
  BSTR.shape,
  (memory, raw) => (raw ? readBString(memory, fromBptr(raw)) : ''),
  () => {
    throw new Error('A string has no address until it is sent');
  },
);

/** A packet with this result fails unless its dp_Res1 is true. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- success is all that it says
const DONE = valueType<void>(
  DOSBOOL.name,
  4,
  DOSBOOL.shape,
  () => undefined,
  () => DOSTRUE,
);

/** This is a BPTR that must not be zero. */
function bptrTo<T extends Struct>(target: StructType<T>): ValueType<T> {
  const decode = (memory: Memory, raw: number): T => new target(memory, fromBptr(raw));
  const shape = { kind: 'bptr', target: () => target } as const;
  return valueType('BPTR', 4, shape, decode, ({ address }) => toBptr(address));
}

const A_LOCK = bptrTo(FileLock);
const HANDLE = bptrTo(FileHandle);
const INFO_BLOCK = bptrTo(FileInfoBlock);
const INFO_DATA = bptrTo(InfoData);
const SEEK_MODE = enumOf(LONG, OFFSET);

type Parameters<Args extends unknown[]> = { [Index in keyof Args]: Parameter<Args[Index]> };

function returning<Result>(result: ValueType<Result>, fails: Failure) {
  return <Args extends unknown[]>(type: number, ...args: Parameters<Args>): Vector<Args, Result> =>
    fn<Args, Result>(type, result, ...args).with({ fails });
}

const command = returning(DONE, DOS_ZERO);
const question = returning(DOSBOOL, DOS_ZERO_WITH_ERROR);
const count = returning(LONG, DOS_NEGATIVE);
const locking = returning(A_LOCK, DOS_ZERO);
/** A root has no parent, which is no failure. */
const parent = returning(LOCK, DOS_ZERO_WITH_ERROR);

/** The key of a file is its handle's fh_Arg1. */
const KEY = arg1('key', MASK);
const ON_LOCK = arg1('lock', LOCK);
const NAMED_FIRST = [ON_LOCK, arg2('name', BCPL_STRING)] as const;
const NAMED_SECOND = [arg2('lock', LOCK), arg3('name', BCPL_STRING)] as const;
const OPENING = [arg1('file', HANDLE), ...NAMED_SECOND] as const;
const SEEKING = [KEY, arg2('offset', LONG), arg3('mode', SEEK_MODE)] as const;
const RECORD = [KEY, arg2('offset', ULONG), arg3('length', ULONG)] as const;
const SCANNING = [
  ON_LOCK,
  arg2('buffer', APTR),
  arg3('size', LONG),
  arg4('type', enumOf(LONG, ED)),
  arg5('control', EXALL_CONTROL),
] as const;

export const PACKETS = {
  STARTUP: command(
    ACTION.STARTUP,
    arg1('name', BCPL_STRING),
    arg2('startup', BPTR),
    arg3('node', BPTR),
  ),
  DIE: command(ACTION.DIE),

  FINDINPUT: command(ACTION.FINDINPUT, ...OPENING),
  FINDOUTPUT: command(ACTION.FINDOUTPUT, ...OPENING),
  FINDUPDATE: command(ACTION.FINDUPDATE, ...OPENING),
  FH_FROM_LOCK: command(ACTION.FH_FROM_LOCK, arg1('file', HANDLE), arg2('lock', LOCK)),
  END: command(ACTION.END, KEY),
  READ: count(ACTION.READ, KEY, arg2('buffer', APTR), arg3('length', LONG)),
  WRITE: count(ACTION.WRITE, KEY, arg2('buffer', bytesOf('length')), arg3('length', LONG)),
  SEEK: count(ACTION.SEEK, ...SEEKING),
  SET_FILE_SIZE: count(ACTION.SET_FILE_SIZE, ...SEEKING),
  LOCK_RECORD: command(
    ACTION.LOCK_RECORD,
    ...RECORD,
    arg4('mode', enumOf(ULONG, REC)),
    arg5('ticks', ULONG),
  ),
  FREE_RECORD: command(ACTION.FREE_RECORD, ...RECORD),

  LOCATE_OBJECT: locking(ACTION.LOCATE_OBJECT, ...NAMED_FIRST, arg3('mode', enumOf(LONG, ACCESS))),
  CREATE_DIR: locking(ACTION.CREATE_DIR, ...NAMED_FIRST),
  COPY_DIR: locking(ACTION.COPY_DIR, ON_LOCK),
  COPY_DIR_FH: locking(ACTION.COPY_DIR_FH, KEY),
  PARENT: parent(ACTION.PARENT, ON_LOCK),
  PARENT_FH: parent(ACTION.PARENT_FH, KEY),
  SAME_LOCK: question(ACTION.SAME_LOCK, ON_LOCK, arg2('other', LOCK)),
  CHANGE_MODE: command(
    ACTION.CHANGE_MODE,
    arg1('type', enumOf(LONG, CHANGE)),
    arg2('object', BPTR),
    arg3('mode', LONG),
  ),
  FREE_LOCK: command(ACTION.FREE_LOCK, ON_LOCK),

  EXAMINE_OBJECT: command(ACTION.EXAMINE_OBJECT, ON_LOCK, arg2('info', INFO_BLOCK)),
  EXAMINE_NEXT: question(ACTION.EXAMINE_NEXT, ON_LOCK, arg2('info', INFO_BLOCK)),
  EXAMINE_FH: command(ACTION.EXAMINE_FH, KEY, arg2('info', INFO_BLOCK)),
  EXAMINE_ALL: question(ACTION.EXAMINE_ALL, ...SCANNING),
  EXAMINE_ALL_END: command(ACTION.EXAMINE_ALL_END, ...SCANNING),

  MAKE_LINK: command(ACTION.MAKE_LINK, ...NAMED_FIRST, arg3('target', MASK), arg4('soft', BOOL)),
  READ_LINK: count(
    ACTION.READ_LINK,
    ON_LOCK,
    arg2('path', STRING),
    arg3('buffer', APTR),
    arg4('size', ULONG),
  ),
  DELETE_OBJECT: command(ACTION.DELETE_OBJECT, ...NAMED_FIRST),
  RENAME_OBJECT: command(
    ACTION.RENAME_OBJECT,
    ...NAMED_FIRST,
    arg3('newLock', LOCK),
    arg4('newName', BCPL_STRING),
  ),
  SET_PROTECT: command(ACTION.SET_PROTECT, ...NAMED_SECOND, arg4('bits', flagsOf(LONG, FIBF))),
  SET_COMMENT: command(ACTION.SET_COMMENT, ...NAMED_SECOND, arg4('comment', BCPL_STRING)),
  SET_DATE: command(ACTION.SET_DATE, ...NAMED_SECOND, arg4('date', DATE)),
  SET_OWNER: command(ACTION.SET_OWNER, ...NAMED_SECOND, arg4('owner', MASK)),
  ADD_NOTIFY: command(ACTION.ADD_NOTIFY, arg1('request', NOTIFY_REQUEST)),
  REMOVE_NOTIFY: command(ACTION.REMOVE_NOTIFY, arg1('request', NOTIFY_REQUEST)),

  CURRENT_VOLUME: returning(BPTR, DOS_ZERO_WITH_ERROR)(ACTION.CURRENT_VOLUME, KEY),
  INFO: command(ACTION.INFO, ON_LOCK, arg2('info', INFO_DATA)),
  DISK_INFO: command(ACTION.DISK_INFO, arg1('info', INFO_DATA)),
  RENAME_DISK: command(ACTION.RENAME_DISK, arg1('name', BCPL_STRING)),
  FORMAT: command(ACTION.FORMAT, arg1('name', BCPL_STRING), arg2('dosType', MASK)),
  SERIALIZE_DISK: command(ACTION.SERIALIZE_DISK),
  WRITE_PROTECT: command(ACTION.WRITE_PROTECT, arg1('on', DOSBOOL), arg2('key', MASK)),
  MORE_CACHE: returning(LONG, DOS_ZERO)(ACTION.MORE_CACHE, arg1('buffers', LONG)),
  INHIBIT: command(ACTION.INHIBIT, arg1('on', DOSBOOL)),
  IS_FILESYSTEM: question(ACTION.IS_FILESYSTEM),
  FLUSH: command(ACTION.FLUSH),

  WAIT_CHAR: question(ACTION.WAIT_CHAR, arg1('micros', LONG)),
  SCREEN_MODE: command(ACTION.SCREEN_MODE, arg1('mode', LONG)),
  CHANGE_SIGNAL: command(ACTION.CHANGE_SIGNAL, KEY, arg2('port', APTR)),
};

export type Action = keyof typeof PACKETS;
export type ArgumentsOf<A extends Action> =
  (typeof PACKETS)[A] extends Vector<infer Args, ResultOf<A>> ? Args : never;
export type ResultOf<A extends Action> = ReturnType<
  NonNullable<(typeof PACKETS)[A]['result']>['decode']
>;

const BY_TYPE = new Map(Object.entries(PACKETS).map(([name, { offset }]) => [offset, name]));

/** Finds the action that a dp_Type stands for. */
export function actionOf(type: number): Action | undefined {
  return BY_TYPE.get(type) as Action | undefined;
}

export function declarationOf(action: Action): Vector {
  return PACKETS[action];
}

export function nameOfPacket(type: number): string {
  const action = actionOf(type);
  return action ? `ACTION_${action}` : `packet ${type}`;
}

/** Decodes an action's arguments. `values` begins with dp_Arg1. */
export function decodeArguments(
  memory: Memory,
  action: Action,
  values: readonly number[],
): unknown[] {
  return declarationOf(action).parameters.map(({ register, type }) =>
    type.decode(memory, (values[register - 1] ?? 0) >>> 0),
  );
}

export function encodeResult(action: Action, result: unknown): number {
  return declarationOf(action).result?.encode(result) ?? DOSFALSE;
}

/** Returns the dp_Res1 with which an action fails. */
export function failureResultOf(action: Action | undefined): number {
  return action && declarationOf(action).fails === DOS_NEGATIVE ? -1 : DOSFALSE;
}
