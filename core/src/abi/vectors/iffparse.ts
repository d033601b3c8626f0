/** iffparse.library V40. */
import { ALLOCATED_SIGNAL, OPEN_DEVICE } from '../exec/resources';
import {
  ClipboardHandle,
  ContextNode,
  IFFERR,
  IFFF,
  IFFHandle,
  IFFPARSE,
  IFFSLI,
  LocalContextItem,
  PHASE,
} from '../iffparse';
import { resourceKind } from '../resource-kind';
import { blockResource, madeBy } from '../rules/handles';
import { badArgument, type Breach, type CallSite } from '../rules/rule';
import { pointer, ref } from '../struct';
import { APTR, BOOL, enumOf, flagsOf, LONG, MASK, STRPTR } from '../types';
import { Hook, HOOK } from '../utility';
import { type Failure, IF_NEGATIVE, IF_NON_ZERO, IF_ZERO } from './failure';
import { a0, a1, a2, d0, d1, d2, d3, fn, required, unchecked, VOID, withDefaults } from './vector';

export const IFF_HANDLE = blockResource('IFF handle', 'freed');

/** It is the program's from AllocLocalItem until it is stored or freed. */
export const LOCAL_ITEM = resourceKind({
  name: 'IFF context item',
  countedBy: 'implementation',
  describeLeak: () => 'An item from AllocLocalItem was neither stored nor freed',
});

export const OPEN_CLIPBOARD = resourceKind({
  name: 'clipboard',
  countedBy: 'block',
  describeLeak: () => 'A clipboard from OpenClipboard was never closed',
  partsOf: (memory, handle) => {
    const { cbh_Req, cbh_CBport, cbh_SatisfyPort } = new ClipboardHandle(memory, handle);
    const owner = cbh_CBport.mp_SigTask?.address ?? 0;
    return [
      { kind: OPEN_DEVICE, handle: cbh_Req.io.io_Device.address, owner },
      { kind: ALLOCATED_SIGNAL, handle: cbh_CBport.mp_SigBit, owner },
      { kind: ALLOCATED_SIGNAL, handle: cbh_SatisfyPort.mp_SigBit, owner },
    ];
  },
});

const HANDLE = ref(() => IFFHandle);
const HANDLE_OR_NULL = pointer(() => IFFHandle);
const CONTEXT = pointer(() => ContextNode);
const NODE = ref(() => ContextNode);
const ITEM = ref(() => LocalContextItem);
const ITEM_OR_NULL = pointer(() => LocalContextItem);
const HOOK_OR_NULL = pointer(() => Hook);
const CLIPBOARD = pointer(() => ClipboardHandle);

const iff = a0('iff', HANDLE);
const chunk = [iff, d0('type', MASK), d1('id', MASK)] as const;
const chunks = [iff, a1('list', APTR), d0('n', LONG)] as const;
const handler = [
  ...chunk,
  d2('position', enumOf(LONG, IFFSLI)),
  a1('hook', HOOK),
  a2('object', unchecked(APTR)),
] as const;
const bytes = [iff, a1('buf', APTR), d0('numBytes', LONG)] as const;
const records = [iff, a1('buf', APTR), d0('bytesPerRecord', LONG), d1('numRecords', LONG)] as const;

const isHandle = madeBy('AllocIFF');

function isOpen(_: CallSite, handle: IFFHandle): Breach | null {
  return handle.phase === PHASE.CLOSED
    ? badArgument('was given an IFF handle that is not open', handle.address)
    : null;
}

function isClosed(_: CallSite, handle: IFFHandle | null): Breach | null {
  return handle && handle.phase !== PHASE.CLOSED
    ? badArgument('was given an IFF handle that is still open', handle.address)
    : null;
}

/** The end of a chunk or of the file is no failure. */
const IF_PARSE_ERROR: Failure = { test: (result) => result < IFFERR.EOC };
const ON_HANDLE = { rules: [isHandle] };
const ON_STREAM = { rules: [isHandle, isOpen], fails: IF_NEGATIVE };
const READS = { ...ON_STREAM, sweep: { result: IFFERR.READ } };
const WRITES = { ...ON_STREAM, sweep: { result: IFFERR.WRITE } };
const DECLARES = { ...ON_HANDLE, fails: IF_NON_ZERO, sweep: { result: IFFERR.NOMEM } };
const ALLOCATES = { fails: IF_ZERO, sweep: { result: 0 } };

