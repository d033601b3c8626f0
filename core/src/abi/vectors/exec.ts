/** exec.library V40. */
import { SignalSet } from '../dos/dos';
import { INTB, Interrupt } from '../exec/interrupts';
import { IO_REQUEST, IOERR, IORequest } from '../exec/io';
import { mayBeMissing } from '../exec/kickstart';
import { LIBRARY, Library, Resident, RTF } from '../exec/libraries';
import { List, Node } from '../exec/lists';
import { ALLOC_ENTRY_FAILED, MEMF, MemHeader, MemList, MemoryFlags } from '../exec/memory';
import {
  ALLOCATED_SIGNAL,
  CREATED_PORT,
  HELD_SEMAPHORE,
  OPEN_DEVICE,
  OPEN_LIBRARY,
} from '../exec/resources';
import { SEMAPHORE, SemaphoreMessage, SignalSemaphore } from '../exec/semaphores';
import { Message, MsgPort, PORT, StackSwapStruct, TASK, Task } from '../exec/tasks';
import { listMembers } from '../list-walks';
import { pointer, ref } from '../struct';
import {
  APTR,
  BOOL,
  BPTR,
  BYTE,
  enumOf,
  flagsOf,
  LONG,
  MASK,
  STRING,
  STRING_OR_NULL,
  STRPTR,
  UBYTE,
  ULONG,
  UWORD,
  WORD,
} from '../types';
import { PRESERVES_ALL } from './facts';
import { IF_MINUS_ONE, IF_NEGATIVE, IF_NON_ZERO, IF_ZERO, NO_MEMORY, NOT_FOUND } from './failure';
import { a0, a1, a2, a3, a5, d0, d1, d2, d7, fn, maskedBy, since, unchecked, VOID } from './vector';

const BID = ref(() => SemaphoreMessage);
const INTERRUPT = ref(() => Interrupt);
const InterruptNumber = enumOf(UBYTE, INTB);
const IoError = enumOf(LONG, IOERR);
const IO_REQUEST_OR_NULL = pointer(() => IORequest);
const LIBRARY_OR_NULL = pointer(() => Library);
const LIST = ref(() => List);
const MEM_HEADER = ref(() => MemHeader);
const MEM_LIST = ref(() => MemList);
const MESSAGE = ref(() => Message);
const MESSAGE_OR_NULL = pointer(() => Message);
const NODE = ref(() => Node);
const NODE_OR_NULL = pointer(() => Node);
const PORT_OR_NULL = pointer(() => MsgPort);
const ResidentFlags = flagsOf(UBYTE, RTF);
const TASK_OR_NULL = pointer(() => Task);

function failToOpen(request: IORequest): void {
  request.io_Device = new Library(request.memory, 0);
  request.io_Error = IOERR.OPENFAIL;
}

function firstNotOwned(semaphores: List, task: Task): SignalSemaphore | undefined {
  return listMembers(SignalSemaphore, [semaphores]).rows.find(({ ss_Owner }) => !task.is(ss_Owner));
}

