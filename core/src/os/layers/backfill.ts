/** Clears pieces of a layer, or has a hook fill them. */
import { MINTERM } from '../../abi/graphics/gfx';
import { BackFillMessage } from '../../abi/graphics/layer-record';
import { LAYERS_BACKFILL, LAYERS_NOBACKFILL, RastPort } from '../../abi/graphics/rastport';
import { Hook } from '../../abi/utility';
import { freeSystem, newStruct } from '../exec/memory/heap';
import { InitRastPort } from '../graphics/drawing/rastport';
import { moved } from '../graphics/drawing/rects';
import type { Outcome } from '../kernel/calls/continuation';
import { procedure } from '../kernel/calls/procedure';
import type { Os } from '../kernel/os';
import { CallHookPkt } from '../libraries/utility/hooks';
import { blit, type Piece } from './pieces';

export interface Fill {
  readonly hook: number;
  /** This is null for the background between the layers. */
  readonly rastPort: RastPort | null;
  readonly piece: Piece;
}

export function fillsOf(hook: number, rastPort: RastPort | null, pieces: Piece[]): Fill[] {
  return hook === LAYERS_NOBACKFILL ? [] : pieces.map((piece) => ({ hook, rastPort, piece }));
}

/** A RastPort for the background follows the message in its block. */
function spareRastPort(os: Os, message: BackFillMessage): RastPort {
  const rastPort = new RastPort(os.memory, message.address + BackFillMessage.size);
  InitRastPort(os, rastPort);
  return rastPort;
}

function describe(message: BackFillMessage, { Layer }: RastPort, { rect, dx, dy }: Piece): void {
  message.Layer = Layer;
  message.Bounds.set(moved(rect, dx, dy));
  message.OffsetX = rect.MinX + (Layer?.Scroll_X ?? 0);
  message.OffsetY = rect.MinY + (Layer?.Scroll_Y ?? 0);
}

/** While a hook runs, the RastPort points to the bitmap that holds the piece. */
const callHooks = procedure('CallBackFillHooks', (fills: Fill[], message: BackFillMessage) => ({
  fills,
  message,
}))
  .each(
    'fill',
    (_, { fills }) => fills,
    (loop) =>
      loop
        .let('rastPort', (os, { fill, message }) => fill.rastPort ?? spareRastPort(os, message))
        .let('ownBitMap', (_, { rastPort }) => rastPort.BitMap)
        .do((os, { fill: { hook, piece }, rastPort, message }) => {
          rastPort.BitMap = piece.bitMap;
          describe(message, rastPort, piece);
          return CallHookPkt(os, new Hook(os.memory, hook), rastPort.address, message.address);
        })
        .do((_, { rastPort, ownBitMap }) => (rastPort.BitMap = ownBitMap)),
  )
  .do((os, { message }) => freeSystem(os, message))
  .returns(() => undefined);

/** The caller must hold the layers' locks if there may be a hook, since other tasks run meanwhile. */
export function backfill(os: Os, fills: readonly Fill[]): Outcome<undefined> {
  for (const { hook, piece } of fills)
    if (hook === LAYERS_BACKFILL) blit(os, piece, piece, piece.rect, MINTERM.CLEAR);
  const hooked = fills.filter(({ hook }) => hook !== LAYERS_BACKFILL);
  const message = hooked.length > 0 ? newStruct(os, BackFillMessage, RastPort.size) : null;
  return message ? callHooks(os, hooked, message) : undefined;
}
