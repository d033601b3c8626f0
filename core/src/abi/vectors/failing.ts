/** How each function says that it has failed. One that is not listed cannot, or does not say. */
import { ERROR } from '../dos/errors';

/** It gets D0 as a signed number, and for dos.library what IoErr would give. */
export type FailureTest = (result: number, ioErr: number) => boolean;

const TESTS: readonly (readonly [FailureTest, names: string])[] = [
  [
    (result) => result === 0,
    `MakeLibrary FindResident InitResident Allocate AllocMem AllocAbs AllocVec AllocPooled
    CreatePool CreateIORequest CreateMsgPort FindName AddTask FindTask FindPort FindSemaphore
    OpenLibrary OldOpenLibrary OpenResource AttemptSemaphore AttemptSemaphoreShared LibOpen
    ObtainQuickVector

    Open Close DeleteFile Rename Lock Examine Info CreateDir CreateProc LoadSeg DeviceProc
    SetComment SetProtection Execute AllocDosObject LockRecord LockRecords UnLockRecord
    UnLockRecords UnGetC Flush DupLockFromFH OpenFromLock ParentOfFH ExamineFH SetFileDate
    NameFromLock NameFromFH SetMode MakeLink ChangeMode CreateNewProc FindCliProc
    SetCurrentDirName GetCurrentDirName SetProgramName GetProgramName SetPrompt GetPrompt
    AssignLock AssignLate AssignPath AssignAdd RemAssignList AttemptLockDosList RemDosEntry
    AddDosEntry FindDosEntry MakeDosEntry Format Relabel Inhibit AddBuffers DateToStr StrToDate
    InternalLoadSeg NewLoadSeg AddSegment FindSegment RemSegment ReadArgs AddPart StartNotify
    SetVar DeleteVar FindVar SetOwner

    AllocateTagItems CloneTagItems AddNamedObject AllocNamedObjectA AttemptRemNamedObject
    FindNamedObject OpenCatalogA OpenLocale DecodeLocationA InitDisassembleCtx
    AnnounceDevice Setup AddDiskChangeHandler`,
  ],
  [
    (result) => result === -1,
    `AllocSignal AllocTrap Read Write Seek FPutC VFWritef VFPrintf VPrintf WriteChars SetFileSize
    RunCommand SystemTagList ReadItem StrToLong ParsePattern ParsePatternNoCase GetVar`,
  ],
  [(result) => result < 0, 'AllocEntry ReadLink'],
  [
    (result) => result !== 0,
    `OpenDevice DoIO WaitIO FPuts PutStr SetVBuf ReadBytes WriteBytes ReadBlocks WriteBlocks
    FlushIOCache`,
  ],
  // The end of a file or of a directory is no failure, nor is the root's having no parent.
  [
    (result, ioErr) => result === 0 && ioErr !== 0 && ioErr !== ERROR.NO_MORE_ENTRIES,
    'ExNext ExAll FGets FRead FWrite ParentDir DupLock GetDeviceProc DoPkt',
  ],
  [(result, ioErr) => result === -1 && ioErr !== 0, 'FGetC'],
  [(result) => result !== 0 && result !== ERROR.NO_MORE_ENTRIES, 'MatchFirst MatchNext'],
];

export const FAILURE_TESTS: ReadonlyMap<string, FailureTest> = new Map(
  TESTS.flatMap(([test, names]) => names.split(/\s+/).map((name) => [name, test] as const)),
);

/** These functions of dos.library leave IoErr as it was when they fail. */
export const WITHOUT_IO_ERR: readonly string[] = `UnGetC SetVBuf FindCliProc AttemptLockDosList
  RemDosEntry FindDosEntry DateToStr StrToDate ReadItem StrToLong`.split(/\s+/);
