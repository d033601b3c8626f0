/** The processes, shells and library base of dos/dosextens.h. */
import { LIBRARY_HEADER } from '../exec/libraries';
import { MinList } from '../exec/lists';
import { MsgPort, Task } from '../exec/tasks';
import { bptr, embedded, pointer, ref, struct } from '../struct';
import { TimeRequest } from '../timer';
import { APTR, BPTR, BSTR, DOSBOOL, LONG, MASK, STRPTR, ULONG, WORD } from '../types';
import { DateStamp } from './dos';
import { DosInfo } from './dos-list';
import { FILE, LOCK } from './files';

export class CommandLineInterface extends struct('CommandLineInterface', {
  cli_Result2: LONG,
  cli_SetName: BSTR,
  cli_CommandDir: BPTR,
  cli_ReturnCode: LONG,
  cli_CommandName: BSTR,
  cli_FailLevel: LONG,
  cli_Prompt: BSTR,
  cli_StandardInput: FILE,
  cli_CurrentInput: FILE,
  cli_CommandFile: BSTR,
  cli_Interactive: DOSBOOL,
  cli_Background: DOSBOOL,
  cli_CurrentOutput: FILE,
  /** The stack size is in longs. */
  cli_DefaultStack: LONG,
  cli_StandardOutput: FILE,
  cli_Module: BPTR,
}) {}

export class Process extends struct('Process', {
  pr_Task: embedded(Task),
  pr_MsgPort: embedded(MsgPort),
  pr_Pad: WORD,
  pr_SegList: BPTR,
  pr_StackSize: LONG,
  pr_GlobVec: APTR,
  pr_TaskNum: LONG,
  pr_StackBase: BPTR,
  pr_Result2: LONG,
  pr_CurrentDir: LOCK,
  pr_CIS: FILE,
  pr_COS: FILE,
  pr_ConsoleTask: APTR,
  pr_FileSystemTask: APTR,
  pr_CLI: bptr(() => CommandLineInterface),
  pr_ReturnAddr: APTR,
  pr_PktWait: APTR,
  pr_WindowPtr: APTR,
  pr_HomeDir: LOCK,
  pr_Flags: MASK,
  pr_ExitCode: APTR,
  pr_ExitData: LONG,
  pr_Arguments: STRPTR,
  pr_LocalVars: embedded(MinList),
  pr_ShellPrivate: ULONG,
  pr_CES: FILE,
}) {}

export class RootNode extends struct('RootNode', {
  rn_TaskArray: BPTR,
  rn_ConsoleSegment: BPTR,
  rn_Time: embedded(DateStamp),
  rn_RestartSeg: LONG,
  rn_Info: bptr(() => DosInfo),
  rn_FileHandlerSegment: BPTR,
  rn_CliList: embedded(MinList),
  rn_BootProc: pointer(() => MsgPort),
  rn_ShellSegment: BPTR,
  rn_Flags: MASK,
}) {}

export class DosLibrary extends struct('DosLibrary', {
  dl_lib: LIBRARY_HEADER,
  dl_Root: ref(() => RootNode),
  dl_GV: APTR,
  dl_A2: LONG,
  dl_A5: LONG,
  dl_A6: LONG,
  dl_Errors: APTR,
  dl_TimeReq: ref(() => TimeRequest),
  dl_UtilityBase: APTR,
  dl_IntuitionBase: APTR,
}) {}

/** This header precedes a loaded hunk's contents. A segment list is a BPTR to the first `next`. */
export class SegmentHeader extends struct('SegmentHeader', { size: ULONG, next: BPTR }) {}

/** These flags say what a process must clean up when it ends. */
export const PRF = {
  FREESEGLIST: 1,
  FREECURRDIR: 2,
  FREECLI: 4,
  CLOSEINPUT: 8,
  CLOSEOUTPUT: 16,
  FREEARGS: 32,
} as const;

/** This flag in rn_Flags makes `*` a wildcard. */
export const RNF_WILDSTAR = 1 << 24;

/** One directory of a shell's command path. */
export class PathNode extends struct('PathNode', { path_Next: BPTR, path_Lock: LOCK }) {}

export const PROCESS = ref(() => Process);

/** The first segment of an overlaid executable starts so. The loader fills in the last four fields. */
export class OverlayHeader extends struct('OverlayHeader', {
  oh_Jump: MASK,
  oh_Magic: MASK,
  oh_FileHandle: BPTR,
  oh_OVTab: APTR,
  oh_Segments: BPTR,
  oh_GV: BPTR,
}) {}
