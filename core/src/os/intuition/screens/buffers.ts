/** Double buffering. */
import { BitMap, BMA, BMF, MINTERM } from '../../../abi/graphics/gfx';
import { DBufInfo } from '../../../abi/graphics/view';
import { PrivateScreen } from '../../../abi/intuition/private';
import { SB, Screen, ScreenBuffer } from '../../../abi/intuition/screens';
import { embedded, pointer, struct } from '../../../abi/struct';
import { free, newStruct } from '../../exec/memory/heap';
import { AllocDBufInfo, ChangeVPBitMap, FreeDBufInfo } from '../../graphics/display/beam';
import { AllocBitMap, FreeBitMap, GetBitMapAttr } from '../../graphics/drawing/bitmaps';
import { BltBitMap } from '../../graphics/drawing/blits';
import { Os } from '../../kernel/os';
import { layersOf } from '../../layers/stack';
import { isAllocated } from '../classes/methods';
import { currentInteraction } from '../input/interaction';

class PrivateBuffer extends struct('ScreenBuffer', {
  sb_Public: embedded(ScreenBuffer),
  /** This bitmap is freed with the buffer, unless the screen is showing it by then. */
  OwnBitMap: pointer(() => BitMap),
}) {}

export function AllocScreenBuffer(
  os: Os,
  screen: Screen,
  given: BitMap | null,
  flags: number,
): ScreenBuffer | null {
  const own = screen.as(PrivateScreen);
  const {
    Width,
    Height,
    RastPort: { BitMap: shown },
  } = screen;
  const buffer = newStruct(os, PrivateBuffer, 0, 'AllocScreenBuffer');
  if (!buffer) return null;
  let bitMap = given;
  if (!bitMap && flags & SB.SCREEN_BITMAP) {
    bitMap = buffer.OwnBitMap = own.OwnBitMap;
    own.OwnBitMap = null;
    bitMap ??= shown;
  }
  const layout = GetBitMapAttr(os, shown, BMA.FLAGS) & BMF.INTERLEAVED;
  bitMap ??= buffer.OwnBitMap = AllocBitMap(
    os,
    Width,
    Height,
    shown.Depth,
    BMF.CLEAR | BMF.DISPLAYABLE | layout,
  );
  const info = bitMap && AllocDBufInfo(os);
  if (!bitMap || !info) {
    FreeScreenBuffer(os, screen, buffer.sb_Public);
    return null;
  }
  if (flags & SB.COPY_BITMAP)
    BltBitMap(os, shown, 0, 0, bitMap, 0, 0, Width, Height, MINTERM.COPY, 0xff);
  return Object.assign(buffer.sb_Public, { sb_BitMap: bitMap, sb_DBufInfo: info.address });
}

export function FreeScreenBuffer(os: Os, screen: Screen, buffer: ScreenBuffer | null): void {
  if (!buffer) return;
  // A buffer that is free already is reported once, as a double free.
  if (isAllocated(os, buffer)) {
    const { OwnBitMap } = buffer.as(PrivateBuffer);
    if (buffer.sb_DBufInfo) FreeDBufInfo(os, new DBufInfo(os.memory, buffer.sb_DBufInfo));
    if (OwnBitMap?.Planes.at(0) === screen.BitMap.Planes.at(0))
      screen.as(PrivateScreen).OwnBitMap = OwnBitMap;
    else FreeBitMap(os, OwnBitMap);
  }
  free(os, buffer.address, null, 'FreeScreenBuffer');
}

/** The windows draw in the buffer that is on show. */
export function ChangeScreenBuffer(
  os: Os,
  screen: Screen,
  { sb_BitMap, sb_DBufInfo }: ScreenBuffer,
): boolean {
  if (currentInteraction(os)) return false;
  os.memory.copy(sb_BitMap.address, screen.BitMap.address, BitMap.size);
  screen.RastPort.BitMap = screen.BitMap;
  for (const layer of layersOf(screen.LayerInfo)) layer.rp.BitMap = screen.BitMap;
  ChangeVPBitMap(os, screen.ViewPort, sb_BitMap, new DBufInfo(os.memory, sb_DBufInfo));
  return true;
}
