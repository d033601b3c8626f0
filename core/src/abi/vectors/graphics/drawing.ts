/** The functions of graphics.library that draw, and those that set up what they draw into. */
import { ALLOCATED_BITMAP, ALLOCATED_RASTER } from '../../graphics/drawing-resources';
import { BITMAP, BitMap, BitScaleArgs, BMA, BMF } from '../../graphics/gfx';
import { AreaInfo, DrawMode, RASTPORT, RPTAG, TmpRas } from '../../graphics/rastport';
import {
  blitterNotOwned,
  blitterOwned,
  cornersInOrder,
  dataInChip,
  destinationInChip,
  drawsInChip,
  hasAreaInfo,
  hasTmpRas,
  sizeIsPositive,
  sourceInChip,
  tmpRasHoldsFigures,
} from '../../rules/drawing';
import { pointer, ref } from '../../struct';
import { APTR, BOOL, enumOf, flagsOf, LONG, MASK, UBYTE, ULONG, UWORD, WORD } from '../../types';
import { PRESERVES_ALL } from '../facts';
import { IF_MINUS_ONE, IF_ZERO } from '../failure';
import {
  a0,
  a1,
  a2,
  d0,
  d1,
  d2,
  d3,
  d4,
  d5,
  d6,
  d7,
  evenAligned,
  fn,
  required,
  since,
  tagsOf,
  unchecked,
  VOID,
} from '../vector';

const BYTE_MASK = { ...UBYTE, shape: MASK.shape };
const TMP_RAS = ref(() => TmpRas);
const NO_RASTER = { fails: IF_ZERO, sweep: { result: 0 }, context: 'task' } as const;
const COLLECTS = { fails: IF_MINUS_ONE, rules: [hasAreaInfo] } as const;
const DRAWS = { rules: [drawsInChip] } as const;

const rp = a1('rp', RASTPORT);
const rpInA0 = a0('rp', RASTPORT);
const pen = d0('pen', UBYTE);
const point = [d0('x', WORD), d1('y', WORD)] as const;
const corners = [d0('xMin', WORD), d1('yMin', WORD), d2('xMax', WORD), d3('yMax', WORD)] as const;
const ellipse = [d0('xCenter', WORD), d1('yCenter', WORD), d2('a', WORD), d3('b', WORD)] as const;
const rasterSize = [d0('width', UWORD), d1('height', UWORD)] as const;
const from = [d0('xSrc', WORD), d1('ySrc', WORD)] as const;
const to = [d2('xDest', WORD), d3('yDest', WORD), d4('xSize', WORD), d5('ySize', WORD)] as const;
const srcBitMap = a0('srcBitMap', BITMAP);
const toRastPort = [a1('destRP', RASTPORT), ...to, d6('minterm', BYTE_MASK)] as const;
const start = [rpInA0, d0('xstart', WORD), d1('ystart', WORD)] as const;
const array = a2('array', required(APTR));
const pixelArray = [...start, d2('xstop', WORD), d3('ystop', WORD), array] as const;
const pixelLine = [...start, d2('width', UWORD), array] as const;
const tempRP = a1('tempRP', unchecked(APTR));

