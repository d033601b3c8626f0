/** Locks ranges of files against other programs that do the same. */
import type { FileHandle } from '../../../../abi/dos/files';
import { RecordLock } from '../../../../abi/dos/notify';
import type { Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { succeeds } from '../../context';
import { askFile } from './handle';

export function LockRecord(
  os: Os,
  file: FileHandle | null,
  offset: number,
  length: number,
  mode: number,
  ticks: number,
): Outcome<boolean> {
  return succeeds(os, () => askFile(os, file, 'LOCK_RECORD', offset, length, mode, ticks));
}

export function UnLockRecord(
  os: Os,
  file: FileHandle | null,
  offset: number,
  length: number,
): Outcome<boolean> {
  return succeeds(os, () => askFile(os, file, 'FREE_RECORD', offset, length));
}

/** Unlocks the records before `end`, or before the first without a file. Says if all were locked. */
const unlockUpTo = procedure('UnLockRecords', (at: number, end: number) => ({
  at,
  end,
  isSound: true,
}))
  .while(
    (os, { at, end }) => at < end && new RecordLock(os.memory, at).rec_FH !== null,
    (loop) =>
      loop
        .let('wasLocked', (os, { at }) => {
          const { rec_FH, rec_Offset, rec_Length } = new RecordLock(os.memory, at);
          return UnLockRecord(os, rec_FH, rec_Offset, rec_Length);
        })
        .set('isSound', (_, { isSound, wasLocked }) => isSound && wasLocked)
        .set('at', (_, { at }) => at + RecordLock.size),
  )
  .returns((_, { isSound }) => isSound);

const lockAll = procedure('LockRecords', (first: number, ticks: number) => ({
  first,
  at: first,
  ticks,
}))
  .onError((os, { first, at }) => unlockUpTo(os, first, at))
  .while(
    (os, { at }) => new RecordLock(os.memory, at).rec_FH !== null,
    (loop) =>
      loop
        .do((os, { at, ticks }) => {
          const { rec_FH, rec_Offset, rec_Length, rec_Mode } = new RecordLock(os.memory, at);
          return askFile(os, rec_FH, 'LOCK_RECORD', rec_Offset, rec_Length, rec_Mode, ticks);
        })
        .set('at', (_, { at }) => at + RecordLock.size),
  )
  .returns(() => undefined);

/** Locks all of the records, or none. */
export function LockRecords(os: Os, records: number, ticks: number): Outcome<boolean> {
  return succeeds(os, () => lockAll(os, records, ticks));
}

export function UnLockRecords(os: Os, records: number): Outcome<boolean> {
  return unlockUpTo(os, records, os.memory.size);
}
