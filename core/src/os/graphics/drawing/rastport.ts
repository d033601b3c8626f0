/** Sets up a RastPort, and gets and sets its attributes. */
import { MAX_DEPTH, Rectangle } from '../../../abi/graphics/gfx';
import { JAM2, RastPort, RP_FLAGS, RPTAG } from '../../../abi/graphics/rastport';
import { TextFont } from '../../../abi/graphics/text';
import type { Os } from '../../kernel/os';
import { tagItems } from '../../libraries/utility/tag-list';
import { defaultFont, SetFont } from '../text/fonts';
import { boundsOf, piecesOf } from './clipping';
import { mintermOf } from './paint';
import { hullOf } from './rects';

const ALL_PLANES = 0xff;
const SOLID_LINE = 0xffff;
const FIRST_PATTERN_BIT = 15;
/** The low half of a minterm leaves alone what lies outside the stencil. */
const KEEP_OUTSIDE = 0x0a;

export function InitRastPort(os: Os, rp: RastPort): void {
  os.memory.writeBytes(rp.address, new Uint8Array(RastPort.size));
  rp.Mask = rp.AOlPen = ALL_PLANES;
  rp.LinePtrn = SOLID_LINE;
  SetABPenDrMd(os, rp, ALL_PLANES, 0, JAM2);
  SetFont(os, rp, defaultFont(os));
}

function restartLine(rp: RastPort): void {
  rp.linpatcnt = FIRST_PATTERN_BIT;
  rp.Flags |= RP_FLAGS.FRST_DOT;
}

export function SetABPenDrMd(os: Os, rp: RastPort, aPen: number, bPen: number, mode: number): void {
  rp.FgPen = aPen;
  rp.BgPen = bPen;
  rp.DrawMode = mode;
  const pens = { FgPen: aPen, BgPen: bPen, DrawMode: mode, Mask: ALL_PLANES };
  const minterms = rp.address + RastPort.offsets.minterms;
  for (let plane = 0; plane < MAX_DEPTH; plane++)
    os.memory.write8(minterms + plane, mintermOf(pens, plane) | KEEP_OUTSIDE);
  restartLine(rp);
}

export function SetAPen(os: Os, rp: RastPort, pen: number): void {
  SetABPenDrMd(os, rp, pen, rp.BgPen, rp.DrawMode);
}

export function SetBPen(os: Os, rp: RastPort, pen: number): void {
  SetABPenDrMd(os, rp, rp.FgPen, pen, rp.DrawMode);
}

export function SetDrMd(os: Os, rp: RastPort, mode: number): void {
  SetABPenDrMd(os, rp, rp.FgPen, rp.BgPen, mode);
}

export function GetAPen(_: Os, rp: RastPort): number {
  return rp.FgPen;
}

export function GetBPen(_: Os, rp: RastPort): number {
  return rp.BgPen;
}

export function GetDrMd(_: Os, rp: RastPort): number {
  return rp.DrawMode;
}

export function GetOutlinePen(_: Os, rp: RastPort): number {
  return rp.AOlPen;
}

export function SetOutlinePen(_: Os, rp: RastPort, pen: number): number {
  const old = rp.AOlPen;
  rp.AOlPen = pen;
  rp.Flags |= RP_FLAGS.AREAOUTLINE;
  return old;
}

export function SetWriteMask(_: Os, rp: RastPort, mask: number): boolean {
  rp.Mask = mask;
  return true;
}

/** Returns a mask of all the planes up to the highest that a pen has. */
function planesUpTo(pen: number): number {
  return Math.min(2 ** (32 - Math.clz32(pen)) - 1, ALL_PLANES);
}

export function SetMaxPen(_: Os, rp: RastPort, maxPen: number): void {
  if (maxPen) rp.Mask = planesUpTo(maxPen);
}

export function Move(_: Os, rp: RastPort, x: number, y: number): void {
  rp.cp_x = x;
  rp.cp_y = y;
  restartLine(rp);
}

type Getter = (os: Os, rp: RastPort) => number;
type Setter = (os: Os, rp: RastPort, value: number) => unknown;

const ATTRIBUTES = new Map<number, readonly [Getter, Setter]>([
  [RPTAG.APen, [GetAPen, SetAPen]],
  [RPTAG.BPen, [GetBPen, SetBPen]],
  [RPTAG.DrMd, [GetDrMd, SetDrMd]],
  [RPTAG.OutlinePen, [GetOutlinePen, SetOutlinePen]],
  [RPTAG.WriteMask, [(_, rp) => rp.Mask, SetWriteMask]],
  [RPTAG.MaxPen, [(_, rp) => planesUpTo(rp.Mask), SetMaxPen]],
  [
    RPTAG.Font,
    [
      (_, rp) => rp.Font?.address ?? 0,
      (os, rp, font) => SetFont(os, rp, font ? new TextFont(os.memory, font) : null),
    ],
  ],
]);

export function SetRPAttrsA(os: Os, rp: RastPort, tags: number): void {
  for (const item of tagItems(os, tags)) ATTRIBUTES.get(item.ti_Tag)?.[1](os, rp, item.ti_Data);
}

export function GetRPAttrsA(os: Os, rp: RastPort, tags: number): void {
  for (const item of tagItems(os, tags)) {
    const get = ATTRIBUTES.get(item.ti_Tag)?.[0];
    if (get) os.memory.write32(item.ti_Data, get(os, rp));
    if (item.ti_Tag !== RPTAG.DrawBounds) continue;
    const pieces = piecesOf(os, rp, boundsOf(os, rp));
    new Rectangle(os.memory, item.ti_Data).set(hullOf(pieces.map(({ area }) => area)));
  }
}
