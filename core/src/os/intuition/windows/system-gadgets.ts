/** The gadgets that Intuition itself puts in a window's border. */
import { GACT, Gadget, GFLG, GTYP } from '../../../abi/intuition/gadgets';
import { IA, SYSIA, SYSIMAGE } from '../../../abi/intuition/imageclass';
import { PrivateWindow } from '../../../abi/intuition/private';
import { WFLG, Window } from '../../../abi/intuition/windows';
import { allocateSystem, freeSystem } from '../../exec/memory/heap';
import { atOnce } from '../../kernel/calls/activation';
import { Os } from '../../kernel/os';
import { DisposeObject } from '../classes/objects';
import { newSystemImage } from '../classes/sysiclass';
import { boxInDomain } from '../gadgets/domain';
import { type Box, box, boxOf } from '../render/box';
import { imageSizeOf } from '../screens/title-bar';
import { drawInfoOf } from '../state';
import { sizeGadgetBox, titleBarHeight } from './geometry';

/** A window has at most the gadgets for closing, depth, zooming, sizing and dragging. */
const MAX_SYSTEM_GADGETS = 5;

function slotsOf({ memory, SystemGadgets }: PrivateWindow): Gadget[] {
  return Array.from(
    { length: SystemGadgets ? MAX_SYSTEM_GADGETS : 0 },
    (_, index) => new Gadget(memory, SystemGadgets + index * Gadget.size),
  );
}

export function systemTypeOf(gadget: Gadget): number {
  return gadget.GadgetType & GTYP.SYSTYPEMASK;
}

/** Puts them in the window's list, which must be empty. Says whether there was enough memory. */
export function addSystemGadgets(os: Os, window: PrivateWindow): boolean {
  const { WScreen: screen, Flags } = window;
  window.SystemGadgets = allocateSystem(os, MAX_SYSTEM_GADGETS * Gadget.size);
  const slots = slotsOf(window);
  const added: Gadget[] = [];
  const add = (type: number, { Left, Top, Width, Height }: Box, flags: number, image = 0): void => {
    const gadget = Object.assign(slots[added.length] as Gadget, {
      LeftEdge: Left,
      TopEdge: Top,
      Width,
      Height,
      Flags: flags,
      Activation: GACT.RELVERIFY | GACT.BORDERSNIFF,
      GadgetType:
        GTYP.SYSGADGET | GTYP.BOOLGADGET | type | (Flags & WFLG.GIMMEZEROZERO ? GTYP.GZZGADGET : 0),
      GadgetRender: image,
      SelectRender: image,
    });
    const last = added.at(-1);
    if (last) last.NextGadget = gadget.address;
    else window.FirstGadget = gadget;
    added.push(gadget);
  };
  const barHeight = titleBarHeight(screen);
  let rightEdge = 0;
  const kinds = [
    [WFLG.DEPTHGADGET, GTYP.WDEPTH, SYSIMAGE.DEPTHIMAGE, GFLG.RELRIGHT],
    [WFLG.HASZOOM, GTYP.WZOOM, SYSIMAGE.ZOOMIMAGE, GFLG.RELRIGHT],
    [WFLG.SIZEGADGET, GTYP.SIZING, SYSIMAGE.SIZEIMAGE, GFLG.RELRIGHT | GFLG.RELBOTTOM],
    [WFLG.CLOSEGADGET, GTYP.CLOSE, SYSIMAGE.CLOSEIMAGE, 0],
  ] as const;
  if (slots.length === 0) return false;
  for (const [flag, type, which, placement] of kinds) {
    if (!(Flags & flag)) continue;
    const height = type === GTYP.SIZING ? sizeGadgetBox(screen).Height : barHeight;
    const image = newSystemImage(os, which, drawInfoOf(screen), [
      [SYSIA.Size, imageSizeOf(screen)],
      [IA.Height, height],
    ]);
    if (!image) return false;
    const { Width } = image;
    // Neighbours in the title bar share the line between them.
    if (placement === GFLG.RELRIGHT) rightEdge -= Width - 1;
    const [left, top] =
      type === GTYP.SIZING ? [1 - Width, 1 - height] : [placement ? rightEdge : 0, 0];
    add(
      type,
      box(left, top, Width, height),
      placement | GFLG.GADGIMAGE | GFLG.GADGHIMAGE,
      image.address,
    );
  }
  if (Flags & WFLG.DRAGBAR)
    add(GTYP.WDRAGGING, box(0, 0, 0, barHeight - 1), GFLG.RELWIDTH | GFLG.GADGHNONE);
  return true;
}

export function freeSystemGadgets(os: Os, window: PrivateWindow): void {
  for (const { GadgetRender } of slotsOf(window)) atOnce(DisposeObject(os, GadgetRender));
  freeSystem(os, window.SystemGadgets);
}

/** Takes every gadget of the program's out of the list, without looking at any of them. */
export function keepOnlySystemGadgets(window: PrivateWindow): void {
  const used = slotsOf(window).filter(({ GadgetType }) => GadgetType !== 0);
  used.forEach((gadget, index) => (gadget.NextGadget = used[index + 1]?.address ?? 0));
  window.FirstGadget = used[0] ?? null;
}

/** Returns the part of the title bar that lies between the gadgets. */
export function titleBox(window: Window): Box {
  const { WScreen: screen } = window;
  let [left, right] = [screen.WBorLeft, window.Width - screen.WBorRight];
  for (const gadget of slotsOf(window.as(PrivateWindow))) {
    const type = systemTypeOf(gadget);
    const { Left, Width } = boxInDomain(gadget, boxOf(window));
    if (type === GTYP.CLOSE) left = Width + 2 * screen.BarHBorder;
    if (type === GTYP.WDEPTH || type === GTYP.WZOOM) right = Math.min(right, Left - 1);
  }
  return box(left, screen.WBorTop, right - left, titleBarHeight(screen) - screen.WBorTop);
}
