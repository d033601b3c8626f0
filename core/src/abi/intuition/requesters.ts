/** The requesters and alerts of intuition/intuition.h. */
import { BitMap } from '../graphics/gfx';
import { Layer } from '../graphics/rastport';
import { pointer, struct } from '../struct';
import { APTR, array, flagsOf, MASK, STRPTR, UBYTE, ULONG, UWORD, WORD } from '../types';
import { Gadget } from './gadgets';
import { Border, Image, IntuiText } from './imagery';
import { linked } from './linked';

export const REQ = {
  POINTREL: 0x1,
  PREDRAWN: 0x2,
  NOISYREQ: 0x4,
  SIMPLEREQ: 0x10,
  USEREQIMAGE: 0x20,
  NOREQBACKFILL: 0x40,
  REQOFFWINDOW: 0x1000,
  REQACTIVE: 0x2000,
  SYSREQUEST: 0x4000,
  DEFERREFRESH: 0x8000,
} as const;

export class Requester extends struct('Requester', {
  OlderRequest: APTR,
  LeftEdge: WORD,
  TopEdge: WORD,
  Width: WORD,
  Height: WORD,
  RelLeft: WORD,
  RelTop: WORD,
  ReqGadget: pointer(() => Gadget),
  ReqBorder: pointer(() => Border),
  ReqText: pointer(() => IntuiText),
  Flags: flagsOf(UWORD, REQ),
  BackFill: UBYTE,
  ReqLayer: pointer(() => Layer),
  ReqPad1: array(UBYTE, 32),
  ImageBMap: pointer(() => BitMap),
  RWindow: APTR,
  ReqImage: pointer(() => Image),
  ReqPad2: array(UBYTE, 32),
}) {}

export class EasyStruct extends struct('EasyStruct', {
  es_StructSize: ULONG,
  es_Flags: MASK,
  es_Title: STRPTR,
  es_TextFormat: STRPTR,
  es_GadgetFormat: STRPTR,
}) {}

/** Each string of an alert follows a word for its x and a byte for its y. */
export const ALERT_POSITION_SIZE = WORD.size + UBYTE.size;

/** Returns a requester and the older ones beneath it. */
export function requestersFrom(first: Requester | null): Requester[] {
  return first ? linked(first.memory, Requester, first.address, (each) => each.OlderRequest) : [];
}