/** These need no RastPort that has been set up. */
export const BITMAP_VECTORS = {
  BltBitMap: fn(
    -30,
    LONG,
    srcBitMap,
    ...from,
    a1('destBitMap', BITMAP),
    ...to,
    d6('minterm', BYTE_MASK),
    d7('mask', BYTE_MASK),
    a2('tempA', unchecked(APTR)),
  ).with({
    rules: [
      sourceInChip,
      (call, ...[, , , dest, , , width, height, , mask]) =>
        destinationInChip(call, dest, mask) ?? sizeIsPositive(width, height),
    ],
  }),
  InitRastPort: fn(-198, VOID, rp),
  WaitBlit: fn(-228, VOID).with(PRESERVES_ALL),
  InitArea: fn(
    -282,
    VOID,
    a0(
      'areaInfo',
      ref(() => AreaInfo),
    ),
    a1('vectorBuffer', evenAligned(required(APTR))),
    d0('maxVectors', WORD),
  ),
  BltClear: fn(
    -300,
    VOID,
    a1('memBlock', evenAligned(required(APTR))),
    d0('byteCount', ULONG),
    d1('flags', MASK),
  ).with({
    rules: [(call, block) => dataInChip(call, 'block', block)],
  }),
  InitBitMap: fn(
    -390,
    VOID,
    a0('bitMap', BITMAP),
    d0('depth', UBYTE),
    d1('width', UWORD),
    d2('height', UWORD),
  ),
  OwnBlitter: fn(-456, VOID).with({
    ...PRESERVES_ALL,
    context: 'task',
    sleeps: true,
    rules: [blitterNotOwned],
  }),
  DisownBlitter: fn(-462, VOID).with({ ...PRESERVES_ALL, context: 'task', rules: [blitterOwned] }),
  InitTmpRas: fn(-468, TMP_RAS, a0('tmpRas', TMP_RAS), a1('buffer', APTR), d0('size', LONG)),
  AllocRaster: fn(-492, APTR, ...rasterSize).with({ ...NO_RASTER, acquires: ALLOCATED_RASTER }),
  FreeRaster: fn(-498, VOID, a0('p', required(APTR)), ...rasterSize).with({
    releases: ALLOCATED_RASTER,
    context: 'task',
  }),
  ...since(36, {
    BitMapScale: fn(
      -678,
      VOID,
      a0(
        'bitScaleArgs',
        ref(() => BitScaleArgs),
      ),
    ),
    ScalerDiv: fn(
      -684,
      UWORD,
      d0('factor', UWORD),
      d1('numerator', UWORD),
      d2('denominator', UWORD),
    ),
  }),
  ...since(39, {
    AllocBitMap: fn(
      -918,
      pointer(() => BitMap),
      d0('sizex', ULONG),
      d1('sizey', ULONG),
      d2('depth', ULONG),
      d3('flags', flagsOf(ULONG, BMF)),
      a0('friend_bitmap', APTR),
    ).with({ ...NO_RASTER, acquires: ALLOCATED_BITMAP }),
    FreeBitMap: fn(
      -924,
      VOID,
      a0('bm', { ...pointer(() => BitMap), resource: ALLOCATED_BITMAP }),
    ).with({ releases: ALLOCATED_BITMAP, context: 'task' }),
    GetBitMapAttr: fn(-960, ULONG, a0('bm', BITMAP), d1('attrnum', enumOf(ULONG, BMA))),
  }),
};

/** These work on a RastPort, and not on its pixels. */
export const PEN_VECTORS = {
  Move: fn(-240, VOID, rp, ...point),
  AreaMove: fn(-252, LONG, rp, ...point).with(COLLECTS),
  AreaDraw: fn(-258, LONG, rp, ...point).with(COLLECTS),
  AreaEllipse: fn(-186, LONG, rp, ...ellipse).with(COLLECTS),
  SetAPen: fn(-342, VOID, rp, pen),
  SetBPen: fn(-348, VOID, rp, pen),
  SetDrMd: fn(-354, VOID, rp, d0('drawMode', DrawMode)),
  ...since(39, {
    GetAPen: fn(-858, ULONG, rpInA0),
    GetBPen: fn(-864, ULONG, rpInA0),
    GetDrMd: fn(-870, DrawMode, rpInA0),
    GetOutlinePen: fn(-876, ULONG, rpInA0),
    SetABPenDrMd: fn(
      -894,
      VOID,
      rp,
      d0('apen', UBYTE),
      d1('bpen', UBYTE),
      d2('drawmode', DrawMode),
    ),
    SetOutlinePen: fn(-978, ULONG, rpInA0, pen),
    SetWriteMask: fn(-984, BOOL, rpInA0, d0('msk', BYTE_MASK)),
    SetMaxPen: fn(-990, VOID, rpInA0, d0('maxpen', ULONG)),
    SetRPAttrsA: fn(-1038, VOID, rpInA0, a1('tags', tagsOf(RPTAG))),
    GetRPAttrsA: fn(-1044, VOID, rpInA0, a1('tags', tagsOf(RPTAG))),
  }),
};

