/** devices/input.h and devices/inputevent.h. */
import { embedded, struct } from './struct';
import { TimeVal } from './timer';
import { APTR, UBYTE, UWORD, WORD_MASK } from './types';

export const IND = {
  ADDHANDLER: 9,
  REMHANDLER: 10,
  WRITEEVENT: 11,
  SETTHRESH: 12,
  SETPERIOD: 13,
  SETMPORT: 14,
  SETMTYPE: 15,
  SETMTRIG: 16,
} as const;

export class InputEvent extends struct('InputEvent', {
  ie_NextEvent: APTR,
  ie_Class: UBYTE,
  ie_SubClass: UBYTE,
  ie_Code: UWORD,
  ie_Qualifier: WORD_MASK,
  ie_EventAddress: APTR,
  ie_TimeStamp: embedded(TimeVal),
}) {}
