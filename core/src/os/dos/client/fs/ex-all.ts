/** Lists a directory in batches. For a handler that cannot, ExAll does so with ExNext. */
import { HOOK_FUNCTION } from '../../../../abi/callbacks';
import type { ArgumentsOf } from '../../../../abi/dos/actions';
import { DOSTRUE, FileInfoBlock } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import type { FileLock } from '../../../../abi/dos/files';
import { ED, type ExAllControl, ExAllData } from '../../../../abi/dos/scanning';
import { longAligned, readString, writeString } from '../../../../abi/memory';
import { embedded, struct } from '../../../../abi/struct';
import { LONG } from '../../../../abi/types';
import { Hook } from '../../../../abi/utility';
import { Table } from '../../../../machine/checkpoint';
import { freeSystem, newStruct } from '../../../exec/memory/heap';
import { whenComplete } from '../../../kernel/calls/activation';
import { callGuest, type Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import { moduleState } from '../../../kernel/module-state';
import type { Os } from '../../../kernel/os';
import { transact } from '../../context';
import { allocated, DosError, hasCode, optional } from '../../dos-error';
import { ask } from '../ask';
import { setTicks } from '../dates';
import { portOfLock } from '../places';
import { examineInto, examineNext, failAtEnd, type ObjectInfo, objectInfo } from './examine';
import { MatchPatternNoCase } from './patterns';

const { offsets } = ExAllData;
/** These are the sizes of a record without its strings, for each ED_ type from ED_NAME on. */
const RECORD_SIZES = [
  offsets.ed_Type,
  offsets.ed_Size,
  offsets.ed_Prot,
  offsets.ed_Date,
  offsets.ed_Comment,
  offsets.ed_OwnerUID,
  ExAllData.size,
];

function recordSize({ name, comment }: ObjectInfo, type: number): number {
  const size =
    (RECORD_SIZES[type - ED.NAME] ?? 0) +
    name.length +
    1 +
    (type >= ED.COMMENT ? comment.length + 1 : 0);
  return longAligned(size);
}

function writeRecord(os: Os, record: ExAllData, info: FileInfoBlock, type: number): void {
  const entry = objectInfo(os, info);
  record.ed_Next = 0;
  record.ed_Name = record.address + (RECORD_SIZES[type - ED.NAME] ?? 0);
  writeString(os.memory, record.ed_Name, entry.name);
  if (type >= ED.TYPE) record.ed_Type = entry.type;
  if (type >= ED.SIZE) record.ed_Size = entry.size;
  if (type >= ED.PROTECTION) record.ed_Prot = entry.protection;
  if (type >= ED.DATE) setTicks(record.ed_Date, entry.date);
  if (type >= ED.COMMENT) {
    record.ed_Comment = record.ed_Name + entry.name.length + 1;
    writeString(os.memory, record.ed_Comment, entry.comment);
  }
  if (type < ED.OWNER) return;
  record.ed_OwnerUID = info.fib_OwnerUID;
  record.ed_OwnerGID = info.fib_OwnerGID;
}

/** These are ExAll's arguments. */
type Scan = ArgumentsOf<'EXAMINE_ALL'>;

/** The hook gets a pointer to the type. */
class Scratch extends struct('ExAllScratch', { info: embedded(FileInfoBlock), type: LONG }) {}

/**
 * This has the FileInfoBlock of the entry that did not fit, by the address of the ExAllControl. It
 * is outside guest memory, so that a scan which is given up loses nothing.
 */
const unfinished = moduleState(() => new Table<number, Uint8Array>());

function isWanted(os: Os, { eac_MatchString }: ExAllControl, name: string): boolean {
  return !eac_MatchString || MatchPatternNoCase(os, readString(os.memory, eac_MatchString), name);
}

function askHook(os: Os, control: ExAllControl, record: number, scratch: Scratch): Outcome<number> {
  if (!control.eac_MatchFunc) return DOSTRUE;
  const hook = new Hook(os.memory, control.eac_MatchFunc);
  const type = scratch.address + Scratch.offsets.type;
  return callGuest(hook.h_Entry, { a0: hook, a1: record, a2: type }, { callback: HOOK_FUNCTION });
}

const firstEntry = procedure('ExAllFirst', (lock: FileLock | null, info: FileInfoBlock) => ({
  lock,
  info,
}))
  .do((os, { lock, info }) => examineInto(os, lock, info))
  .returns((os, { lock, info }) => examineNext(os, lock, info));

/** `previous` is the record before, if there is one, and `next` is where the next one goes. */
const scanWithExNext = procedure('ExAllByExNext', ([lock, buffer, size, type, control]: Scan) => ({
  lock,
  type,
  control,
  previous: 0,
  next: buffer,
  end: buffer + size,
}))
  .let('scratch', (os, { type }) => Object.assign(allocated(newStruct(os, Scratch)), { type }))
  .finally((os, { scratch }) => freeSystem(os, scratch))
  .let('hasEntry', (os, { lock, control, scratch: { info } }) => {
    const saved = control.eac_LastKey && unfinished(os).get(control.address);
    unfinished(os).delete(control.address);
    control.eac_Entries = 0;
    if (!saved) return firstEntry(os, lock, info);
    os.memory.writeBytes(info.address, saved);
    return true;
  })
  .while(
    (_, { hasEntry }) => hasEntry,
    (loop) =>
      loop
        .let('entry', (os, { scratch }) => objectInfo(os, scratch.info))
        .if(
          (os, { control, entry }) => isWanted(os, control, entry.name),
          (wanted) =>
            wanted
              .returnIf(
                (_, { entry, type, next, end }) => next + recordSize(entry, type) > end,
                (os, { control, previous, scratch }) => pause(os, control, previous, scratch.info),
              )
              .let('isAccepted', (os, { control, next, scratch, type }) => {
                writeRecord(os, new ExAllData(os.memory, next), scratch.info, type);
                return askHook(os, control, next, scratch);
              })
              .do((os, own) => {
                if (!own.isAccepted) return;
                if (own.previous) new ExAllData(os.memory, own.previous).ed_Next = own.next;
                own.control.eac_Entries++;
                own.previous = own.next;
                own.next += recordSize(own.entry, own.type);
              }),
        )
        .set('hasEntry', (os, { lock, scratch }) => examineNext(os, lock, scratch.info)),
  )
  .returns(() => false);

function pause(os: Os, control: ExAllControl, last: number, info: FileInfoBlock): boolean {
  if (!last) throw new DosError(ERROR.BUFFER_OVERFLOW);
  unfinished(os).set(control.address, os.memory.raw.readBytes(info.address, FileInfoBlock.size));
  control.eac_LastKey++;
  return true;
}

const orByExNext = whenComplete('ExAllAnswered', (os, { value, error }, scan: Scan) => {
  if (hasCode(error, ERROR.ACTION_NOT_KNOWN)) return scanWithExNext(os, scan);
  if (error) throw error;
  return value === true;
});

/** Fills a buffer with records. Returns true if there are more, which eac_LastKey leads on to. */
export function ExAll(os: Os, ...scan: Scan): Outcome<boolean> {
  const [lock, , , type, control] = scan;
  return transact(os, false, () => {
    control.eac_Entries = 0;
    if (type < ED.NAME || type > ED.OWNER) throw new DosError(ERROR.BAD_NUMBER);
    const hasMore =
      control.eac_LastKey && unfinished(os).has(control.address)
        ? scanWithExNext(os, scan)
        : orByExNext(os, () => ask(os, portOfLock(os, lock), 'EXAMINE_ALL', ...scan), scan);
    return failAtEnd(os, hasMore, null);
  });
}

export const ExAllEnd = procedure('ExAllEnd', (...scan: Scan) => ({ scan, control: scan[4] }))
  .do((os, { scan, control }) => {
    if (unfinished(os).has(control.address)) return unfinished(os).delete(control.address);
    return optional(() => ask(os, portOfLock(os, scan[0]), 'EXAMINE_ALL_END', ...scan));
  })
  .returns((_, { control }) => {
    control.eac_LastKey = 0;
  });