/** These read or change the pixels of a RastPort, and so wait while its layer is locked. */
export const RENDER_VECTORS = {
  BltTemplate: fn(
    -36,
    VOID,
    a0('source', required(APTR)),
    d0('xSrc', WORD),
    d1('srcMod', WORD),
    a1('destRP', RASTPORT),
    ...to,
  ).with({
    rules: [
      (call, source, _x, _modulo, dest) =>
        drawsInChip(call, dest) ?? dataInChip(call, 'template', source),
    ],
  }),
  DrawEllipse: fn(-180, VOID, rp, ...ellipse),
  SetRast: fn(-234, VOID, rp, pen).with(DRAWS),
  Draw: fn(-246, VOID, rp, ...point).with(DRAWS),
  AreaEnd: fn(-264, LONG, rp).with({
    fails: IF_MINUS_ONE,
    rules: [hasAreaInfo, tmpRasHoldsFigures, drawsInChip],
  }),
  RectFill: fn(-306, VOID, rp, ...corners).with({ rules: [cornersInOrder, drawsInChip] }),
  BltPattern: fn(-312, VOID, rp, a0('mask', APTR), ...corners, d4('maskBPR', unchecked(WORD))).with(
    {
      rules: [
        (call, port, mask, xMin, yMin, xMax, yMax) =>
          cornersInOrder(call, port, xMin, yMin, xMax, yMax) ?? dataInChip(call, 'mask', mask),
        drawsInChip,
      ],
    },
  ),
  ReadPixel: fn(-318, LONG, rp, ...point).with({ fails: IF_MINUS_ONE }),
  WritePixel: fn(-324, LONG, rp, ...point).with({ fails: IF_MINUS_ONE }),
  Flood: fn(-330, BOOL, rp, d2('mode', UWORD), ...point).with({
    fails: IF_ZERO,
    rules: [hasTmpRas, drawsInChip],
  }),
  PolyDraw: fn(-336, VOID, rp, d0('count', WORD), a0('polyTable', evenAligned(APTR))).with(DRAWS),
  ScrollRaster: fn(
    -396,
    VOID,
    rp,
    d0('dx', WORD),
    d1('dy', WORD),
    d2('xMin', WORD),
    d3('yMin', WORD),
    d4('xMax', WORD),
    d5('yMax', WORD),
  ).with(DRAWS),
  ClipBlit: fn(-552, VOID, a0('srcRP', RASTPORT), ...from, ...toRastPort).with({
    rules: [
      (call, ...[source, , , dest, , , width, height]) =>
        drawsInChip(call, dest) ??
        sourceInChip(call, source.BitMap) ??
        sizeIsPositive(width, height),
    ],
  }),
  BltBitMapRastPort: fn(-606, BOOL, srcBitMap, ...from, ...toRastPort).with({
    rules: [sourceInChip, (call, ...[, , , dest]) => drawsInChip(call, dest)],
  }),
  BltMaskBitMapRastPort: fn(
    -636,
    VOID,
    srcBitMap,
    ...from,
    ...toRastPort,
    a2('bltMask', required(APTR)),
  ).with({
    rules: [
      sourceInChip,
      (call, ...[, , , dest, , , , , , mask]) =>
        drawsInChip(call, dest) ?? dataInChip(call, 'mask', mask),
    ],
  }),
  ...since(36, {
    ReadPixelLine8: fn(-768, LONG, ...pixelLine, tempRP),
    WritePixelLine8: fn(-774, LONG, ...pixelLine, tempRP),
    ReadPixelArray8: fn(-780, LONG, ...pixelArray, tempRP),
    WritePixelArray8: fn(-786, LONG, ...pixelArray, tempRP),
  }),
  WriteChunkyPixels: fn(-1056, VOID, ...pixelArray, d4('bytesperrow', LONG)).with({ since: 40 }),
};
