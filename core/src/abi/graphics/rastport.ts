/** graphics/rastport.h, clip.h, layers.h and rpattr.h, whose structs point to each other. */
import { MinList } from '../exec/lists';
import { SignalSemaphore } from '../exec/semaphores';
import { embedded, link, pointer, ref, struct } from '../struct';
import {
  APTR,
  array,
  BYTE,
  flagsOf,
  type Layout,
  LONG,
  UBYTE,
  ULONG,
  UWORD,
  WORD,
  WORD_MASK,
} from '../types';
import { TAG } from '../utility';
import { BITMAP, BitMap, Rectangle } from './gfx';
import { Region } from './regions';
import { FontFlags, FontStyle, TextFont } from './text';

export class AreaInfo extends struct('AreaInfo', {
  VctrTbl: APTR,
  VctrPtr: APTR,
  FlagTbl: APTR,
  FlagPtr: APTR,
  Count: WORD,
  MaxCount: WORD,
  FirstX: WORD,
  FirstY: WORD,
}) {}

export class TmpRas extends struct('TmpRas', { RasPtr: APTR, Size: LONG }) {}

export const JAM1 = 0;
export const JAM2 = 1 << 0;
export const COMPLEMENT = 1 << 1;
export const INVERSVID = 1 << 2;
export const DrawMode = flagsOf(UBYTE, { JAM2, COMPLEMENT, INVERSVID });

export const RP_FLAGS = {
  FRST_DOT: 1 << 0,
  ONE_DOT: 1 << 1,
  DBUFFER: 1 << 2,
  AREAOUTLINE: 1 << 3,
  NOCROSSFILL: 1 << 5,
} as const;

export const RPTAG = {
  Font: TAG.USER,
  APen: TAG.USER + 2,
  BPen: TAG.USER + 3,
  DrMd: TAG.USER + 4,
  OutlinePen: TAG.USER + 5,
  WriteMask: TAG.USER + 6,
  MaxPen: TAG.USER + 7,
  DrawBounds: TAG.USER + 8,
} as const;

/** The includes make the pens signed, but pen 200 is not pen -56. */
export class RastPort extends struct('RastPort', {
  Layer: link((): Layout => Layer),
  BitMap: BITMAP,
  AreaPtrn: APTR,
  TmpRas: pointer(() => TmpRas),
  AreaInfo: pointer(() => AreaInfo),
  GelsInfo: APTR,
  Mask: UBYTE,
  FgPen: UBYTE,
  BgPen: UBYTE,
  AOlPen: UBYTE,
  DrawMode,
  AreaPtSz: BYTE,
  linpatcnt: BYTE,
  dummy: BYTE,
  Flags: flagsOf(UWORD, RP_FLAGS),
  LinePtrn: WORD_MASK,
  cp_x: WORD,
  cp_y: WORD,
  minterms: array(UBYTE, 8),
  PenWidth: WORD,
  PenHeight: WORD,
  Font: pointer(() => TextFont),
  AlgoStyle: FontStyle,
  TxFlags: FontFlags,
  TxHeight: UWORD,
  TxWidth: UWORD,
  TxBaseline: UWORD,
  TxSpacing: WORD,
  RP_User: APTR,
  longreserved: array(ULONG, 2),
  wordreserved: array(UWORD, 7),
  reserved: array(UBYTE, 8),
}) {
  declare Layer: Layer | null;
}
export const RASTPORT = ref(() => RastPort);

/** These are spelt LAYERSIMPLE, LAYERSMART and so on in the includes. */
export const LAYERF = {
  SIMPLE: 1 << 0,
  SMART: 1 << 1,
  SUPER: 1 << 2,
  UPDATING: 1 << 4,
  BACKDROP: 1 << 6,
  REFRESH: 1 << 7,
  CLIPRECTS_LOST: 1 << 8,
  IREFRESH: 1 << 9,
  IREFRESH2: 1 << 10,
} as const;

/** These stand in for the address of a backfill hook. */
export const LAYERS_BACKFILL = 0;
export const LAYERS_NOBACKFILL = 1;

/**
 * This is a piece of a layer, in the coordinates of the screen. It is hidden if `lobs` is set, and
 * its pixels are then in `BitMap`, if it has one: at x = MinX & 15, and y = 0. The bounds of a
 * layer's SuperClipRects are in the coordinates of its SuperBitMap.
 */
export class ClipRect extends struct('ClipRect', {
  Next: link((): Layout => ClipRect),
  prev: link((): Layout => ClipRect),
  lobs: link((): Layout => Layer),
  BitMap: pointer(() => BitMap),
  bounds: embedded(Rectangle),
  _p1: APTR,
  _p2: APTR,
  reserved: LONG,
}) {
  declare Next: ClipRect | null;
  declare prev: ClipRect | null;
  declare lobs: Layer | null;
}

const CLIP_RECTS = pointer(() => ClipRect);

export class Layer extends struct('Layer', {
  front: link((): Layout => Layer),
  back: link((): Layout => Layer),
  ClipRect: CLIP_RECTS,
  rp: RASTPORT,
  bounds: embedded(Rectangle),
  reserved: array(UBYTE, 4),
  priority: UWORD,
  Flags: flagsOf(UWORD, LAYERF),
  SuperBitMap: pointer(() => BitMap),
  SuperClipRect: CLIP_RECTS,
  Window: APTR,
  Scroll_X: WORD,
  Scroll_Y: WORD,
  cr: CLIP_RECTS,
  cr2: CLIP_RECTS,
  crnew: CLIP_RECTS,
  SuperSaveClipRects: CLIP_RECTS,
  _cliprects: CLIP_RECTS,
  LayerInfo: link((): Layout => Layer_Info),
  Lock: embedded(SignalSemaphore),
  BackFill: APTR,
  reserved1: ULONG,
  ClipRegion: pointer(() => Region),
  saveClipRects: pointer(() => Region),
  Width: WORD,
  Height: WORD,
  reserved2: array(UBYTE, 18),
  DamageList: pointer(() => Region),
}) {
  declare front: Layer | null;
  declare back: Layer | null;
  declare LayerInfo: Layer_Info | null;
}
export const LAYER = ref(() => Layer);

export const NEWLAYERINFO_CALLED = 1;

export class Layer_Info extends struct('Layer_Info', {
  top_layer: pointer(() => Layer),
  check_lp: pointer(() => Layer),
  obs: CLIP_RECTS,
  FreeClipRects: CLIP_RECTS,
  PrivateReserve1: LONG,
  PrivateReserve2: LONG,
  Lock: embedded(SignalSemaphore),
  gs_Head: embedded(MinList),
  PrivateReserve3: WORD,
  PrivateReserve4: APTR,
  Flags: WORD_MASK,
  fatten_count: BYTE,
  LockLayersCount: BYTE,
  PrivateReserve5: WORD,
  BlankHook: APTR,
  LayerInfo_extra: APTR,
}) {}
export const LAYER_INFO = ref(() => Layer_Info);
