/** These rules are about drawing, the blitter and fonts. */
import { MemHeader } from '../exec/memory';
import { figuresOf } from '../graphics/areas';
import { describeFont, OPEN_FONT } from '../graphics/drawing-resources';
import { type BitMap, MAX_DEPTH, RASSIZE } from '../graphics/gfx';
import { GfxBase } from '../graphics/gfxbase';
import type { RastPort } from '../graphics/rastport';
import type { TextFont } from '../graphics/text';
import {
  badArgument,
  type Breach,
  type CallSite,
  harmfulArgument,
  questionable,
  unbalanced,
} from './rule';

/** An address where there is no memory at all is reported as it is accessed. */
export function isInFastMemory({ exec }: CallSite, address: number): boolean {
  if (address < exec.MaxLocMem) return false;
  return (
    exec.MemList.find(MemHeader, (each) => address >= each.mh_Lower && address < each.mh_Upper) !==
    null
  );
}

function hasFastPlane(call: CallSite, { Depth, Planes }: BitMap, mask: number): boolean {
  for (let index = Math.min(Depth, MAX_DEPTH) - 1; index >= 0; index--)
    if ((mask >> index) & 1 && isInFastMemory(call, Planes.at(index))) return true;
  return false;
}

/** The blitter drops the high bits of an address, so it would write to someone else's chip memory. */
export function destinationInChip(call: CallSite, bitMap: BitMap, mask: number): Breach | null {
  return hasFastPlane(call, bitMap, mask) && !call.isFreed(bitMap.address)
    ? badArgument(
        'was given a bitmap to draw into that is outside chip memory, where the blitter cannot write',
        bitMap.address,
      )
    : null;
}

export function drawsInChip(call: CallSite, rp: RastPort): Breach | null {
  return destinationInChip(call, rp.BitMap, rp.Mask);
}

/** This only garbles the picture, and programs for graphics cards do it on purpose, so it is a note. */
function unreachable(what: string): Breach {
  return questionable(
    `was given a ${what} outside chip memory, which works only with a graphics card`,
  );
}

export function sourceInChip(call: CallSite, bitMap: BitMap): Breach | null {
  return hasFastPlane(call, bitMap, -1) ? unreachable('source bitmap') : null;
}

export function dataInChip(call: CallSite, what: string, address: number): Breach | null {
  return isInFastMemory(call, address) ? unreachable(what) : null;
}

export function cornersInOrder(
  _: CallSite,
  __: RastPort,
  xMin: number,
  yMin: number,
  xMax: number,
  yMax: number,
): Breach | null {
  if (xMin > xMax)
    return harmfulArgument(`was given an xMin of ${xMin}, which is more than its xMax of ${xMax}`);
  return yMin > yMax
    ? harmfulArgument(`was given a yMin of ${yMin}, which is more than its yMax of ${yMax}`)
    : null;
}

export function sizeIsPositive(width: number, height: number): Breach | null {
  return width < 1 || height < 1
    ? questionable('was given a width or height below 1, and does nothing here')
    : null;
}

export function hasAreaInfo(_: CallSite, rp: RastPort): Breach | null {
  return rp.AreaInfo
    ? null
    : harmfulArgument('was given a RastPort without an AreaInfo', rp.address);
}

export function hasTmpRas(call: CallSite, rp: RastPort): Breach | null {
  if (rp.TmpRas) return dataInChip(call, 'TmpRas', rp.TmpRas.RasPtr);
  return badArgument('was given a RastPort without a TmpRas', rp.address);
}

export function tmpRasHoldsFigures(call: CallSite, rp: RastPort): Breach | null {
  const { AreaInfo, TmpRas, Layer } = rp;
  if (!AreaInfo || AreaInfo.Count <= 0 || call.isFreed(AreaInfo.address)) return null;
  if (!TmpRas) return hasTmpRas(call, rp);
  const { MinX, MinY, MaxX, MaxY } = figuresOf(AreaInfo).bounds;
  // A TmpRas that covers the whole layer is as much as the manuals ask for.
  const { bounds } = Layer ?? { bounds: { MinX, MinY, MaxX, MaxY } };
  const width = Math.min(MaxX - MinX, bounds.MaxX - bounds.MinX) + 1;
  const height = Math.min(MaxY - MinY, bounds.MaxY - bounds.MinY) + 1;
  const needed = RASSIZE(width, height);
  return needed > TmpRas.Size && !call.isFreed(TmpRas.address)
    ? badArgument(
        `needs a TmpRas of ${needed} bytes, and was given one of ${TmpRas.Size}`,
        TmpRas.address,
      )
    : hasTmpRas(call, rp);
}

function ownsBlitter({ base, exec }: CallSite): boolean {
  return base.as(GfxBase).BlitOwner === exec.ThisTask.address;
}

export function blitterNotOwned(call: CallSite): Breach | null {
  return ownsBlitter(call)
    ? harmfulArgument('was called by the task that owns the blitter, which would wait for ever')
    : null;
}

export function blitterOwned(call: CallSite): Breach | null {
  return ownsBlitter(call)
    ? null
    : unbalanced('was called by a task that does not own the blitter');
}

export function fontIsOpen(call: CallSite, font: TextFont | null): Breach | null {
  if (!font || (font.tf_Accessors > 0 && call.mayRelease(OPEN_FONT, font.address))) return null;
  return unbalanced(`was given ${describeFont(font)}, which the program does not have open`);
}
