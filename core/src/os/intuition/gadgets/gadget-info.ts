/** GadgetInfos, and the RastPorts that gadgets draw in. */
import { RastPort } from '../../../abi/graphics/rastport';
import { GadgetInfo } from '../../../abi/intuition/cghooks';
import type { Gadget } from '../../../abi/intuition/gadgets';
import type { Requester } from '../../../abi/intuition/requesters';
import type { Window } from '../../../abi/intuition/windows';
import { WORD } from '../../../abi/types';
import { InitRastPort } from '../../graphics/drawing/rastport';
import { SetFont } from '../../graphics/text/fonts';
import { ObtainSemaphore, ReleaseSemaphore } from '../../exec/tasks/semaphores';
import { followUp } from '../../kernel/calls/activation';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import type { Box, Position } from '../render/box';
import { borrowStruct, giveBack } from '../render/scratch';
import { drawInfoOf, lockIntuition, unlockIntuition } from '../state';
import { boxInDomain, domainOf, gadgetBox, layerOf, requesterOf } from './domain';

/** `giveBack` must get the result again. */
export function borrowGadgetInfo(
  os: Os,
  gadget: Gadget,
  window: Window,
  requester: Requester | null,
): GadgetInfo {
  const info = borrowStruct(os, GadgetInfo);
  const layer = layerOf(gadget, window, requester);
  info.gi_Screen = window.WScreen;
  info.gi_Window = window;
  info.gi_Requester = requesterOf(gadget, requester);
  info.gi_Layer = layer;
  info.gi_RastPort = layer?.rp ?? null;
  Object.assign(info.gi_Domain, domainOf(gadget, window, requester));
  info.gi_Pens.DetailPen = window.DetailPen;
  info.gi_Pens.BlockPen = window.BlockPen;
  info.gi_DrInfo = drawInfoOf(window.WScreen);
  return info;
}

/** Returns the box that a gadget draws in. */
export function boxIn(gadget: Gadget, info: GadgetInfo): Box {
  return boxInDomain(gadget, info.gi_Domain);
}

/** Returns a point of the window, by default the pointer, as seen from a gadget's top left corner. */
export function pointInGadget(gadget: Gadget, info: GadgetInfo, point?: Position): Position {
  const window = info.gi_Window;
  if (!window) return { x: 0, y: 0 };
  const { Left, Top } = gadgetBox(gadget, window, info.gi_Requester);
  return { x: (point?.x ?? window.MouseX) - Left, y: (point?.y ?? window.MouseY) - Top };
}

export function GadgetMouse(os: Os, gadget: Gadget, info: GadgetInfo, point: number): void {
  const { x, y } = pointInGadget(gadget, info);
  WORD.write(os.memory, point, x);
  WORD.write(os.memory, point + WORD.size, y);
}

const newRastPort = followUp('ObtainGIRPort', (os, _, info: GadgetInfo) => {
  const rp = borrowStruct(os, RastPort);
  InitRastPort(os, rp);
  rp.Layer = info.gi_Layer;
  if (info.gi_Layer) rp.BitMap = info.gi_Layer.rp.BitMap;
  if (info.gi_DrInfo) SetFont(os, rp, info.gi_DrInfo.dri_Font);
  return rp;
});

/** The layer stays locked until the RastPort is released. */
export function ObtainGIRPort(os: Os, info: GadgetInfo | null): Outcome<RastPort | null> {
  const layer = info?.gi_Layer;
  return layer ? newRastPort(os, ObtainSemaphore(os, layer.Lock), info) : null;
}

export function ReleaseGIRPort(os: Os, rp: RastPort | null): void {
  if (rp?.Layer) ReleaseSemaphore(os, rp.Layer.Lock);
  giveBack(os, rp);
}

/** Makes a function that draws a gadget, if that is on show. `draw` gets the RastPort for it. */
export function withRastPort<Data>(
  name: string,
  draw: (os: Os, gadget: Gadget, info: GadgetInfo, rp: RastPort, data: Data) => unknown,
): (os: Os, gadget: Gadget, info: GadgetInfo | null, data: Data) => Outcome<number> {
  return procedure(name, (gadget: Gadget, info: GadgetInfo | null, data: Data) => ({
    gadget,
    info,
    data,
  }))
    .let('rp', (os, { info }) => ObtainGIRPort(os, info))
    .do((os, { gadget, info, rp, data }) => rp && info && draw(os, gadget, info, rp, data))
    .do((os, { rp }) => ReleaseGIRPort(os, rp))
    .returns(() => 0);
}

/**
 * Makes a function that works on a gadget while the input handler is kept out. A task that has the
 * window's layer goes without that, since the handler may be waiting for the layer.
 */
export function withGadgetInfo<Data, R>(
  name: string,
  work: (os: Os, gadget: Gadget, info: GadgetInfo, data: Data) => Outcome<R>,
): (os: Os, gadget: Gadget, window: Window, requester: Requester | null, data: Data) => Outcome<R> {
  return procedure(
    name,
    (gadget: Gadget, window: Window, requester: Requester | null, data: Data) => ({
      gadget,
      window,
      requester,
      data,
    }),
  )
    .let('locks', (os, { window }) => !os.thisTask.is(window.WLayer.Lock.ss_Owner))
    .do((os, { locks }) => locks && lockIntuition(os))
    .let('info', (os, { gadget, window, requester }) =>
      borrowGadgetInfo(os, gadget, window, requester),
    )
    .finally((os, { info, locks }) => {
      giveBack(os, info);
      if (locks) unlockIntuition(os);
    })
    .returns((os, { gadget, info, data }) => work(os, gadget, info, data));
}
