/** exec.library V40. */
import { SignalSet } from '../dos/dos';
import type { ExecBase } from '../exec/execbase';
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
import { notFromGadTools } from '../rules/gadtools';
import * as interrupts from '../rules/interrupts';
import * as io from '../rules/io';
import * as lists from '../rules/lists';
import * as memory from '../rules/memory';
import * as messages from '../rules/messages';
import * as tasks from '../rules/tasks';
import { pointer, ref, type Struct } from '../struct';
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
import { type Facts, PRESERVES_ALL } from './facts';
import { IF_MINUS_ONE, IF_NEGATIVE, IF_NON_ZERO, IF_ZERO, NO_MEMORY, NOT_FOUND } from './failure';
import {
  a0,
  a1,
  a2,
  a3,
  a5,
  d0,
  d1,
  d2,
  d7,
  fn,
  longAligned,
  maskedBy,
  optional,
  required,
  since,
  unchecked,
  VOID,
} from './vector';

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

/** Returns the facts of a function that puts a named node in one of Exec's public lists. */
function publishes(noun: string, listIn: (exec: ExecBase) => List): Facts<[Struct]> {
  const use = lists.whileListed(`${noun} that is still public`);
  return {
    context: 'task',
    rules: [lists.notYetAdded(noun, listIn), lists.named(noun)],
    keeps: (keep, node) => keep(use, node.address),
  };
}

const ADDS_PORT = publishes('a port', (exec) => exec.PortList);
const ADDS_NODE: Facts<[List, Node]> = {
  ignoresBase: true,
  rules: [lists.initialised, lists.notYetInList],
};
const keepServer = interrupts.keepInterrupt('an interrupt server that is still installed');

