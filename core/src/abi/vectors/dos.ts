/** dos.library V40. */
import { CSource, GVF, LocalVar, RD_ARGS } from '../dos/arguments';
import {
  ACCESS,
  DATE,
  DateTime,
  DOS_OBJECT,
  FIB,
  FIBF,
  InfoData,
  MODE,
  OFFSET,
  SignalSet,
} from '../dos/dos';
import { DevProc, DosList, LDF } from '../dos/dos-list';
import { ErrorCode } from '../dos/errors';
import { FILE, HELD_LOCK, LOCK, OPEN_FILE } from '../dos/files';
import { NOTIFY_REQUEST } from '../dos/notify';
import { ACTION, PACKET } from '../dos/packets';
import { CommandLineInterface, Process } from '../dos/process';
import { ANCHOR, EXALL_CONTROL } from '../dos/scanning';
import { NP, SYS } from '../dos/tags';
import { PORT } from '../exec/tasks';
import { pointer, ref } from '../struct';
import {
  APTR,
  BPTR,
  DOSBOOL,
  enumOf,
  flagsOf,
  LONG,
  MASK,
  STRING,
  STRING_OR_NULL,
  STRPTR,
  UBYTE,
  ULONG,
  WORD,
} from '../types';
import {
  DOS_EOF_WITH_ERROR,
  DOS_ERROR_CODE,
  DOS_MINUS_ONE,
  DOS_NEGATIVE,
  DOS_NON_ZERO,
  DOS_ZERO,
  DOS_ZERO_WITH_ERROR,
  IF_MINUS_ONE,
  IF_NON_ZERO,
  IF_ZERO,
  NO_MEMORY,
  NOT_FOUND,
} from './failure';
import {
  a0,
  a1,
  a2,
  bytesOf,
  d0,
  d1,
  d2,
  d3,
  d4,
  d5,
  d6,
  d7,
  evenAligned,
  fn,
  longAligned,
  required,
  since,
  tagsOf,
  unchecked,
  VOID,
  withDefaults,
} from './vector';
import * as rules from '../rules/dos';

/** Only the low byte of this long is written. */
const CHARACTER = { ...LONG, used: 0xff };
const C_SOURCE = pointer(() => CSource);
const DATE_TIME = ref(() => DateTime);
const DEV_PROC = pointer(() => DevProc);
const DOS_LIST = ref(() => DosList);
const DOS_LIST_OR_NULL = pointer(() => DosList);
const INFO_DATA = longAligned(ref(() => InfoData));
const LOCAL_VAR = pointer(() => LocalVar);
const DosListFlags = flagsOf(ULONG, LDF);
const LockMode = enumOf(LONG, ACCESS);
const ObjectType = enumOf(ULONG, DOS_OBJECT);
const OpenMode = enumOf(LONG, MODE);
const SeekMode = enumOf(LONG, OFFSET);
const VariableFlags = flagsOf(ULONG, GVF);

/** A null handle is what a failed Open returns, and few functions accept it. */
const OPENED = required(FILE);

