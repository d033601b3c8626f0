import { HOOK_FUNCTION } from '../../../../abi/callbacks';
import { DOSFALSE, DOSTRUE } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import { type FileLock, LOCK } from '../../../../abi/dos/files';
import { ED, EXALL_CONTROL, type ExAllControl, ExAllData } from '../../../../abi/dos/scanning';
import { longAligned, readString, writeString } from '../../../../abi/memory';
import { APTR, LONG } from '../../../../abi/types';
import { Hook } from '../../../../abi/utility';
import { allocateSystem, freeSystem } from '../../../exec/memory/heap';
import { andThen, callGuest, continuation, type Outcome } from '../../../kernel/calls/continuation';
import type { Os } from '../../../kernel/os';
import { attempt, SetIoErr } from '../../context';
import { allocated, DosError } from '../../dos-error';
import type { Entry } from '../../handlers/storage/storage';
import { setTicks } from '../dates';
import { entryType, ownerOf, scan } from './examine';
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

function recordSize({ name, comment }: Entry, type: number): number {
  const size =
    (RECORD_SIZES[type - ED.NAME] ?? 0) +
    name.length +
    1 +
    (type >= ED.COMMENT ? comment.length + 1 : 0);
  return longAligned(size);
}

function writeRecord(os: Os, record: ExAllData, entry: Entry, type: number): void {
  record.ed_Next = 0;
  record.ed_Name = record.address + (RECORD_SIZES[type - ED.NAME] ?? 0);
  writeString(os.memory, record.ed_Name, entry.name);
  if (type >= ED.TYPE) record.ed_Type = entryType(entry);
  if (type >= ED.SIZE) record.ed_Size = entry.size;
  if (type >= ED.PROTECTION) record.ed_Prot = entry.protection;
  if (type >= ED.DATE) setTicks(record.ed_Date, entry.date);
  if (type >= ED.COMMENT) {
    record.ed_Comment = record.ed_Name + entry.name.length + 1;
    writeString(os.memory, record.ed_Comment, entry.comment);
  }
  if (type >= ED.OWNER) [record.ed_OwnerUID, record.ed_OwnerGID] = ownerOf(entry);
}

/** Fills a buffer with records. Returns true if there are more, which eac_LastKey leads on to. */
export function ExAll(
  os: Os,
  lock: FileLock | null,
  buffer: number,
  size: number,
  type: number,
  control: ExAllControl,
): Outcome<number> {
  control.eac_Entries = 0;
  return fillFrom(os, lock, control, type, buffer + size, 0, buffer);
}

/** `last` is the record before, if there is one, and `at` is where the next one goes. */
function fillFrom(
  os: Os,
  lock: FileLock | null,
  control: ExAllControl,
  type: number,
  end: number,
  last: number,
  at: number,
): Outcome<number> {
  return attempt(os, DOSFALSE, () => {
    if (type < ED.NAME || type > ED.OWNER) throw new DosError(ERROR.BAD_NUMBER);
    const pattern = control.eac_MatchString ? readString(os.memory, control.eac_MatchString) : null;
    for (let [previous, next] = [last, at]; ;) {
      const [entry, key] = scan(os, lock, control.eac_LastKey) ?? [];
      if (!entry || !key) throw new DosError(ERROR.NO_MORE_ENTRIES);
      const isWanted = pattern === null || MatchPatternNoCase(os, pattern, entry.name);
      const after = next + recordSize(entry, type);
      if (isWanted && after > end) {
        if (!previous) throw new DosError(ERROR.BUFFER_OVERFLOW);
        SetIoErr(os, 0);
        return DOSTRUE;
      }
      control.eac_LastKey = key;
      if (!isWanted) continue;
      writeRecord(os, new ExAllData(os.memory, next), entry, type);
      if (control.eac_MatchFunc) {
        const typeCell = allocated(allocateSystem(os, LONG.size));
        os.memory.write32(typeCell, type);
        const hook = new Hook(os.memory, control.eac_MatchFunc);
        const call = callGuest(
          hook.h_Entry,
          { a0: hook, a1: next, a2: typeCell },
          { callback: HOOK_FUNCTION },
        );
        return andThen(
          os,
          call,
          hookAnswered(lock, control, type, end, previous, next, after, typeCell),
        );
      }
      accept(os, control, previous, next);
      [previous, next] = [next, after];
    }
  });
}

function accept(os: Os, control: ExAllControl, previous: number, record: number): void {
  if (previous) new ExAllData(os.memory, previous).ed_Next = record;
  control.eac_Entries++;
}

const hookAnswered = continuation(
  'ExAllHookAnswered',
  [LOCK, EXALL_CONTROL, LONG, APTR, APTR, APTR, APTR, APTR],
  (os, lock, control, type, end, previous, record, after, typeCell, isWanted): Outcome<number> => {
    freeSystem(os, typeCell);
    if (!isWanted) return fillFrom(os, lock, control, type, end, previous, record);
    accept(os, control, previous, record);
    return fillFrom(os, lock, control, type, end, record, after);
  },
);

export function ExAllEnd(
  _os: Os,
  _lock: FileLock | null,
  _buffer: number,
  _size: number,
  _type: number,
  control: ExAllControl,
): void {
  control.eac_LastKey = 0;
}
