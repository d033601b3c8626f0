/** Calls a backfill hook for the parts of a RastPort that can be drawn in. */
import type { Rect } from '../../abi/graphics/gfx';
import { type Layer, LAYERS_BACKFILL, type RastPort } from '../../abi/graphics/rastport';
import { scrollPixels } from '../graphics/drawing/scroll';
import { isEmpty, moved } from '../graphics/drawing/rects';
import { type Shape } from '../graphics/regions/shape';
import { exists } from '../graphics/drawing/planes';
import type { Outcome } from '../kernel/calls/continuation';
import { procedure } from '../kernel/calls/procedure';
import type { Os } from '../kernel/os';
import { backfill, fillsOf } from './backfill';
import { LockLayer, UnlockLayer } from './locks';
import { clipRectsFrom, onBitMap, type Piece, piecesOf, piecesWithin, superPieces } from './pieces';

/** The shape is in the RastPort's coordinates. Null stands for the whole layer. */
function drawablePieces(rastPort: RastPort, layer: Layer | null, shape: Shape | null): Piece[] {
  const { BitMap } = rastPort;
  if (!layer)
    return (shape ?? []).filter((rect) => !isEmpty(rect)).map((rect) => onBitMap(BitMap, rect));
  const outside = clipRectsFrom(layer.SuperClipRect).map(({ bounds }) => bounds.get());
  const pieces = [
    ...piecesOf(clipRectsFrom(layer.ClipRect), layer.bounds, BitMap),
    ...superPieces(layer, outside),
  ];
  const inLayer = shape?.map((rect) => moved(rect, -layer.Scroll_X, -layer.Scroll_Y));
  return inLayer ? piecesWithin(pieces, inLayer) : pieces;
}

/** Declares a function that fills what `choose` returns, with the RastPort's layer locked. */
function filling<Args extends unknown[]>(
  name: string,
  choose: (os: Os, rastPort: RastPort, ...args: Args) => { hook: number; shape: Shape | null },
): (os: Os, rastPort: RastPort, ...args: Args) => Outcome<undefined> {
  const run = procedure(name, (rastPort: RastPort, layer: Layer | null, args: Args) => ({
    rastPort,
    layer,
    args,
  }))
    .do((os, { layer }) => layer && LockLayer(os, layer))
    .finally((os, { layer }) => layer && UnlockLayer(os, layer))
    .returns((os, { rastPort, layer, args }) => {
      const { hook, shape } = choose(os, rastPort, ...args);
      return backfill(os, fillsOf(hook, rastPort, drawablePieces(rastPort, layer, shape)));
    });
  return (os, rastPort, ...args) => {
    if (!exists(os.memory, rastPort)) return undefined;
    const layer = rastPort.Layer;
    return !layer || exists(os.memory, layer) ? run(os, rastPort, layer, args) : undefined;
  };
}

function hookOf({ Layer }: RastPort): number {
  return Layer?.BackFill ?? LAYERS_BACKFILL;
}

const doHook = filling('DoHookClipRects', (_, __, hook: number, shape: Shape | null) => ({
  hook,
  shape,
}));

export function DoHookClipRects(
  os: Os,
  hook: number,
  rastPort: RastPort,
  bounds: Rect | null,
): Outcome<undefined> {
  return doHook(os, rastPort, hook, bounds && [moved(bounds, 0, 0)]);
}

type Corners = [xMin: number, yMin: number, xMax: number, yMax: number];

export const EraseRect = filling(
  'EraseRect',
  (_, rastPort, ...[MinX, MinY, MaxX, MaxY]: Corners) => ({
    hook: hookOf(rastPort),
    shape: [{ MinX, MinY, MaxX, MaxY }],
  }),
);

export const ScrollRasterBF = filling(
  'ScrollRasterBF',
  (os, rastPort, dx: number, dy: number, ...[MinX, MinY, MaxX, MaxY]: Corners) => ({
    hook: hookOf(rastPort),
    shape: scrollPixels(os, rastPort, dx, dy, { MinX, MinY, MaxX, MaxY }),
  }),
);