/** Unless a declaration says otherwise, only a process may call the function. */
export const DOS_VECTORS = withDefaults(
  { context: 'process' },
  {
    Open: fn(-30, FILE, d1('name', STRING), d2('accessMode', OpenMode)).with({
      mayWait: true,
      fails: DOS_ZERO,
      sweep: NOT_FOUND,
      acquires: OPEN_FILE,
      rules: [(_call, _name, mode) => rules.oneOf(MODE, 'access mode', mode)],
    }),
    Close: fn(-36, DOSBOOL, d1('file', FILE)).with({
      mayWait: true,
      fails: DOS_ZERO,
      releases: OPEN_FILE,
      rules: [rules.notAStream],
    }),
    Read: fn(-42, LONG, d1('file', OPENED), d2('buffer', APTR), d3('length', LONG)).with({
      mayWait: true,
      fails: DOS_MINUS_ONE,
      rules: [rules.transferable],
    }),
    Write: fn(
      -48,
      LONG,
      d1('file', OPENED),
      d2('buffer', bytesOf('length')),
      d3('length', LONG),
    ).with({ mayWait: true, fails: DOS_MINUS_ONE, rules: [rules.transferable] }),
    Input: fn(-54, FILE),
    Output: fn(-60, FILE),
    Seek: fn(-66, LONG, d1('file', OPENED), d2('position', LONG), d3('offset', SeekMode)).with({
      mayWait: true,
      fails: DOS_MINUS_ONE,
      rules: [rules.seekMode],
    }),
    DeleteFile: fn(-72, DOSBOOL, d1('name', STRING)).with({ mayWait: true, fails: DOS_ZERO }),
    Rename: fn(-78, DOSBOOL, d1('oldName', STRING), d2('newName', STRING)).with({
      mayWait: true,
      fails: DOS_ZERO,
    }),
    Lock: fn(-84, LOCK, d1('name', STRING), d2('type', LockMode)).with({
      mayWait: true,
      fails: DOS_ZERO,
      sweep: NOT_FOUND,
      acquires: HELD_LOCK,
      rules: [(_call, _name, mode) => rules.oneOf(ACCESS, 'type of lock', mode)],
    }),
    UnLock: fn(-90, VOID, d1('lock', LOCK)).with({
      mayWait: true,
      releases: HELD_LOCK,
      rules: [rules.notADirectoryInUse, rules.notAssigned],
    }),
    DupLock: fn(-96, LOCK, d1('lock', LOCK)).with({
      mayWait: true,
      fails: DOS_ZERO_WITH_ERROR,
      acquires: HELD_LOCK,
    }),
    Examine: fn(-102, DOSBOOL, d1('lock', LOCK), d2('fileInfoBlock', longAligned(FIB))).with({
      mayWait: true,
      fails: DOS_ZERO,
    }),
    ExNext: fn(-108, DOSBOOL, d1('lock', LOCK), d2('fileInfoBlock', longAligned(FIB))).with({
      mayWait: true,
      fails: DOS_ZERO_WITH_ERROR,
    }),
    Info: fn(-114, DOSBOOL, d1('lock', LOCK), d2('parameterBlock', INFO_DATA)).with({
      mayWait: true,
      fails: DOS_ZERO,
    }),
    CreateDir: fn(-120, LOCK, d1('name', STRING)).with({
      mayWait: true,
      fails: DOS_ZERO,
      acquires: HELD_LOCK,
    }),
    CurrentDir: fn(-126, LOCK, d1('lock', LOCK)),
    IoErr: fn(-132, ErrorCode),
    CreateProc: fn(
      -138,
      APTR,
      d1('name', STRING),
      d2('pri', LONG),
      d3('segList', BPTR),
      d4('stackSize', LONG),
    ).with({ fails: DOS_ZERO, context: 'task', rules: [rules.processFits] }),
    Exit: fn(-144, VOID, d1('returnCode', LONG)),
    LoadSeg: fn(-150, BPTR, d1('name', STRING_OR_NULL)).with({ mayWait: true, fails: DOS_ZERO }),
    UnLoadSeg: fn(-156, DOSBOOL, d1('seglist', BPTR)).with({ context: 'task' }),
    DeviceProc: fn(-174, APTR, d1('name', STRING)).with({ fails: DOS_ZERO }),
    SetComment: fn(-180, DOSBOOL, d1('name', STRING), d2('comment', STRING)).with({
      mayWait: true,
      fails: DOS_ZERO,
    }),
    SetProtection: fn(-186, DOSBOOL, d1('name', STRING), d2('protect', flagsOf(MASK, FIBF))).with({
      mayWait: true,
      fails: DOS_ZERO,
    }),
    DateStamp: fn(-192, DATE, d1('date', DATE)).with({ context: 'task' }),
    Delay: fn(-198, VOID, d1('timeout', ULONG)).with({ context: 'task', sleeps: true }),
    WaitForChar: fn(-204, DOSBOOL, d1('file', OPENED), d2('timeout', LONG)).with({
      mayWait: true,
      sleeps: true,
    }),
    ParentDir: fn(-210, LOCK, d1('lock', LOCK)).with({
      mayWait: true,
      fails: DOS_ZERO_WITH_ERROR,
      acquires: HELD_LOCK,
    }),
    IsInteractive: fn(-216, DOSBOOL, d1('file', FILE)).with({ context: 'any' }),
    Execute: fn(-222, DOSBOOL, d1('string', STRING), d2('file', FILE), d3('file2', FILE)).with({
      mayWait: true,
      fails: DOS_ZERO,
      sleeps: true,
    }),

    ...since(36, {
      AllocDosObject: fn(-228, APTR, d1('type', ObjectType), d2('tags', tagsOf())).with({
        fails: DOS_ZERO,
        sweep: NO_MEMORY,
        context: 'task',
      }),
      FreeDosObject: fn(-234, VOID, d1('type', ObjectType), d2('ptr', APTR)).with({
        context: 'task',
      }),
      DoPkt: fn(
        -240,
        LONG,
        d1('port', PORT),
        d2('action', enumOf(LONG, ACTION)),
        d3('arg1', unchecked(LONG)),
        d4('arg2', unchecked(LONG)),
        d5('arg3', unchecked(LONG)),
        d6('arg4', unchecked(LONG)),
        d7('arg5', unchecked(LONG)),
      ).with({ fails: DOS_ZERO_WITH_ERROR, context: 'task', sleeps: true }),
      SendPkt: fn(-246, VOID, d1('dp', PACKET), d2('port', PORT), d3('replyport', PORT)).with({
        context: 'any',
        rules: [rules.packetSendable],
        keeps: rules.keepPacket,
      }),
      WaitPkt: fn(-252, APTR).with({ sleeps: true }),
      ReplyPkt: fn(-258, VOID, d1('dp', PACKET), d2('res1', LONG), d3('res2', LONG)),
      AbortPkt: fn(-264, VOID, d1('port', APTR), d2('pkt', APTR)).with({ context: 'any' }),
      LockRecord: fn(
        -270,
        DOSBOOL,
        d1('fh', OPENED),
        d2('offset', ULONG),
        d3('length', ULONG),
        d4('mode', ULONG),
        d5('timeout', ULONG),
      ).with({ fails: DOS_ZERO }),
      LockRecords: fn(-276, DOSBOOL, d1('recArray', APTR), d2('timeout', ULONG)).with({
        fails: DOS_ZERO,
      }),
      UnLockRecord: fn(
        -282,
        DOSBOOL,
        d1('fh', OPENED),
        d2('offset', ULONG),
        d3('length', ULONG),
      ).with({
        fails: DOS_ZERO,
      }),
      UnLockRecords: fn(-288, DOSBOOL, d1('recArray', APTR)).with({ fails: DOS_ZERO }),
      SelectInput: fn(-294, FILE, d1('fh', FILE)),
      SelectOutput: fn(-300, FILE, d1('fh', FILE)),
      FGetC: fn(-306, LONG, d1('fh', OPENED)).with({ mayWait: true, fails: DOS_EOF_WITH_ERROR }),
      FPutC: fn(-312, LONG, d1('fh', OPENED), d2('ch', CHARACTER)).with({
        mayWait: true,
        fails: DOS_MINUS_ONE,
      }),
      UnGetC: fn(-318, LONG, d1('fh', OPENED), d2('character', LONG)).with({ fails: IF_ZERO }),
      FRead: fn(
        -324,
        LONG,
        d1('fh', OPENED),
        d2('block', APTR),
        d3('blocklen', ULONG),
        d4('number', ULONG),
      ).with({ mayWait: true, fails: DOS_ZERO_WITH_ERROR }),
      FWrite: fn(
        -330,
        LONG,
        d1('fh', OPENED),
        d2('block', APTR),
        d3('blocklen', ULONG),
        d4('number', ULONG),
      ).with({ mayWait: true, fails: DOS_ZERO_WITH_ERROR }),
      FGets: fn(
        -336,
        STRPTR,
        d1('fh', OPENED),
        d2('buf', required(APTR)),
        d3('buflen', ULONG),
      ).with({
        mayWait: true,
        fails: DOS_ZERO_WITH_ERROR,
      }),
      FPuts: fn(-342, LONG, d1('fh', OPENED), d2('str', STRING)).with({
        mayWait: true,
        fails: DOS_NON_ZERO,
      }),
      VFWritef: fn(
        -348,
        LONG,
        d1('fh', OPENED),
        d2('format', STRING),
        d3('argarray', unchecked(APTR)),
      ).with({
        mayWait: true,
        fails: DOS_MINUS_ONE,
      }),
      VFPrintf: fn(
        -354,
        LONG,
        d1('fh', OPENED),
        d2('format', STRING),
        d3('argarray', unchecked(APTR)),
      ).with({
        mayWait: true,
        fails: DOS_MINUS_ONE,
      }),
      // Startup code flushes Output() as it ends, and under Workbench there is none.
      Flush: fn(-360, DOSBOOL, d1('fh', FILE)).with({ mayWait: 'unless null', fails: DOS_ZERO }),
      SetVBuf: fn(
        -366,
        LONG,
        d1('fh', OPENED),
        d2('buff', longAligned(APTR)),
        d3('type', LONG),
        d4('size', LONG),
      ).with({ fails: IF_NON_ZERO }),
      DupLockFromFH: fn(-372, LOCK, d1('fh', OPENED)).with({
        mayWait: true,
        fails: DOS_ZERO,
        acquires: HELD_LOCK,
      }),
      OpenFromLock: fn(-378, FILE, d1('lock', LOCK)).with({
        mayWait: true,
        fails: DOS_ZERO,
        acquires: OPEN_FILE,
      }),
      ParentOfFH: fn(-384, LOCK, d1('fh', OPENED)).with({
        mayWait: true,
        fails: DOS_ZERO,
        acquires: HELD_LOCK,
      }),
      ExamineFH: fn(-390, DOSBOOL, d1('fh', OPENED), d2('fib', longAligned(FIB))).with({
        mayWait: true,
        fails: DOS_ZERO,
      }),
      SetFileDate: fn(-396, DOSBOOL, d1('name', STRING), d2('date', DATE)).with({
        mayWait: true,
        fails: DOS_ZERO,
      }),
      NameFromLock: fn(
        -402,
        DOSBOOL,
        d1('lock', LOCK),
        d2('buffer', required(APTR)),
        d3('len', LONG),
      ).with({
        mayWait: true,
        fails: DOS_ZERO,
      }),
      NameFromFH: fn(
        -408,
        DOSBOOL,
        d1('fh', OPENED),
        d2('buffer', required(APTR)),
        d3('len', LONG),
      ).with({
        mayWait: true,
        fails: DOS_ZERO,
      }),
      SplitName: fn(
        -414,
        LONG,
        d1('name', STRING),
        d2('separator', UBYTE),
        d3('buf', required(APTR)),
        d4('oldpos', WORD),
        d5('size', LONG),
      ).with({ context: 'any' }),
      SameLock: fn(-420, LONG, d1('lock1', LOCK), d2('lock2', LOCK)),
      SetMode: fn(-426, DOSBOOL, d1('fh', OPENED), d2('mode', LONG)).with({
        mayWait: true,
        fails: DOS_ZERO,
      }),
      ExAll: fn(
        -432,
        DOSBOOL,
        d1('lock', LOCK),
        d2('buffer', required(evenAligned(APTR))),
        d3('size', LONG),
        d4('data', LONG),
        d5('control', EXALL_CONTROL),
      ).with({ mayWait: true, fails: DOS_ZERO_WITH_ERROR, rules: [rules.controlIsFromDos] }),
      ReadLink: fn(
        -438,
        LONG,
        d1('port', APTR),
        d2('lock', LOCK),
        d3('path', STRING),
        d4('buffer', required(APTR)),
        d5('size', ULONG),
      ).with({ fails: DOS_NEGATIVE }),
      MakeLink: fn(-444, DOSBOOL, d1('name', STRING), d2('dest', APTR), d3('soft', DOSBOOL)).with({
        mayWait: true,
        fails: DOS_ZERO,
      }),
      ChangeMode: fn(-450, DOSBOOL, d1('type', LONG), d2('fh', BPTR), d3('newmode', LONG)).with({
        mayWait: true,
        fails: DOS_ZERO,
      }),
      SetFileSize: fn(-456, LONG, d1('fh', OPENED), d2('pos', LONG), d3('mode', SeekMode)).with({
        mayWait: true,
        fails: DOS_MINUS_ONE,
        rules: [rules.seekMode],
      }),
      SetIoErr: fn(-462, ErrorCode, d1('result', ErrorCode)).with({ context: 'task' }),
      Fault: fn(
        -468,
        LONG,
        d1('code', ErrorCode),
        d2('header', STRING_OR_NULL),
        d3('buffer', APTR),
        d4('len', LONG),
      ).with({ context: 'task' }),
      PrintFault: fn(-474, DOSBOOL, d1('code', ErrorCode), d2('header', STRING_OR_NULL)).with({
        mayWait: true,
      }),
      ErrorReport: fn(
        -480,
        DOSBOOL,
        d1('code', ErrorCode),
        d2('type', LONG),
        d3('arg1', ULONG),
        d4('device', unchecked(APTR)),
      ),
      Cli: fn(
        -492,
        pointer(() => CommandLineInterface),
      ),
      CreateNewProc: fn(
        -498,
        pointer(() => Process),
        d1('tags', tagsOf(NP)),
      ).with({ fails: DOS_ZERO, context: 'task' }),
      RunCommand: fn(
        -504,
        LONG,
        d1('seg', BPTR),
        d2('stack', ULONG),
        d3('paramptr', bytesOf('paramlen')),
        d4('paramlen', ULONG),
      ).with({ fails: DOS_MINUS_ONE, sleeps: true, rules: [rules.endsWithLineFeed] }),
      GetConsoleTask: fn(-510, APTR),
      SetConsoleTask: fn(-516, APTR, d1('task', APTR)),
      GetFileSysTask: fn(-522, APTR),
      SetFileSysTask: fn(-528, APTR, d1('task', APTR)),
      GetArgStr: fn(-534, STRPTR),
      SetArgStr: fn(-540, STRPTR, d1('string', STRPTR)),
      FindCliProc: fn(
        -546,
        pointer(() => Process),
        d1('num', ULONG),
      ).with({ fails: IF_ZERO, context: 'task' }),
      MaxCli: fn(-552, ULONG).with({ context: 'task' }),
      SetCurrentDirName: fn(-558, DOSBOOL, d1('name', STRING)).with({ fails: DOS_ZERO }),
      GetCurrentDirName: fn(-564, DOSBOOL, d1('buf', required(APTR)), d2('len', LONG)).with({
        fails: DOS_ZERO,
      }),
      SetProgramName: fn(-570, DOSBOOL, d1('name', STRING)).with({ fails: DOS_ZERO }),
      GetProgramName: fn(-576, DOSBOOL, d1('buf', required(APTR)), d2('len', LONG)).with({
        fails: DOS_ZERO,
      }),
      SetPrompt: fn(-582, DOSBOOL, d1('name', STRING)).with({ fails: DOS_ZERO }),
      GetPrompt: fn(-588, DOSBOOL, d1('buf', required(APTR)), d2('len', LONG)).with({
        fails: DOS_ZERO,
      }),
      SetProgramDir: fn(-594, LOCK, d1('lock', LOCK)),
      GetProgramDir: fn(-600, LOCK),
      SystemTagList: fn(-606, LONG, d1('command', STRING), d2('tags', tagsOf(SYS, NP))).with({
        mayWait: true,
        fails: DOS_MINUS_ONE,
        sleeps: true,
      }),
      AssignLock: fn(-612, DOSBOOL, d1('name', STRING), d2('lock', LOCK)).with({ fails: DOS_ZERO }),
      AssignLate: fn(-618, DOSBOOL, d1('name', STRING), d2('path', STRING)).with({
        fails: DOS_ZERO,
      }),
      AssignPath: fn(-624, DOSBOOL, d1('name', STRING), d2('path', STRING)).with({
        fails: DOS_ZERO,
      }),
      AssignAdd: fn(-630, DOSBOOL, d1('name', STRING), d2('lock', LOCK)).with({ fails: DOS_ZERO }),
      RemAssignList: fn(-636, DOSBOOL, d1('name', STRING), d2('lock', LOCK)).with({
        fails: DOS_ZERO,
      }),
      GetDeviceProc: fn(-642, DEV_PROC, d1('name', STRING), d2('dp', DEV_PROC)).with({
        fails: DOS_ZERO_WITH_ERROR,
      }),
      FreeDeviceProc: fn(-648, VOID, d1('dp', DEV_PROC)),
      LockDosList: fn(-654, APTR, d1('flags', DosListFlags)).with({
        context: 'task',
        sleeps: true,
        rules: [rules.readOrWrite],
      }),
      UnLockDosList: fn(-660, VOID, d1('flags', DosListFlags)).with({
        context: 'task',
        rules: [rules.afterLockDosList],
      }),
      AttemptLockDosList: fn(-666, APTR, d1('flags', DosListFlags)).with({
        fails: IF_ZERO,
        context: 'task',
        rules: [rules.readOrWrite],
      }),
      RemDosEntry: fn(-672, DOSBOOL, d1('dlist', DOS_LIST)).with({
        fails: IF_ZERO,
        context: 'task',
        rules: [rules.dosListIsLocked],
      }),
      AddDosEntry: fn(-678, DOSBOOL, d1('dlist', DOS_LIST)).with({
        fails: DOS_ZERO,
        context: 'task',
      }),
      FindDosEntry: fn(
        -684,
        DOS_LIST_OR_NULL,
        d1('dlist', APTR),
        d2('name', STRING_OR_NULL),
        d3('flags', DosListFlags),
      ).with({ fails: IF_ZERO, context: 'task', rules: [rules.dosListIsLocked] }),
      NextDosEntry: fn(-690, DOS_LIST_OR_NULL, d1('dlist', APTR), d2('flags', DosListFlags)).with({
        context: 'task',
        rules: [rules.dosListIsLocked],
      }),
      MakeDosEntry: fn(-696, DOS_LIST_OR_NULL, d1('name', STRING), d2('type', LONG)).with({
        fails: DOS_ZERO,
        context: 'task',
      }),
      FreeDosEntry: fn(-702, VOID, d1('dlist', DOS_LIST_OR_NULL)).with({
        context: 'task',
        rules: [rules.notInDosList],
      }),
      IsFileSystem: fn(-708, DOSBOOL, d1('name', STRING)),
      Format: fn(
        -714,
        DOSBOOL,
        d1('filesystem', STRING),
        d2('volumename', STRING),
        d3('dostype', MASK),
      ).with({ fails: DOS_ZERO }),
      Relabel: fn(-720, DOSBOOL, d1('drive', STRING), d2('newname', STRING)).with({
        fails: DOS_ZERO,
      }),
      Inhibit: fn(-726, DOSBOOL, d1('name', STRING), d2('onoff', DOSBOOL)).with({
        fails: DOS_ZERO,
      }),
      AddBuffers: fn(-732, LONG, d1('name', STRING), d2('number', LONG)).with({ fails: DOS_ZERO }),
      CompareDates: fn(-738, LONG, d1('date1', DATE), d2('date2', DATE)).with({ context: 'any' }),
      DateToStr: fn(-744, DOSBOOL, d1('datetime', DATE_TIME)).with({
        fails: IF_ZERO,
        context: 'task',
      }),
      StrToDate: fn(-750, DOSBOOL, d1('datetime', DATE_TIME)).with({
        fails: IF_ZERO,
        context: 'task',
      }),
      InternalLoadSeg: fn(
        -756,
        BPTR,
        d0('fh', MASK),
        a0('table', BPTR),
        a1('funcarray', APTR),
        a2('stack', unchecked(APTR)),
      ).with({ fails: DOS_ZERO }),
      InternalUnLoadSeg: fn(-762, DOSBOOL, d1('seglist', BPTR), a1('freefunc', APTR)),
      NewLoadSeg: fn(-768, BPTR, d1('file', STRING), d2('tags', tagsOf())).with({
        mayWait: true,
        fails: DOS_ZERO,
      }),
      AddSegment: fn(-774, DOSBOOL, d1('name', STRING), d2('seg', BPTR), d3('system', LONG)).with({
        fails: DOS_ZERO,
        context: 'task',
      }),
      FindSegment: fn(-780, APTR, d1('name', STRING), d2('seg', APTR), d3('system', DOSBOOL)).with({
        fails: DOS_ZERO,
        context: 'task',
      }),
      RemSegment: fn(-786, DOSBOOL, d1('seg', APTR)).with({ fails: DOS_ZERO, context: 'task' }),
      CheckSignal: fn(-792, SignalSet, d1('mask', SignalSet)).with({ context: 'task' }),
      ReadArgs: fn(
        -798,
        RD_ARGS,
        d1('template', required(STRPTR)),
        d2('array', APTR),
        d3('args', RD_ARGS),
      ).with({ fails: DOS_ZERO }),
      FindArg: fn(-804, LONG, d1('template', STRING), d2('keyword', STRING)).with({
        context: 'any',
      }),
      ReadItem: fn(
        -810,
        LONG,
        d1('name', required(APTR)),
        d2('maxchars', LONG),
        d3('cSource', C_SOURCE),
      ).with({
        fails: IF_MINUS_ONE,
      }),
      StrToLong: fn(-816, LONG, d1('string', STRING), d2('value', required(APTR))).with({
        fails: IF_MINUS_ONE,
        context: 'any',
      }),
      MatchFirst: fn(-822, ErrorCode, d1('pat', STRING), d2('anchor', longAligned(ANCHOR))).with({
        mayWait: true,
        fails: DOS_ERROR_CODE,
      }),
      MatchNext: fn(-828, ErrorCode, d1('anchor', longAligned(ANCHOR))).with({
        mayWait: true,
        fails: DOS_ERROR_CODE,
      }),
      MatchEnd: fn(-834, VOID, d1('anchor', longAligned(ANCHOR))),
      ParsePattern: fn(
        -840,
        LONG,
        d1('pat', STRING),
        d2('buf', required(APTR)),
        d3('buflen', LONG),
      ).with({ fails: DOS_MINUS_ONE, context: 'any' }),
      MatchPattern: fn(-846, DOSBOOL, d1('pat', STRING), d2('str', STRING)).with({
        context: 'any',
      }),
      FreeArgs: fn(-858, VOID, d1('args', RD_ARGS)).with({ context: 'task' }),
      FilePart: fn(-870, STRPTR, d1('path', required(STRPTR))).with({ context: 'any' }),
      PathPart: fn(-876, STRPTR, d1('path', required(STRPTR))).with({ context: 'any' }),
      AddPart: fn(
        -882,
        DOSBOOL,
        d1('dirname', required(STRPTR)),
        d2('filename', STRING),
        d3('size', ULONG),
      ).with({ fails: DOS_ZERO, context: 'any' }),
      StartNotify: fn(-888, DOSBOOL, d1('notify', NOTIFY_REQUEST)).with({ fails: DOS_ZERO }),
      EndNotify: fn(-894, VOID, d1('notify', NOTIFY_REQUEST)),
      SetVar: fn(
        -900,
        DOSBOOL,
        d1('name', STRING),
        d2('buffer', bytesOf('size')),
        d3('size', LONG),
        d4('flags', VariableFlags),
      ).with({ fails: DOS_ZERO }),
      GetVar: fn(
        -906,
        LONG,
        d1('name', STRING),
        d2('buffer', APTR),
        d3('size', LONG),
        d4('flags', VariableFlags),
      ).with({ fails: DOS_MINUS_ONE }),
      DeleteVar: fn(-912, DOSBOOL, d1('name', STRING), d2('flags', VariableFlags)).with({
        fails: DOS_ZERO,
      }),
      FindVar: fn(-918, LOCAL_VAR, d1('name', STRING), d2('type', VariableFlags)).with({
        fails: DOS_ZERO,
      }),
      CliInitNewcli: fn(-930, LONG, a0('dp', PACKET)),
      CliInitRun: fn(-936, LONG, a0('dp', PACKET)),
      WriteChars: fn(-942, LONG, d1('buf', bytesOf('buflen')), d2('buflen', ULONG)).with({
        mayWait: true,
        fails: DOS_MINUS_ONE,
      }),
      PutStr: fn(-948, LONG, d1('str', STRING)).with({ mayWait: true, fails: DOS_NON_ZERO }),
      VPrintf: fn(-954, LONG, d1('format', STRING), d2('argarray', unchecked(APTR))).with({
        mayWait: true,
        fails: DOS_MINUS_ONE,
      }),
      ParsePatternNoCase: fn(
        -966,
        LONG,
        d1('pat', STRING),
        d2('buf', required(APTR)),
        d3('buflen', LONG),
      ).with({ fails: DOS_MINUS_ONE, context: 'any', since: 37 }),
      MatchPatternNoCase: fn(-972, DOSBOOL, d1('pat', STRING), d2('str', STRING)).with({
        context: 'any',
        since: 37,
      }),
      SameDevice: fn(-984, DOSBOOL, d1('lock1', LOCK), d2('lock2', LOCK)).with({ since: 37 }),
      ExAllEnd: fn(
        -990,
        VOID,
        d1('lock', LOCK),
        d2('buffer', evenAligned(APTR)),
        d3('size', LONG),
        d4('data', LONG),
        d5('control', EXALL_CONTROL),
      ).with({ since: 39, rules: [rules.controlIsFromDos] }),
      SetOwner: fn(-996, DOSBOOL, d1('name', STRING), d2('owner_info', MASK)).with({
        fails: DOS_ZERO,
        since: 39,
      }),
    }),
  },
);
