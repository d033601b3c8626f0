/** libraries/commodities.h, and the library's own structs, which are private on an Amiga too. */
import type { ExecBase } from './exec/execbase';
import { Interrupt } from './exec/interrupts';
import { LIBRARY_HEADER } from './exec/libraries';
import { MinList, NODE } from './exec/lists';
import { MESSAGE, MsgPort } from './exec/tasks';
import { IEPointerTablet, InputEvent } from './input';
import { readString } from './memory';
import { resourceKind } from './resource-kind';
import { embedded, pointer, struct } from './struct';
import {
  APTR,
  array,
  BYTE,
  flagsOf,
  LONG,
  STRPTR,
  UBYTE,
  ULONG,
  UWORD,
  WORD,
  WORD_MASK,
} from './types';

export const COMMODITIES_NAME = 'commodities.library';

export const CX = {
  INVALID: 0,
  FILTER: 1,
  TYPEFILTER: 2,
  SEND: 3,
  SIGNAL: 4,
  TRANSLATE: 5,
  BROKER: 6,
  DEBUG: 7,
  CUSTOM: 8,
  ZERO: 9,
} as const;
export const CXM = { IEVENT: 1 << 5, COMMAND: 1 << 6 } as const;
export const CXCMD = {
  DISABLE: 15,
  ENABLE: 17,
  APPEAR: 19,
  DISAPPEAR: 21,
  KILL: 23,
  UNIQUE: 25,
  LIST_CHG: 27,
} as const;
export const CBERR = { OK: 0, SYSERR: 1, DUP: 2, VERSION: 3 } as const;
export const COERR = { ISNULL: 1, NULLATTACH: 2, BADFILTER: 4, BADTYPE: 8 } as const;
export const COF = { ACTIVE: 2, SHOW_HIDE: 4 } as const;
export const NBU = { UNIQUE: 1, NOTIFY: 2 } as const;
export const CBD = { NAMELEN: 24, TITLELEN: 40, DESCRLEN: 40 } as const;
export const NB_VERSION = 5;

export class NewBroker extends struct('NewBroker', {
  nb_Version: BYTE,
  nb_Name: STRPTR,
  nb_Title: STRPTR,
  nb_Descr: STRPTR,
  nb_Unique: flagsOf(WORD, NBU),
  nb_Flags: flagsOf(WORD, COF),
  nb_Pri: BYTE,
  nb_Port: APTR,
  nb_ReservedChannel: WORD,
}) {}

/** CxBroker stores a CBERR_ code here. */
export class BrokerError extends struct('LONG', { code: LONG }) {}

export const IX_VERSION = 2;
export const IX_NORMALQUALS = 0x7fff;
export const IXSYM = { SHIFT: 1, CAPS: 2, ALT: 4 } as const;

/** The bits that are set in a mask must match, whatever the include file's comment says. */
export class InputXpression extends struct('InputXpression', {
  ix_Version: UBYTE,
  ix_Class: UBYTE,
  ix_Code: UWORD,
  ix_CodeMask: WORD_MASK,
  ix_Qualifier: WORD_MASK,
  ix_QualMask: WORD_MASK,
  ix_QualSame: flagsOf(UWORD, IXSYM),
}) {}

/** The node's type is a CX_ type. The two arguments are those of CreateCxObj. */
export class CxObj extends struct('CxObj', {
  co_Node: NODE,
  co_Flags: flagsOf(UBYTE, COF),
  co_Error: flagsOf(UBYTE, COERR),
  co_Objects: embedded(MinList),
  /** This is the object in whose list it is, or zero. */
  co_Parent: APTR,
  co_Arg1: APTR,
  co_Arg2: LONG,
  co_Filter: embedded(InputXpression),
}) {
  get type(): number {
    return this.co_Node.ln_Type;
  }

  get isActive(): boolean {
    return (this.co_Flags & COF.ACTIVE) !== 0;
  }

  get parent(): CxObj | null {
    return this.co_Parent ? new CxObj(this.memory, this.co_Parent) : null;
  }
}

export class Broker extends struct('Broker', {
  br_Object: embedded(CxObj),
  br_Name: array(UBYTE, CBD.NAMELEN),
  br_Title: array(UBYTE, CBD.TITLELEN),
  br_Descr: array(UBYTE, CBD.DESCRLEN),
  /** This task made the broker, and may have ended since. */
  br_Task: APTR,
  br_Port: pointer(() => MsgPort),
}) {
  textOf(field: 'br_Name' | 'br_Title' | 'br_Descr'): string {
    return readString(this.memory, this[field].address, this[field].length);
  }
}

/** A message that is diverted deeper than this is dropped. */
export const CX_ROUTE_DEPTH = 16;

export class CxMsg extends struct('CxMsg', {
  cxm_Message: MESSAGE,
  cxm_Type: flagsOf(ULONG, CXM),
  cxm_ID: LONG,
  /** This is the object that it goes to next. Zero stands for the end of a list. */
  cxm_Next: APTR,
  /** At the end of a list, it goes on behind the last of these objects. */
  cxm_Depth: UWORD,
  cxm_Returns: array(APTR, CX_ROUTE_DEPTH),
  cxm_Event: embedded(InputEvent),
  /** This has room for what a pointer event points to. */
  cxm_Position: embedded(IEPointerTablet),
}) {}

export class CxBase extends struct('CxBase', {
  cx_Library: LIBRARY_HEADER,
  cx_Brokers: embedded(MinList),
  cx_Handler: embedded(Interrupt),
  cx_ReplyPort: embedded(MsgPort),
  /** Messages wait here to be routed. The first is on its way. */
  cx_Waiting: embedded(MinList),
  /** These have come through. Later handlers use their events, so they stay until the next call. */
  cx_Passed: embedded(MinList),
}) {}

/** Returns the brokers, best first. There are none if the library is not in the boot. */
export function brokersIn(exec: ExecBase): Broker[] {
  const base = exec.LibList.findName(CxBase, COMMODITIES_NAME);
  return base ? [...base.cx_Brokers.members(Broker)] : [];
}

const NOUNS: Readonly<Record<number, string>> = {
  [CX.FILTER]: 'filter',
  [CX.SEND]: 'sender',
  [CX.SIGNAL]: 'signal object',
  [CX.TRANSLATE]: 'translator',
};

/** The root of a tree stands for all of it, since one DeleteCxObjAll would have done. */
export const COMMODITY_OBJECT = resourceKind({
  name: 'commodity object',
  countedBy: 'implementation',
  describeLeak: ({ memory, handle }) => {
    const object = new CxObj(memory, handle);
    if (object.parent) return null;
    const what =
      object.type === CX.BROKER
        ? `The broker "${object.as(Broker).textOf('br_Name')}"`
        : `A commodity ${NOUNS[object.type] ?? 'object'}`;
    return object.co_Objects.isEmpty
      ? `${what} was never deleted`
      : `${what} and the objects attached to it were never deleted`;
  },
});
