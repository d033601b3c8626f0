/** Asks handlers about files, directories and volumes. */
import type { Action } from '../../../../abi/dos/actions';
import { FileInfoBlock, type InfoData, ST } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import type { FileHandle, FileLock } from '../../../../abi/dos/files';
import { readBString, readString, writeString } from '../../../../abi/memory';
import { freeSystem, newStruct } from '../../../exec/memory/heap';
import { followUp, whenComplete } from '../../../kernel/calls/activation';
import type { Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { SetIoErr, succeeds, transact } from '../../context';
import { allocated, hasCode } from '../../dos-error';
import { ask, handlerFault } from '../ask';
import { ticksOf } from '../dates';
import { askFlushed } from '../io/buffer';
import { portOfLock, releaseLock } from '../places';
import { lockObject } from './locks';

/** A directory with more entries than this is taken to have no end. */
const MAX_ENTRIES = 200_000;

/** This is a FileInfoBlock as plain data. The date is in ticks. */
export interface ObjectInfo {
  readonly name: string;
  readonly isDirectory: boolean;
  readonly type: number;
  readonly size: number;
  readonly blocks: number;
  readonly protection: number;
  readonly date: number;
  readonly comment: string;
}

/** A handler need not fill in every field, so this reads them without the checks. */
export function objectInfo(os: Os, { address }: FileInfoBlock): ObjectInfo {
  const { raw } = os.memory;
  const info = new FileInfoBlock(raw, address);
  const type = info.fib_DirEntryType;
  return {
    name: readString(raw, info.fib_FileName.address),
    isDirectory: type > 0 && type !== ST.SOFTLINK,
    type,
    size: info.fib_Size,
    blocks: info.fib_NumBlocks,
    protection: info.fib_Protection,
    date: ticksOf(info.fib_Date),
    comment: readString(raw, info.fib_Comment.address),
  };
}

interface Examination {
  readonly port: number;
  readonly action: Action;
  readonly info: FileInfoBlock;
}

/** A handler gives names as BCPL strings, and programs expect C strings. */
const convertNames = followUp(
  'ConvertNames',
  (os, isFound: unknown, { port, action, info }: Examination) => {
    if (isFound === false) return false;
    const { raw } = os.memory;
    const { fib_FileName, fib_Comment } = info;
    if (raw.read8(fib_FileName.address) >= fib_FileName.length)
      throw handlerFault(os, port, action, 'with a name that is longer than fib_FileName');
    for (const { address, length } of [fib_FileName, fib_Comment])
      writeString(os.memory, address, readBString(raw, address).slice(0, length - 1));
    return true;
  },
);

export function examineInto(os: Os, lock: FileLock | null, info: FileInfoBlock): Outcome<boolean> {
  const [port, action] = [portOfLock(os, lock), 'EXAMINE_OBJECT'] as const;
  return convertNames(os, ask(os, port, action, lock, info), { port, action, info });
}

const falseAtEnd = whenComplete('FalseAtEnd', (_os, { value, error }, _: null) => {
  if (error && !hasCode(error, ERROR.NO_MORE_ENTRIES)) throw error;
  return value === true;
});

/** Returns false at the end of the directory. */
export function examineNext(os: Os, lock: FileLock | null, info: FileInfoBlock): Outcome<boolean> {
  const [port, action] = [portOfLock(os, lock), 'EXAMINE_NEXT'] as const;
  const found = falseAtEnd(os, () => ask(os, port, action, lock, info), null);
  return convertNames(os, found, { port, action, info });
}

function examineFileInto(os: Os, file: FileHandle | null, info: FileInfoBlock): Outcome<boolean> {
  const outcome = askFlushed(os, file, 'EXAMINE_FH', info);
  return convertNames(os, outcome, { port: file?.fh_Type ?? 0, action: 'EXAMINE_FH', info });
}

export function Examine(os: Os, lock: FileLock | null, info: FileInfoBlock): Outcome<boolean> {
  return succeeds(os, () => examineInto(os, lock, info));
}

/** Tells a program of the end of a directory as it expects. */
export const failAtEnd = followUp('FailAtEnd', (os, isFound: boolean, _: null) => {
  if (!isFound) SetIoErr(os, ERROR.NO_MORE_ENTRIES);
  return isFound;
});

export function ExNext(os: Os, lock: FileLock | null, info: FileInfoBlock): Outcome<boolean> {
  return transact(os, false, () => failAtEnd(os, examineNext(os, lock, info), null));
}

export function ExamineFH(os: Os, file: FileHandle | null, info: FileInfoBlock): Outcome<boolean> {
  return succeeds(os, () => examineFileInto(os, file, info));
}

export function Info(os: Os, lock: FileLock | null, info: InfoData): Outcome<boolean> {
  return succeeds(os, () => ask(os, portOfLock(os, lock), 'INFO', lock, info));
}

export const examineLock = procedure('ExamineLock', (lock: FileLock | null) => ({ lock }))
  .let('info', (os) => allocated(newStruct(os, FileInfoBlock)))
  .finally((os, { info }) => freeSystem(os, info))
  .do((os, { lock, info }) => examineInto(os, lock, info))
  .returns((os, { info }) => objectInfo(os, info));

export const examineFile = procedure('ExamineFile', (file: FileHandle | null) => ({ file }))
  .let('info', (os) => allocated(newStruct(os, FileInfoBlock)))
  .finally((os, { info }) => freeSystem(os, info))
  .do((os, { file, info }) => examineFileInto(os, file, info))
  .returns((os, { info }) => objectInfo(os, info));

export const examineName = procedure('ExamineName', (name: string) => ({ name }))
  .let('lock', (os, { name }) => lockObject(os, name))
  .finally((os, { lock }) => releaseLock(os, lock))
  .returns((os, { lock }) => examineLock(os, lock));

export const listDirectory = procedure('ListDirectory', (lock: FileLock | null) => ({
  lock,
  entries: [] as readonly ObjectInfo[],
}))
  .let('info', (os) => allocated(newStruct(os, FileInfoBlock)))
  .finally((os, { info }) => freeSystem(os, info))
  .let('hasMore', (os, { lock, info }) => examineInto(os, lock, info))
  .while(
    (_, { hasMore }) => hasMore,
    (loop) =>
      loop
        .set('hasMore', (os, { lock, info }) => examineNext(os, lock, info))
        .set('entries', (os, { lock, info, entries, hasMore }) => {
          if (!hasMore) return entries;
          const entry = objectInfo(os, info);
          const isRepeat = [entries[0], entries.at(-1)].some((each) => each?.name === entry.name);
          if (isRepeat || entries.length === MAX_ENTRIES)
            throw handlerFault(
              os,
              portOfLock(os, lock),
              'EXAMINE_NEXT',
              'with entries without end',
            );
          return [...entries, entry];
        }),
  )
  .returns((_, { entries }) => entries);
