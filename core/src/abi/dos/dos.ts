/** dos/dos.h and dos/datetime.h. */
import { embedded, ref, struct } from '../struct';
import { array, BPTR, enumOf, flagsOf, LONG, MASK, STRPTR, UBYTE, UWORD } from '../types';

export const DOSTRUE = -1;
export const DOSFALSE = 0;
export const DOS_TICKS_PER_SECOND = 50;

export const RETURN = { OK: 0, WARN: 5, ERROR: 10, FAIL: 20 } as const;

export const SIGBREAKF = {
  CTRL_C: 1 << 12,
  CTRL_D: 1 << 13,
  CTRL_E: 1 << 14,
  CTRL_F: 1 << 15,
} as const;
export const SignalSet = flagsOf(MASK, SIGBREAKF);

export const MODE = { READWRITE: 1004, OLDFILE: 1005, NEWFILE: 1006 } as const;
export const OFFSET = { BEGINNING: -1, CURRENT: 0, END: 1 } as const;
export const ACCESS = { SHARED: -2, EXCLUSIVE: -1 } as const;
export const SAME_LOCK = { DIFFERENT: -1, SAME: 0, SAME_VOLUME: 1 } as const;
export const BUF = { LINE: 0, FULL: 1, NONE: 2 } as const;
export const CHANGE = { LOCK: 0, FH: 1 } as const;
export const DOS_OBJECT = {
  FILEHANDLE: 0,
  EXALLCONTROL: 1,
  FIB: 2,
  STDPKT: 3,
  CLI: 4,
  RDARGS: 5,
} as const;

/** The low four bits forbid what they name. The others are set when they apply. */
export const FIBF = {
  DELETE: 1,
  EXECUTE: 2,
  WRITE: 4,
  READ: 8,
  ARCHIVE: 16,
  PURE: 32,
  SCRIPT: 64,
} as const;
export const ST = { ROOT: 1, USERDIR: 2, SOFTLINK: 3, LINKDIR: 4, FILE: -3, LINKFILE: -4 } as const;

export class DateStamp extends struct('DateStamp', {
  ds_Days: LONG,
  ds_Minute: LONG,
  ds_Tick: LONG,
}) {}

export class FileInfoBlock extends struct('FileInfoBlock', {
  fib_DiskKey: LONG,
  fib_DirEntryType: enumOf(LONG, ST),
  fib_FileName: array(UBYTE, 108),
  fib_Protection: flagsOf(LONG, FIBF),
  fib_EntryType: enumOf(LONG, ST),
  fib_Size: LONG,
  fib_NumBlocks: LONG,
  fib_Date: embedded(DateStamp),
  fib_Comment: array(UBYTE, 80),
  fib_OwnerUID: UWORD,
  fib_OwnerGID: UWORD,
  /** ExNext keeps its position here, in the first long of fib_Reserved. */
  fib_NextIndex: LONG,
  fib_Reserved: array(UBYTE, 28),
}) {}

export const ID = {
  WRITE_PROTECTED: 80,
  VALIDATED: 82,
  NO_DISK_PRESENT: -1,
  UNREADABLE_DISK: 0x42414400,
  NOT_REALLY_DOS: 0x4e444f53,
  BUSY: 0x42555359,
  DOS_DISK: 0x444f5300,
  CON: 0x434f4e00,
  RAWCON: 0x52415700,
} as const;

export class InfoData extends struct('InfoData', {
  id_NumSoftErrors: LONG,
  id_UnitNumber: LONG,
  id_DiskState: LONG,
  id_NumBlocks: LONG,
  id_NumBlocksUsed: LONG,
  id_BytesPerBlock: LONG,
  id_DiskType: MASK,
  id_VolumeNode: BPTR,
  id_InUse: LONG,
}) {}

export const FORMAT = { DOS: 0, INT: 1, USA: 2, CDN: 3 } as const;
export const DTF = { SUBST: 1, FUTURE: 2 } as const;

export class DateTime extends struct('DateTime', {
  dat_Stamp: embedded(DateStamp),
  dat_Format: enumOf(UBYTE, FORMAT),
  dat_Flags: flagsOf(UBYTE, DTF),
  dat_StrDay: STRPTR,
  dat_StrDate: STRPTR,
  dat_StrTime: STRPTR,
}) {}

export const DATE = ref(() => DateStamp);
export const FIB = ref(() => FileInfoBlock);