export const EXEC_VECTORS = {
  Supervisor: fn(-30, ULONG, a5('userFunction', required(APTR))).with({
    ...PRESERVES_ALL,
    ignoresBase: true,
  }),
  InitCode: fn(-72, VOID, d0('startClass', ResidentFlags), d1('version', ULONG)).with({
    context: 'task',
  }),
  InitStruct: fn(
    -78,
    VOID,
    a1('initTable', required(APTR)),
    a2('memory', required(APTR)),
    d0('size', UWORD),
  ).with({ ignoresBase: true }),
  MakeLibrary: fn(
    -84,
    LIBRARY_OR_NULL,
    a0('funcInit', required(APTR)),
    a1('structInit', APTR),
    a2('libInit', APTR),
    d0('dataSize', ULONG),
    d1('segList', unchecked(BPTR)),
  ).with({ fails: IF_ZERO, context: 'task' }),
  MakeFunctions: fn(
    -90,
    ULONG,
    a0('target', required(APTR)),
    a1('functionArray', required(APTR)),
    a2('funcDispBase', APTR),
  ).with({ ignoresBase: true }),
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
  ).with({ fails: IF_ZERO, context: 'task' }),
  Alert: fn(-108, VOID, d7('alertNum', MASK)).with({ ignoresBase: true }),
  Debug: fn(-114, VOID, d0('flags', unchecked(MASK))),
  Disable: fn(-120, VOID).with(PRESERVES_ALL),
  Enable: fn(-126, VOID).with({ ...PRESERVES_ALL, rules: [tasks.afterDisable] }),
  Forbid: fn(-132, VOID).with(PRESERVES_ALL),
  Permit: fn(-138, VOID).with({ ...PRESERVES_ALL, rules: [tasks.afterForbid] }),
  SetSR: fn(-144, MASK, d0('newSR', maskedBy('mask', MASK)), d1('mask', MASK)).with({
    ignoresBase: true,
  }),
  SuperState: fn(-150, APTR).with({ ignoresBase: true }),
  UserState: fn(-156, VOID, d0('sysStack', APTR)).with({ ignoresBase: true }),
  SetIntVector: fn(
    -162,
    pointer(() => Interrupt),
    d0('intNumber', InterruptNumber),
    a1(
      'interrupt',
      pointer(() => Interrupt),
    ),
  ).with({ rules: [interrupts.sourceExists], keeps: interrupts.keepHandler }),
  AddIntServer: fn(-168, VOID, d0('intNumber', InterruptNumber), a1('interrupt', INTERRUPT)).with({
    rules: [interrupts.serverIsNew],
    keeps: (keep, _, server) => keepServer(keep, server),
  }),
  RemIntServer: fn(-174, VOID, d0('intNumber', InterruptNumber), a1('interrupt', INTERRUPT)).with({
    rules: [interrupts.serverIsInChain],
  }),
  Cause: fn(-180, VOID, a1('interrupt', INTERRUPT)).with({
    rules: [interrupts.hasCode],
    keeps: interrupts.keepInterrupt('a software interrupt that is still to run'),
  }),
  Allocate: fn(-186, APTR, a0('freeList', MEM_HEADER), d0('byteSize', ULONG)).with({
    fails: IF_ZERO,
    ignoresBase: true,
  }),
  Deallocate: fn(
    -192,
    VOID,
    a0('freeList', MEM_HEADER),
    a1('memoryBlock', APTR),
    d0('byteSize', ULONG),
  ).with({ ignoresBase: true }),
  AllocMem: fn(-198, APTR, d0('byteSize', ULONG), d1('requirements', MemoryFlags)).with({
    fails: IF_ZERO,
    sweep: NO_MEMORY,
    context: 'task',
    rules: [memory.satisfiable],
  }),
  AllocAbs: fn(-204, APTR, d0('byteSize', ULONG), a1('location', APTR)).with({
    fails: IF_ZERO,
    context: 'task',
  }),
  FreeMem: fn(-210, VOID, a1('memoryBlock', APTR), d0('byteSize', ULONG)).with({
    context: 'task',
    rules: [memory.blockIsGiven],
  }),
  AvailMem: fn(-216, ULONG, d1('requirements', MemoryFlags)).with({ context: 'task' }),
  AllocEntry: fn(-222, APTR, a0('entry', MEM_LIST)).with({
    fails: IF_NEGATIVE,
    sweep: { result: ALLOC_ENTRY_FAILED | MEMF.PUBLIC },
    context: 'task',
  }),
  FreeEntry: fn(-228, VOID, a0('entry', MEM_LIST)).with({ context: 'task' }),
  Insert: fn(
    -234,
    VOID,
    a0('list', optional(LIST)),
    a1('node', NODE),
    a2('pred', NODE_OR_NULL),
  ).with({ ignoresBase: true, rules: [lists.notYetInList, lists.insertable] }),
  AddHead: fn(-240, VOID, a0('list', LIST), a1('node', NODE)).with(ADDS_NODE),
  AddTail: fn(-246, VOID, a0('list', LIST), a1('node', NODE)).with(ADDS_NODE),
  Remove: fn(-252, VOID, a1('node', NODE)).with({
    ignoresBase: true,
    rules: [lists.inAList('a node')],
  }),
  RemHead: fn(-258, NODE_OR_NULL, a0('list', LIST)).with({
    ignoresBase: true,
    rules: [lists.initialised],
  }),
  RemTail: fn(-264, NODE_OR_NULL, a0('list', LIST)).with({
    ignoresBase: true,
    rules: [lists.initialised],
  }),
  Enqueue: fn(-270, VOID, a0('list', LIST), a1('node', NODE)).with(ADDS_NODE),
  FindName: fn(-276, NODE_OR_NULL, a0('list', LIST), a1('name', STRING)).with({
    fails: IF_ZERO,
    ignoresBase: true,
  }),
  AddTask: fn(
    -282,
    TASK_OR_NULL,
    a1('task', TASK),
    a2('initPC', required(APTR)),
    a3('finalPC', APTR),
  ).with({ fails: IF_ZERO, context: 'task', rules: [tasks.startable], keeps: tasks.keepTask }),
  RemTask: fn(-288, VOID, a1('task', TASK_OR_NULL)).with({
    context: 'task',
    rules: [tasks.notYetRemoved],
  }),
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
  ).with({ context: 'task' }),
  Wait: fn(-318, SignalSet, d0('signalSet', SignalSet)).with({ context: 'task', sleeps: true }),
  Signal: fn(-324, VOID, a1('task', TASK), d0('signalSet', SignalSet)),
  AllocSignal: fn(-330, LONG, d0('signalNum', BYTE)).with({
    fails: IF_MINUS_ONE,
    sweep: { result: -1 },
    acquires: ALLOCATED_SIGNAL,
    context: 'task',
    rules: [tasks.signalExists],
  }),
  FreeSignal: fn(-336, VOID, d0('signalNum', BYTE)).with({
    releases: ALLOCATED_SIGNAL,
    context: 'task',
    rules: [tasks.signalIsAllocated],
  }),
  AllocTrap: fn(-342, LONG, d0('trapNum', BYTE)).with({
    fails: IF_MINUS_ONE,
    context: 'task',
    rules: [tasks.trapExists],
  }),
  FreeTrap: fn(-348, VOID, d0('trapNum', BYTE)).with({
    context: 'task',
    rules: [tasks.trapIsAllocated],
  }),
  AddPort: fn(-354, VOID, a1('port', PORT)).with({
    ...ADDS_PORT,
    rules: [...(ADDS_PORT.rules ?? []), messages.portIsIdle],
  }),
  RemPort: fn(-360, VOID, a1('port', PORT)).with({
    context: 'task',
    rules: [lists.inAList('a port')],
  }),
  PutMsg: fn(-366, VOID, a0('port', PORT), a1('message', MESSAGE)).with({
    rules: [messages.portInitialised, (call, _, message) => messages.notQueued(call, message)],
    keeps: messages.keepMessage,
  }),
  GetMsg: fn(-372, MESSAGE_OR_NULL, a0('port', PORT)).with({ rules: [messages.portInitialised] }),
  ReplyMsg: fn(-378, VOID, a1('message', MESSAGE)).with({
    rules: [messages.notQueued, notFromGadTools],
  }),
  WaitPort: fn(-384, MESSAGE_OR_NULL, a0('port', PORT)).with({
    context: 'task',
    waitsFor: (_, port) => ({ port }),
    sleeps: true,
    rules: [messages.portInitialised],
  }),
  FindPort: fn(-390, PORT_OR_NULL, a1('name', STRING)).with({
    fails: IF_ZERO,
    rules: [lists.underForbid],
  }),
  AddLibrary: fn(-396, VOID, a1('library', LIBRARY)).with(
    publishes('a library', (exec) => exec.LibList),
  ),
  RemLibrary: fn(-402, VOID, a1('library', LIBRARY)).with({ context: 'task' }),
  OldOpenLibrary: fn(-408, LIBRARY_OR_NULL, a1('libName', STRING)).with({
    fails: IF_ZERO,
    sweep: { ...NOT_FOUND, isPossible: (name) => mayBeMissing(name, 0) },
    acquires: OPEN_LIBRARY,
    context: 'task',
  }),
  CloseLibrary: fn(-414, VOID, a1('library', LIBRARY_OR_NULL)).with({
    releases: OPEN_LIBRARY,
    context: 'task',
    rules: [io.libraryIsOpen],
  }),
  SetFunction: fn(
    -420,
    APTR,
    a1('library', LIBRARY),
    a0('funcOffset', WORD),
    d0('newFunction', required(APTR)),
  ).with({ rules: [io.vectorExists], keeps: io.keepPatch }),
  SumLibrary: fn(-426, VOID, a1('library', LIBRARY)),
  AddDevice: fn(-432, VOID, a1('device', LIBRARY)).with(
    publishes('a device', (exec) => exec.DeviceList),
  ),
  RemDevice: fn(-438, VOID, a1('device', LIBRARY)).with({ context: 'task' }),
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
    context: 'task',
  }),
  CloseDevice: fn(-450, VOID, a1('ioRequest', IO_REQUEST)).with({
    releases: OPEN_DEVICE,
    context: 'task',
    rules: [io.closable],
  }),
  DoIO: fn(-456, IoError, a1('ioRequest', IO_REQUEST)).with({
    fails: IF_NON_ZERO,
    context: 'task',
    sleeps: true,
    rules: [io.sendable],
  }),
  SendIO: fn(-462, VOID, a1('ioRequest', IO_REQUEST)).with({
    ignoresBase: true,
    rules: [io.sendable],
    keeps: messages.keepReplyPort,
  }),
  CheckIO: fn(-468, IO_REQUEST_OR_NULL, a1('ioRequest', IO_REQUEST)).with({ ignoresBase: true }),
  WaitIO: fn(-474, IoError, a1('ioRequest', IO_REQUEST)).with({
    fails: IF_NON_ZERO,
    waitsFor: (_, request) => ({ request }),
    rules: [io.waitable],
  }),
  AbortIO: fn(-480, LONG, a1('ioRequest', IO_REQUEST)).with({
    ignoresBase: true,
    rules: [io.requestIsOpen],
  }),
  AddResource: fn(-486, VOID, a1('resource', LIBRARY)).with(
    publishes('a resource', (exec) => exec.ResourceList),
  ),
  RemResource: fn(-492, VOID, a1('resource', LIBRARY)).with({
    context: 'task',
    rules: [lists.inAList('a resource')],
  }),
  OpenResource: fn(-498, LIBRARY_OR_NULL, a1('resName', STRING)).with({ fails: IF_ZERO }),
  RawIOInit: fn(-504, VOID).with({ ignoresBase: true }),
  RawMayGetChar: fn(-510, LONG).with({ ignoresBase: true }),
  RawPutChar: fn(-516, VOID, d0('character', UBYTE)).with({ ignoresBase: true }),
  RawDoFmt: fn(
    -522,
    APTR,
    a0('formatString', required(STRPTR)),
    a1('dataStream', unchecked(APTR)),
    a2('putChProc', APTR),
    a3('putChData', unchecked(APTR)),
  ).with({ ignoresBase: true }),
  GetCC: fn(-528, MASK).with({ ...PRESERVES_ALL, ignoresBase: true }),
  TypeOfMem: fn(-534, MemoryFlags, a1('address', APTR)),
  Procure: fn(-540, ULONG, a0('sigSem', SEMAPHORE), a1('bidMsg', BID)).with({
    context: 'task',
    rules: [tasks.semaphoreInitialised, tasks.bidHasReplyPort],
    since: 39,
  }),
  Vacate: fn(-546, VOID, a0('sigSem', SEMAPHORE), a1('bidMsg', BID)).with({
    context: 'task',
    rules: [tasks.bidWasMade],
    since: 39,
  }),
  OpenLibrary: fn(-552, LIBRARY_OR_NULL, a1('libName', STRING), d0('version', ULONG)).with({
    fails: IF_ZERO,
    sweep: { ...NOT_FOUND, isPossible: mayBeMissing },
    acquires: OPEN_LIBRARY,
    context: 'task',
  }),

  ...since(33, {
    InitSemaphore: fn(-558, VOID, a0('sigSem', SEMAPHORE)).with({ ignoresBase: true }),
    ObtainSemaphore: fn(-564, VOID, a0('sigSem', SEMAPHORE)).with({
      ...PRESERVES_ALL,
      acquires: HELD_SEMAPHORE,
      waitsFor: (_, semaphore) => ({ semaphore }),
      context: 'task',
      sleeps: true,
      rules: [tasks.semaphoreInitialised],
    }),
    ReleaseSemaphore: fn(-570, VOID, a0('sigSem', SEMAPHORE)).with({
      ...PRESERVES_ALL,
      releases: HELD_SEMAPHORE,
      rules: [tasks.semaphoreIsHeld],
    }),
    AttemptSemaphore: fn(-576, BOOL, a0('sigSem', SEMAPHORE)).with({
      fails: IF_ZERO,
      acquires: HELD_SEMAPHORE,
      context: 'task',
      rules: [tasks.semaphoreInitialised],
    }),
    ObtainSemaphoreList: fn(-582, VOID, a0('sigSem', LIST)).with({
      acquires: HELD_SEMAPHORE,
      waitsFor: (task, list) => ({ semaphore: firstNotOwned(list, task) }),
      context: 'task',
      sleeps: true,
      rules: [lists.initialised],
    }),
    ReleaseSemaphoreList: fn(-588, VOID, a0('sigSem', LIST)).with({
      releases: HELD_SEMAPHORE,
      rules: [lists.initialised, tasks.allAreHeld],
    }),
    FindSemaphore: fn(
      -594,
      pointer(() => SignalSemaphore),
      a1('name', STRING),
    ).with({ fails: IF_ZERO, rules: [lists.underForbid] }),
    AddSemaphore: fn(-600, VOID, a1('sigSem', SEMAPHORE)).with(
      publishes('a semaphore', (exec) => exec.SemaphoreList),
    ),
    RemSemaphore: fn(-606, VOID, a1('sigSem', SEMAPHORE)).with({
      context: 'task',
      rules: [lists.inAList('a semaphore')],
    }),
    SumKickData: fn(-612, MASK),
    AddMemList: fn(
      -618,
      VOID,
      d0('size', ULONG),
      d1('attributes', MemoryFlags),
      d2('pri', BYTE),
      a0('base', APTR),
      a1('name', STRPTR),
    ).with({ context: 'task' }),
    CopyMem: fn(-624, VOID, a0('source', APTR), a1('dest', APTR), d0('size', ULONG)).with({
      ignoresBase: true,
      rules: [memory.copyable],
    }),
    CopyMemQuick: fn(
      -630,
      VOID,
      a0('source', longAligned(APTR)),
      a1('dest', longAligned(APTR)),
      d0('size', ULONG),
    ).with({ ignoresBase: true, rules: [memory.copyable, memory.inLongwords] }),
  }),

  ...since(36, {
    CacheClearU: fn(-636, VOID).with({ since: 37 }),
    CacheClearE: fn(-642, VOID, a0('address', APTR), d0('length', ULONG), d1('caches', MASK)).with({
      since: 37,
    }),
    CacheControl: fn(
      -648,
      MASK,
      d0('cacheBits', maskedBy('cacheMask', MASK)),
      d1('cacheMask', MASK),
    ).with({ since: 37 }),
    CreateIORequest: fn(-654, IO_REQUEST_OR_NULL, a0('port', PORT_OR_NULL), d0('size', ULONG)).with(
      { fails: IF_ZERO, sweep: NO_MEMORY, context: 'task', rules: [io.holdsAMessage] },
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
      context: 'task',
      sleeps: true,
      rules: [tasks.semaphoreInitialised],
    }),
    AllocVec: fn(-684, APTR, d0('byteSize', ULONG), d1('requirements', MemoryFlags)).with({
      fails: IF_ZERO,
      sweep: NO_MEMORY,
      context: 'task',
      rules: [memory.satisfiable],
    }),
    FreeVec: fn(-690, VOID, a1('memoryBlock', APTR)).with({ context: 'task' }),
    CreatePool: fn(
      -696,
      APTR,
      d0('requirements', MemoryFlags),
      d1('puddleSize', ULONG),
      d2('threshSize', ULONG),
    ).with({
      fails: IF_ZERO,
      sweep: NO_MEMORY,
      context: 'task',
      since: 39,
      rules: [memory.thresholdFits],
    }),
    DeletePool: fn(-702, VOID, a0('poolHeader', APTR)).with({ context: 'task', since: 39 }),
    AllocPooled: fn(-708, APTR, a0('poolHeader', required(APTR)), d0('memSize', ULONG)).with({
      fails: IF_ZERO,
      sweep: NO_MEMORY,
      context: 'task',
      since: 39,
    }),
    FreePooled: fn(
      -714,
      VOID,
      a0('poolHeader', required(APTR)),
      a1('memory', APTR),
      d0('memSize', ULONG),
    ).with({ context: 'task', since: 39 }),
    AttemptSemaphoreShared: fn(-720, BOOL, a0('sigSem', SEMAPHORE)).with({
      fails: IF_ZERO,
      acquires: HELD_SEMAPHORE,
      context: 'task',
      rules: [tasks.semaphoreInitialised],
      since: 37,
    }),
    ColdReboot: fn(-726, VOID),
    StackSwap: fn(
      -732,
      VOID,
      a0(
        'newStack',
        ref(() => StackSwapStruct),
      ),
    ).with({ context: 'task', since: 37 }),
    ChildFree: fn(-738, VOID, d0('tid', APTR)),
    ChildOrphan: fn(-744, ULONG, d0('tid', APTR)),
    ChildStatus: fn(-750, ULONG, d0('tid', APTR)),
    ChildWait: fn(-756, ULONG, d0('tid', APTR)),
    CachePreDMA: fn(-762, APTR, a0('address', APTR), a1('length', APTR), d0('flags', MASK)).with({
      since: 37,
    }),
    CachePostDMA: fn(-768, VOID, a0('address', APTR), a1('length', APTR), d0('flags', MASK)).with({
      since: 37,
    }),
  }),

  ...since(39, {
    AddMemHandler: fn(-774, VOID, a1('memhand', INTERRUPT)).with({
      context: 'task',
      rules: [lists.notYetAdded('a handler', (exec) => exec.ex_MemHandlers), interrupts.hasCode],
      keeps: interrupts.keepInterrupt('a low-memory handler that is still installed'),
    }),
    RemMemHandler: fn(-780, VOID, a1('memhand', INTERRUPT)).with({
      context: 'task',
      rules: [lists.inAList('a handler')],
    }),
    ObtainQuickVector: fn(-786, ULONG, a0('interruptCode', required(APTR))).with({
      fails: IF_ZERO,
    }),
  }),
};
