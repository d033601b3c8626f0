/** libraries/iffparse.h, and the private fields that follow its structs here. */
import { IOClipReq } from './clipboard';
import { MinList, MinNode } from './exec/lists';
import { MsgPort } from './exec/tasks';
import { GrowingBuffer } from './growing-buffer';
import { embedded, pointer, struct } from './struct';
import { APTR, BOOL, flagsOf, LONG, MASK, ULONG } from './types';
import { Hook } from './utility';

export function makeId(text: string): number {
  return [0, 1, 2, 3].reduce((id, index) => id * 0x100 + text.charCodeAt(index), 0);
}

export function idText(id: number): string {
  return String.fromCharCode(...[24, 16, 8, 0].map((shift) => (id >>> shift) & 0xff));
}

export const ID = {
  FORM: makeId('FORM'),
  LIST: makeId('LIST'),
  CAT: makeId('CAT '),
  PROP: makeId('PROP'),
  NULL: makeId('    '),
} as const;

export const IFFLCI = {
  PROP: makeId('prop'),
  COLLECTION: makeId('coll'),
  ENTRYHANDLER: makeId('enhd'),
  EXITHANDLER: makeId('exhd'),
} as const;

export const IFFF = { WRITE: 1 << 0, FSEEK: 1 << 1, RSEEK: 1 << 2 } as const;
export const IFFERR = {
  EOF: -1,
  EOC: -2,
  NOSCOPE: -3,
  NOMEM: -4,
  READ: -5,
  WRITE: -6,
  SEEK: -7,
  MANGLED: -8,
  SYNTAX: -9,
  NOTIFF: -10,
  NOHOOK: -11,
} as const;
export const IFF_RETURN2CLIENT = -12;
export const IFFPARSE = { SCAN: 0, STEP: 1, RAWSTEP: 2 } as const;
export const IFFSLI = { ROOT: 1, TOP: 2, PROP: 3 } as const;
export const IFFSIZE_UNKNOWN = -1;
export const IFFCMD = {
  INIT: 0,
  CLEANUP: 1,
  READ: 2,
  WRITE: 3,
  SEEK: 4,
  ENTRY: 5,
  EXIT: 6,
  PURGELCI: 7,
} as const;

export class IFFStreamCmd extends struct('IFFStreamCmd', {
  sc_Command: LONG,
  sc_Buf: APTR,
  sc_NBytes: LONG,
}) {}

export class ContextNode extends struct('ContextNode', {
  cn_Node: embedded(MinNode),
  cn_ID: MASK,
  cn_Type: MASK,
  cn_Size: LONG,
  cn_Scan: LONG,
  // The fields from here on are private.
  items: embedded(MinList),
  /** This is zero for the outermost chunk. */
  parent: APTR,
}) {}

/** The user's data follow. */
export class LocalContextItem extends struct('LocalContextItem', {
  lci_Node: embedded(MinNode),
  lci_ID: MASK,
  lci_Type: MASK,
  lci_Ident: MASK,
  // The fields from here on are private.
  purgeHook: pointer(() => Hook),
  /** This is true of the library's own collections, which hold a chain of further blocks. */
  isCollection: BOOL,
}) {}

export class StoredProperty extends struct('StoredProperty', { sp_Size: LONG, sp_Data: APTR }) {}

export class CollectionItem extends struct('CollectionItem', {
  ci_Next: APTR,
  ci_Size: LONG,
  ci_Data: APTR,
}) {}

export class ClipboardHandle extends struct('ClipboardHandle', {
  cbh_Req: embedded(IOClipReq),
  cbh_CBport: embedded(MsgPort),
  cbh_SatisfyPort: embedded(MsgPort),
}) {}

export class ChunkHeader extends struct('ChunkHeader', { id: MASK, size: LONG }) {}

export const STREAM = { NONE: 0, HOOK: 1, DOS: 2, CLIPBOARD: 3 } as const;
/** While LEAVING, the exit handler of the current chunk has run, and the next step pops it. */
export const PHASE = { CLOSED: 0, OPENED: 1, INSIDE: 2, LEAVING: 3 } as const;

export class IFFHandle extends struct('IFFHandle', {
  iff_Stream: MASK,
  iff_Flags: flagsOf(ULONG, IFFF),
  iff_Depth: LONG,
  // The fields from here on are private.
  top: pointer(() => ContextNode),
  root: embedded(ContextNode),
  phase: ULONG,
  streamKind: ULONG,
  streamHook: pointer(() => Hook),
  /** What hooks are given must lie in guest memory, and so must what a stream reads into. */
  command: embedded(IFFStreamCmd),
  handlerCommand: LONG,
  purgeCommand: LONG,
  header: embedded(ChunkHeader),
  /** A stream that cannot seek back gets its bytes once the outermost chunk is complete. */
  pending: embedded(GrowingBuffer),
  pendingPosition: ULONG,
}) {}
