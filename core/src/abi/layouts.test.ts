/** The sizes and offsets here are those of the AmigaOS 3.1 includes. */
import { expect, test } from 'vitest';
import { SCSICmd } from './disk/scsi';
import { DriveGeometry, IOExtTD, TDU_PublicUnit } from './disk/trackdisk';
import { FileSysStartupMsg } from './dos/filehandler';
import { FileHandle, FileLock } from './dos/files';
import { CommandLineInterface, DosLibrary, Process, RootNode } from './dos/process';
import { ExecBase } from './exec/execbase';
import { Interrupt } from './exec/interrupts';
import { IORequest, IOStdReq } from './exec/io';
import { Library, Resident } from './exec/libraries';
import { List, MinList, Node } from './exec/lists';
import { MemHandlerData, MemHeader, MemList } from './exec/memory';
import { SemaphoreMessage, SignalSemaphore } from './exec/semaphores';
import { Message, MsgPort, StackSwapStruct, Task } from './exec/tasks';
import { TimeRequest } from './timer';

test.each([
  [Node, 14],
  [List, 14],
  [MinList, 12],
  [Task, 92],
  [MsgPort, 34],
  [Message, 20],
  [Library, 34],
  [Resident, 26],
  [Interrupt, 22],
  [MemHeader, 32],
  [MemList, 16],
  [MemHandlerData, 12],
  [SemaphoreMessage, 24],
  [StackSwapStruct, 12],
  [IORequest, 32],
  [TimeRequest, 40],
  [SignalSemaphore, 46],
  [ExecBase, 632],
  [Process, 228],
  [CommandLineInterface, 64],
  [FileHandle, 44],
  [FileLock, 20],
  [RootNode, 56],
  [DosLibrary, 70],
  [IOStdReq, 48],
  [IOExtTD, 56],
  [TDU_PublicUnit, 64],
  [DriveGeometry, 32],
  [SCSICmd, 30],
  [FileSysStartupMsg, 16],
])('$0.structName has $1 bytes', (type, size) => {
  expect(type.size).toBe(size);
});

test('the fields that startup code reads by number are where it expects them', () => {
  expect(ExecBase.offsets).toMatchObject({
    ThisTask: 276,
    IDNestCnt: 294,
    TDNestCnt: 295,
    AttnFlags: 296,
    MemList: 322,
    LibList: 378,
    TaskWait: 420,
    SemaphoreList: 532,
    ex_EClockFrequency: 568,
  });
  expect(Process.offsets).toMatchObject({
    pr_MsgPort: 92,
    pr_CurrentDir: 152,
    pr_CLI: 172,
    pr_WindowPtr: 184,
  });
});
