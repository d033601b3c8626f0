/** Locks ranges of a file. Such a lock keeps out other record locks only, and not Read or Write. */
import { ERROR } from '../../../abi/dos/errors';
import { REC } from '../../../abi/dos/notify';
import { Table } from '../../../machine/checkpoint';
import { procedure } from '../../kernel/calls/procedure';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { Delay } from '../client/delay';
import { DosError } from '../dos-error';
import { dosState, type VolumePath } from '../state';
import { isSamePath } from './volume-paths';

export interface RecordRange {
  /** This is the key of the open file that holds it. */
  readonly key: number;
  readonly offset: number;
  readonly length: number;
  readonly mode: number;
}

/** This has the records that each open file holds, by its key. */
const records = moduleState(() => new Table<number, readonly RecordRange[]>());

function isShared({ mode }: RecordRange): boolean {
  return mode === REC.SHARED || mode === REC.SHARED_IMMED;
}

function conflict(a: RecordRange, b: RecordRange): boolean {
  const overlap = a.offset < b.offset + b.length && b.offset < a.offset + a.length;
  return overlap && !(isShared(a) && isShared(b));
}

/** A handle is never in its own way. */
function collides(os: Os, record: RecordRange, file: VolumePath): boolean {
  return [...records(os)].some(([key, held]) => {
    const other = dosState(os).files.get(key);
    const isRival = key !== record.key && typeof other === 'object' && isSamePath(other, file);
    return isRival && held.some((each) => conflict(each, record));
  });
}

export const lockRecord = procedure(
  'LockRecord',
  (record: RecordRange, file: VolumePath, ticks: number) => {
    const mayWait = record.mode === REC.SHARED || record.mode === REC.EXCLUSIVE;
    return { record, file, ticksLeft: mayWait ? ticks : 0, hasWaited: false };
  },
)
  .do((_, { record }) => {
    if (record.mode > REC.SHARED_IMMED) throw new DosError(ERROR.BAD_NUMBER);
  })
  .while(
    (os, { record, file }) => collides(os, record, file),
    (loop) =>
      loop.do((os, own) => {
        if (own.ticksLeft-- === 0)
          throw new DosError(own.hasWaited ? ERROR.LOCK_TIMEOUT : ERROR.LOCK_COLLISION);
        own.hasWaited = true;
        return Delay(os, 1);
      }),
  )
  .returns((os, { record }) => {
    records(os).set(record.key, [...(records(os).get(record.key) ?? []), record]);
  });

export function freeRecord(os: Os, key: number, offset: number, length: number): void {
  const held = records(os).get(key) ?? [];
  const index = held.findIndex((each) => each.offset === offset && each.length === length);
  if (index < 0) throw new DosError(ERROR.RECORD_NOT_LOCKED);
  records(os).set(key, held.toSpliced(index, 1));
}

export function freeRecordsOf(os: Os, key: number): void {
  records(os).delete(key);
}