export const IFFPARSE_VECTORS = withDefaults(
  { context: 'task' },
  {
    AllocIFF: fn(-30, HANDLE_OR_NULL).with({ ...ALLOCATES, acquires: IFF_HANDLE }),
    OpenIFF: fn(-36, LONG, a0('iff', HANDLE_OR_NULL), d0('rwMode', flagsOf(LONG, IFFF))).with(
      DECLARES,
    ),
    ParseIFF: fn(-42, LONG, iff, d0('control', enumOf(LONG, IFFPARSE))).with({
      ...READS,
      fails: IF_PARSE_ERROR,
    }),
    CloseIFF: fn(-48, VOID, a0('iff', HANDLE_OR_NULL)).with(ON_HANDLE),
    FreeIFF: fn(-54, VOID, a0('iff', HANDLE_OR_NULL)).with({
      releases: IFF_HANDLE,
      rules: [isHandle, isClosed],
    }),
    ReadChunkBytes: fn(-60, LONG, ...bytes).with(READS),
    WriteChunkBytes: fn(-66, LONG, ...bytes).with(WRITES),
    ReadChunkRecords: fn(-72, LONG, ...records).with(READS),
    WriteChunkRecords: fn(-78, LONG, ...records).with(WRITES),
    PushChunk: fn(
      -84,
      LONG,
      iff,
      d0('type', unchecked(MASK)),
      d1('id', MASK),
      d2('size', LONG),
    ).with({ ...ON_STREAM, sweep: { result: IFFERR.NOMEM } }),
    PopChunk: fn(-90, LONG, iff).with(ON_STREAM),
    EntryHandler: fn(-102, LONG, ...handler).with(DECLARES),
    ExitHandler: fn(-108, LONG, ...handler).with(DECLARES),
    PropChunk: fn(-114, LONG, ...chunk).with(DECLARES),
    PropChunks: fn(-120, LONG, ...chunks).with(DECLARES),
    StopChunk: fn(-126, LONG, ...chunk).with(DECLARES),
    StopChunks: fn(-132, LONG, ...chunks).with(DECLARES),
    CollectionChunk: fn(-138, LONG, ...chunk).with(DECLARES),
    CollectionChunks: fn(-144, LONG, ...chunks).with(DECLARES),
    StopOnExit: fn(-150, LONG, ...chunk).with(DECLARES),
    FindProp: fn(-156, APTR, ...chunk).with(ON_HANDLE),
    FindCollection: fn(-162, APTR, ...chunk).with(ON_HANDLE),
    FindPropContext: fn(-168, CONTEXT, iff).with(ON_HANDLE),
    CurrentChunk: fn(-174, CONTEXT, iff).with(ON_HANDLE),
    ParentChunk: fn(-180, CONTEXT, a0('contextNode', NODE)),
    AllocLocalItem: fn(
      -186,
      ITEM_OR_NULL,
      d0('type', MASK),
      d1('id', MASK),
      d2('ident', MASK),
      d3('dataSize', LONG),
    ).with({ ...ALLOCATES, acquires: LOCAL_ITEM }),
    LocalItemData: fn(-192, APTR, a0('localItem', ITEM_OR_NULL)),
    SetLocalItemPurge: fn(-198, VOID, a0('localItem', ITEM), a1('purgeHook', HOOK_OR_NULL)),
    FreeLocalItem: fn(-204, VOID, a0('localItem', ITEM_OR_NULL)).with({ releases: LOCAL_ITEM }),
    FindLocalItem: fn(-210, ITEM_OR_NULL, ...chunk, d2('ident', MASK)).with(ON_HANDLE),
    StoreLocalItem: fn(
      -216,
      LONG,
      iff,
      a1('localItem', ITEM),
      d0('position', enumOf(LONG, IFFSLI)),
    ).with({ ...ON_HANDLE, fails: IF_NON_ZERO }),
    StoreItemInContext: fn(-222, VOID, iff, a1('localItem', ITEM), a2('contextNode', NODE)).with(
      ON_HANDLE,
    ),
    InitIFF: fn(-228, VOID, iff, d0('flags', flagsOf(LONG, IFFF)), a1('hook', HOOK_OR_NULL)).with(
      ON_HANDLE,
    ),
    InitIFFasDOS: fn(-234, VOID, iff).with(ON_HANDLE),
    InitIFFasClip: fn(-240, VOID, iff).with(ON_HANDLE),
    OpenClipboard: fn(-246, APTR, d0('unitNumber', LONG)).with({
      ...ALLOCATES,
      acquires: OPEN_CLIPBOARD,
    }),
    CloseClipboard: fn(-252, VOID, a0('clipHandle', CLIPBOARD)).with({
      releases: OPEN_CLIPBOARD,
      rules: [madeBy('OpenClipboard')],
    }),
    GoodID: fn(-258, BOOL, d0('id', MASK)),
    GoodType: fn(-264, BOOL, d0('type', MASK)),
    IDtoStr: fn(-270, STRPTR, d0('id', MASK), a0('buf', required(APTR))),
  },
);
