/** The includes in utility/. */
import { LIBRARY_HEADER } from './exec/libraries';
import { MinNode, NODE } from './exec/lists';
import { embedded, ref, struct } from './struct';
import { APTR, MASK, UBYTE, ULONG, UWORD } from './types';

export class UtilityBase extends struct('UtilityBase', {
  ub_LibNode: LIBRARY_HEADER,
  ub_Language: UBYTE,
  ub_Reserved: UBYTE,
}) {}

export const TAG = { DONE: 0, IGNORE: 1, MORE: 2, SKIP: 3, USER: 2 ** 31 } as const;
export const TAGFILTER = { AND: 0, NOT: 1 } as const;
export const MAP = { REMOVE_NOT_FOUND: 0, KEEP_NOT_FOUND: 1 } as const;

export class TagItem extends struct('TagItem', { ti_Tag: MASK, ti_Data: MASK }) {}

export class Hook extends struct('Hook', {
  h_MinNode: embedded(MinNode),
  h_Entry: APTR,
  h_SubEntry: APTR,
  h_Data: APTR,
}) {}
export const HOOK = ref(() => Hook);

export class ClockData extends struct('ClockData', {
  sec: UWORD,
  min: UWORD,
  hour: UWORD,
  mday: UWORD,
  month: UWORD,
  year: UWORD,
  wday: UWORD,
}) {}

export class NamedObject extends struct('NamedObject', { no_Object: APTR }) {}

/** utility.library keeps these behind the public part of a named object. */
export const NAMED_OBJECT_HEAD = {
  no_Public: embedded(NamedObject),
  no_Node: NODE,
  no_UseCount: ULONG,
};
export class NamedObjectHead extends struct('NamedObject', NAMED_OBJECT_HEAD) {}

export const ANO = { NameSpace: 4000, UserSpace: 4001, Priority: 4002, Flags: 4003 } as const;
export const NSF = { NODUPS: 1 << 0, CASE: 1 << 1 } as const;

export const PACK_ENDTABLE = 0;
/** The long after this one is a new base for the tags. */
export const PACK_NEWOFFSET = 0xffffffff;
export const PSTF = { SIGNED: 1 << 31, EXISTS: 1 << 26 } as const;
export const PKCTRL = { PACKONLY: 1 << 30, UNPACKONLY: 1 << 29 } as const;

export interface PackEntry {
  /** The tag is relative to the table's base tag. */
  readonly tag: number;
  readonly offset: number;
  readonly bit: number;
  readonly width: 'byte' | 'word' | 'long' | 'bit';
}

/** Decodes an entry that the PACK_ENTRY or PACK_BYTEBIT macro has made. */
export function packEntry(entry: number): PackEntry {
  return {
    tag: (entry >>> 16) & 0x3ff,
    offset: entry & 0x1fff,
    bit: (entry >>> 13) & 7,
    width: (['byte', 'word', 'long'] as const)[(entry >>> 27) & 3] ?? 'bit',
  };
}