export const EXEC_VECTORS = {
  Supervisor: fn(-30, ULONG, a5('userFunction', APTR)).with(PRESERVES_ALL),
  InitCode: fn(-72, VOID, d0('startClass', ResidentFlags), d1('version', ULONG)),
  InitStruct: fn(-78, VOID, a1('initTable', APTR), a2('memory', APTR), d0('size', UWORD)),
  MakeLibrary: fn(
    -84,
    LIBRARY_OR_NULL,
    a0('funcInit', APTR),
    a1('structInit', APTR),
    a2('libInit', APTR),
    d0('dataSize', ULONG),
    d1('segList', unchecked(BPTR)),
  ).with({ fails: IF_ZERO }),
  MakeFunctions: fn(
    -90,
    ULONG,
    a0('target', APTR),
    a1('functionArray', APTR),
    a2('funcDispBase', APTR),
  ),
  FindResident: fn(
    -96,
    pointer(() => Resident),
    a1('name', STRING),
  ).with({ fails: IF_ZERO }),
  InitResident: fn(
    -102,
    APTR,
    a1(
      'resident',
      ref(() => Resident),
    ),
    d1('segList', unchecked(BPTR)),
  ).with({ fails: IF_ZERO }),
  Alert: fn(-108, VOID, d7('alertNum', MASK)),
  Debug: fn(-114, VOID, d0('flags', unchecked(MASK))),
  Disable: fn(-120, VOID).with(PRESERVES_ALL),
  Enable: fn(-126, VOID).with(PRESERVES_ALL),
  Forbid: fn(-132, VOID).with(PRESERVES_ALL),
  Permit: fn(-138, VOID).with(PRESERVES_ALL),
  SetSR: fn(-144, MASK, d0('newSR', maskedBy('mask', MASK)), d1('mask', MASK)),
  SuperState: fn(-150, APTR),
  UserState: fn(-156, VOID, d0('sysStack', APTR)),
  SetIntVector: fn(
    -162,
    pointer(() => Interrupt),
    d0('intNumber', InterruptNumber),
    a1(
      'interrupt',
      pointer(() => Interrupt),
    ),
  ),
  AddIntServer: fn(-168, VOID, d0('intNumber', InterruptNumber), a1('interrupt', INTERRUPT)),
  RemIntServer: fn(-174, VOID, d0('intNumber', InterruptNumber), a1('interrupt', INTERRUPT)),
  Cause: fn(-180, VOID, a1('interrupt', INTERRUPT)),
  Allocate: fn(-186, APTR, a0('freeList', MEM_HEADER), d0('byteSize', ULONG)).with({
    fails: IF_ZERO,
  }),
  Deallocate: fn(
    -192,
    VOID,
    a0('freeList', MEM_HEADER),
    a1('memoryBlock', APTR),
    d0('byteSize', ULONG),
  ),
  AllocMem: fn(-198, APTR, d0('byteSize', ULONG), d1('requirements', MemoryFlags)).with({
    fails: IF_ZERO,
    sweep: NO_MEMORY,
    context: 'task',
  }),
  AllocAbs: fn(-204, APTR, d0('byteSize', ULONG), a1('location', APTR)).with({
    fails: IF_ZERO,
    context: 'task',
  }),
  FreeMem: fn(-210, VOID, a1('memoryBlock', APTR), d0('byteSize', ULONG)).with({ context: 'task' }),
  AvailMem: fn(-216, ULONG, d1('requirements', MemoryFlags)).with({ context: 'task' }),
  AllocEntry: fn(-222, APTR, a0('entry', MEM_LIST)).with({
    fails: IF_NEGATIVE,
    sweep: { result: ALLOC_ENTRY_FAILED | MEMF.PUBLIC },
    context: 'task',
  }),
  FreeEntry: fn(-228, VOID, a0('entry', MEM_LIST)).with({ context: 'task' }),
  Insert: fn(-234, VOID, a0('list', LIST), a1('node', NODE), a2('pred', NODE_OR_NULL)),
  AddHead: fn(-240, VOID, a0('list', LIST), a1('node', NODE)),
  AddTail: fn(-246, VOID, a0('list', LIST), a1('node', NODE)),
  Remove: fn(-252, VOID, a1('node', NODE)),
  RemHead: fn(-258, NODE_OR_NULL, a0('list', LIST)),
  RemTail: fn(-264, NODE_OR_NULL, a0('list', LIST)),
  Enqueue: fn(-270, VOID, a0('list', LIST), a1('node', NODE)),
  FindName: fn(-276, NODE_OR_NULL, a0('list', LIST), a1('name', STRING)).with({ fails: IF_ZERO }),
  AddTask: fn(-282, TASK_OR_NULL, a1('task', TASK), a2('initPC', APTR), a3('finalPC', APTR)).with({
    fails: IF_ZERO,
  }),
  RemTask: fn(-288, VOID, a1('task', TASK_OR_NULL)),
  FindTask: fn(-294, TASK_OR_NULL, a1('name', STRING_OR_NULL)).with({ fails: IF_ZERO }),
  SetTaskPri: fn(-300, LONG, a1('task', TASK), d0('priority', BYTE)),
  SetSignal: fn(
    -306,
    SignalSet,
    d0('newSignals', maskedBy('signalSet', SignalSet)),
    d1('signalSet', SignalSet),
  ),
  SetExcept: fn(
    -312,
    SignalSet,
    d0('newSignals', maskedBy('signalSet', SignalSet)),
    d1('signalSet', SignalSet),
  ),
  Wait: fn(-318, SignalSet, d0('signalSet', SignalSet)).with({ context: 'task' }),
  Signal: fn(-324, VOID, a1('task', TASK), d0('signalSet', SignalSet)),
  AllocSignal: fn(-330, LONG, d0('signalNum', BYTE)).with({
    fails: IF_MINUS_ONE,
    sweep: { result: -1 },
    acquires: ALLOCATED_SIGNAL,
  }),
  FreeSignal: fn(-336, VOID, d0('signalNum', BYTE)).with({ releases: ALLOCATED_SIGNAL }),
  AllocTrap: fn(-342, LONG, d0('trapNum', BYTE)).with({ fails: IF_MINUS_ONE }),
  FreeTrap: fn(-348, VOID, d0('trapNum', BYTE)),
  AddPort: fn(-354, VOID, a1('port', PORT)),
  RemPort: fn(-360, VOID, a1('port', PORT)),
  PutMsg: fn(-366, VOID, a0('port', PORT), a1('message', MESSAGE)),
  GetMsg: fn(-372, MESSAGE_OR_NULL, a0('port', PORT)),
  ReplyMsg: fn(-378, VOID, a1('message', MESSAGE)),
  WaitPort: fn(-384, MESSAGE_OR_NULL, a0('port', PORT)).with({
    context: 'task',
    waitsFor: (_, port) => ({ port }),
  }),
  FindPort: fn(-390, PORT_OR_NULL, a1('name', STRING)).with({ fails: IF_ZERO }),
  AddLibrary: fn(-396, VOID, a1('library', LIBRARY)),
  RemLibrary: fn(-402, VOID, a1('library', LIBRARY)),
  OldOpenLibrary: fn(-408, LIBRARY_OR_NULL, a1('libName', STRING)).with({
    fails: IF_ZERO,
    sweep: { ...NOT_FOUND, isPossible: (name) => mayBeMissing(name, 0) },
    acquires: OPEN_LIBRARY,
  }),
  CloseLibrary: fn(-414, VOID, a1('library', LIBRARY_OR_NULL)).with({ releases: OPEN_LIBRARY }),
  SetFunction: fn(
    -420,
    APTR,
    a1('library', LIBRARY),
    a0('funcOffset', WORD),
    d0('newFunction', APTR),
  ),
  SumLibrary: fn(-426, VOID, a1('library', LIBRARY)),
  AddDevice: fn(-432, VOID, a1('device', LIBRARY)),
  RemDevice: fn(-438, VOID, a1('device', LIBRARY)),
  OpenDevice: fn(
    -444,
    IoError,
    a0('devName', STRING),
    d0('unit', ULONG),
    a1('ioRequest', IO_REQUEST),
    d1('flags', MASK),
  ).with({
    fails: IF_NON_ZERO,
    sweep: { result: IOERR.OPENFAIL, prepare: (_name, _unit, request) => failToOpen(request) },
    acquires: OPEN_DEVICE,
  }),
  CloseDevice: fn(-450, VOID, a1('ioRequest', IO_REQUEST)).with({ releases: OPEN_DEVICE }),
  DoIO: fn(-456, IoError, a1('ioRequest', IO_REQUEST)).with({
    fails: IF_NON_ZERO,
  }),
  SendIO: fn(-462, VOID, a1('ioRequest', IO_REQUEST)),
  CheckIO: fn(-468, IO_REQUEST_OR_NULL, a1('ioRequest', IO_REQUEST)),
  WaitIO: fn(-474, IoError, a1('ioRequest', IO_REQUEST)).with({
    fails: IF_NON_ZERO,
    waitsFor: (_, request) => ({ request }),
  }),
  AbortIO: fn(-480, LONG, a1('ioRequest', IO_REQUEST)),
  AddResource: fn(-486, VOID, a1('resource', LIBRARY)),
  RemResource: fn(-492, VOID, a1('resource', LIBRARY)),
  OpenResource: fn(-498, LIBRARY_OR_NULL, a1('resName', STRING)).with({ fails: IF_ZERO }),
  RawIOInit: fn(-504, VOID),
  RawMayGetChar: fn(-510, LONG),
  RawPutChar: fn(-516, VOID, d0('character', UBYTE)),
  RawDoFmt: fn(
    -522,
    APTR,
    a0('formatString', STRPTR),
    a1('dataStream', unchecked(APTR)),
    a2('putChProc', APTR),
    a3('putChData', unchecked(APTR)),
  ),
  GetCC: fn(-528, MASK).with(PRESERVES_ALL),
  TypeOfMem: fn(-534, MemoryFlags, a1('address', APTR)),
  Procure: fn(-540, ULONG, a0('sigSem', SEMAPHORE), a1('bidMsg', BID)),
  Vacate: fn(-546, VOID, a0('sigSem', SEMAPHORE), a1('bidMsg', BID)),
  OpenLibrary: fn(-552, LIBRARY_OR_NULL, a1('libName', STRING), d0('version', ULONG)).with({
    fails: IF_ZERO,
    sweep: { ...NOT_FOUND, isPossible: mayBeMissing },
    acquires: OPEN_LIBRARY,
  }),

  ...since(33, {
    InitSemaphore: fn(-558, VOID, a0('sigSem', SEMAPHORE)),
    ObtainSemaphore: fn(-564, VOID, a0('sigSem', SEMAPHORE)).with({
      ...PRESERVES_ALL,
      acquires: HELD_SEMAPHORE,
      waitsFor: (_, semaphore) => ({ semaphore }),
    }),
    ReleaseSemaphore: fn(-570, VOID, a0('sigSem', SEMAPHORE)).with({
      ...PRESERVES_ALL,
      releases: HELD_SEMAPHORE,
    }),
    AttemptSemaphore: fn(-576, BOOL, a0('sigSem', SEMAPHORE)).with({
      fails: IF_ZERO,
      acquires: HELD_SEMAPHORE,
    }),
    ObtainSemaphoreList: fn(-582, VOID, a0('sigSem', LIST)).with({
      acquires: HELD_SEMAPHORE,
      waitsFor: (task, list) => ({ semaphore: firstNotOwned(list, task) }),
    }),
    ReleaseSemaphoreList: fn(-588, VOID, a0('sigSem', LIST)).with({ releases: HELD_SEMAPHORE }),
    FindSemaphore: fn(
      -594,
      pointer(() => SignalSemaphore),
      a1('name', STRING),
    ).with({ fails: IF_ZERO }),
    AddSemaphore: fn(-600, VOID, a1('sigSem', SEMAPHORE)),
    RemSemaphore: fn(-606, VOID, a1('sigSem', SEMAPHORE)),
    SumKickData: fn(-612, MASK),
    AddMemList: fn(
      -618,
      VOID,
      d0('size', ULONG),
      d1('attributes', MemoryFlags),
      d2('pri', BYTE),
      a0('base', APTR),
      a1('name', STRPTR),
    ),
    CopyMem: fn(-624, VOID, a0('source', APTR), a1('dest', APTR), d0('size', ULONG)),
    CopyMemQuick: fn(-630, VOID, a0('source', APTR), a1('dest', APTR), d0('size', ULONG)),
  }),

  ...since(36, {
    CacheClearU: fn(-636, VOID),
    CacheClearE: fn(-642, VOID, a0('address', APTR), d0('length', ULONG), d1('caches', MASK)),
    CacheControl: fn(
      -648,
      MASK,
      d0('cacheBits', maskedBy('cacheMask', MASK)),
      d1('cacheMask', MASK),
    ),
    CreateIORequest: fn(-654, IO_REQUEST_OR_NULL, a0('port', PORT_OR_NULL), d0('size', ULONG)).with(
      { fails: IF_ZERO, sweep: NO_MEMORY, context: 'task' },
    ),
    DeleteIORequest: fn(-660, VOID, a0('iorequest', IO_REQUEST_OR_NULL)).with({ context: 'task' }),
    CreateMsgPort: fn(-666, PORT_OR_NULL).with({
      fails: IF_ZERO,
      sweep: NO_MEMORY,
      acquires: CREATED_PORT,
      context: 'task',
    }),
    DeleteMsgPort: fn(-672, VOID, a0('port', PORT_OR_NULL)).with({
      releases: CREATED_PORT,
      context: 'task',
    }),
    ObtainSemaphoreShared: fn(-678, VOID, a0('sigSem', SEMAPHORE)).with({
      ...PRESERVES_ALL,
      acquires: HELD_SEMAPHORE,
    }),
    AllocVec: fn(-684, APTR, d0('byteSize', ULONG), d1('requirements', MemoryFlags)).with({
      fails: IF_ZERO,
      sweep: NO_MEMORY,
      context: 'task',
    }),
    FreeVec: fn(-690, VOID, a1('memoryBlock', APTR)).with({ context: 'task' }),
    CreatePool: fn(
      -696,
      APTR,
      d0('requirements', MemoryFlags),
      d1('puddleSize', ULONG),
      d2('threshSize', ULONG),
    ).with({ fails: IF_ZERO, sweep: NO_MEMORY, context: 'task', since: 39 }),
    DeletePool: fn(-702, VOID, a0('poolHeader', APTR)).with({ context: 'task', since: 39 }),
    AllocPooled: fn(-708, APTR, a0('poolHeader', APTR), d0('memSize', ULONG)).with({
      fails: IF_ZERO,
      sweep: NO_MEMORY,
      context: 'task',
      since: 39,
    }),
    FreePooled: fn(
      -714,
      VOID,
      a0('poolHeader', APTR),
      a1('memory', APTR),
      d0('memSize', ULONG),
    ).with({ context: 'task', since: 39 }),
    AttemptSemaphoreShared: fn(-720, BOOL, a0('sigSem', SEMAPHORE)).with({
      fails: IF_ZERO,
      acquires: HELD_SEMAPHORE,
    }),
    ColdReboot: fn(-726, VOID),
    StackSwap: fn(
      -732,
      VOID,
      a0(
        'newStack',
        ref(() => StackSwapStruct),
      ),
    ),
    ChildFree: fn(-738, VOID, d0('tid', APTR)),
    ChildOrphan: fn(-744, ULONG, d0('tid', APTR)),
    ChildStatus: fn(-750, ULONG, d0('tid', APTR)),
    ChildWait: fn(-756, ULONG, d0('tid', APTR)),
    CachePreDMA: fn(-762, APTR, a0('address', APTR), a1('length', APTR), d0('flags', MASK)),
    CachePostDMA: fn(-768, VOID, a0('address', APTR), a1('length', APTR), d0('flags', MASK)),
  }),

  ...since(39, {
    AddMemHandler: fn(-774, VOID, a1('memhand', INTERRUPT)),
    RemMemHandler: fn(-780, VOID, a1('memhand', INTERRUPT)),
    ObtainQuickVector: fn(-786, ULONG, a0('interruptCode', APTR)).with({ fails: IF_ZERO }),
  }),
};
