/** Boolean gadgets. */
import { rowBytes } from '../../../abi/graphics/gfx';
import type { RastPort } from '../../../abi/graphics/rastport';
import type { GadgetInfo } from '../../../abi/intuition/cghooks';
import {
  GM,
  GMR,
  GpGoInactive,
  GpHitTest,
  GpInput,
  GpRender,
} from '../../../abi/intuition/gadgetclass';
import { GACT, type Gadget, GFLG, GTYP } from '../../../abi/intuition/gadgets';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { contains, type Position } from '../render/box';
import { boxIn, withRastPort } from './gadget-info';
import {
  drawRender,
  drawTexts,
  ghostIfDisabled,
  highlightOf,
  maskOf,
  toggleHighlight,
} from './imagery';
import {
  type GadgetMethod,
  isButton,
  isSelected,
  mouseOf,
  select,
  SELECT_UP,
  toggles,
} from './kind';

const render = procedure('DrawBoolean', (gadget: Gadget, info: GadgetInfo, rp: RastPort) => ({
  gadget,
  info,
  rp,
}))
  .do((os, { gadget, info, rp }) => drawRender(os, gadget, info, rp))
  .returns((os, { gadget, info, rp }) => {
    drawTexts(os, gadget, info, rp);
    if (isSelected(gadget)) toggleHighlight(os, gadget, rp, boxIn(gadget, info));
    ghostIfDisabled(os, gadget, info, rp);
    return 0;
  });

const showToggled = withRastPort<null>('ToggleBoolean', (os, gadget, info, rp) =>
  highlightOf(gadget) === GFLG.GADGHIMAGE
    ? render(os, gadget, info, rp)
    : toggleHighlight(os, gadget, rp, boxIn(gadget, info)),
);

function show(os: Os, gadget: Gadget, info: GadgetInfo, isOn: boolean): Outcome<number> {
  return select(gadget, isOn) ? showToggled(os, gadget, info, null) : 0;
}

function isHit(gadget: Gadget, info: GadgetInfo, { x, y }: Position): boolean {
  const area = { ...boxIn(gadget, info), Left: 0, Top: 0 };
  // A gadget with neither a type nor an activation only shows something.
  const isInert = !(gadget.GadgetType & GTYP.GTYPEMASK) && !gadget.Activation;
  if (isInert || !contains(area, { x, y })) return false;
  const mask = maskOf(gadget);
  if (!mask) return true;
  return (
    (gadget.memory.read8(mask + y * rowBytes(area.Width) + (x >> 3)) & (0x80 >> (x & 7))) !== 0
  );
}

/** A release that gives no IDCMP_GADGETUP is reused, and so reaches the window as SELECTUP. */
function resultOfRelease(gadget: Gadget, isOver: boolean): number {
  // A toggle has changed already, so the program must hear of it wherever the button comes up.
  const isChosen = isOver || toggles(gadget);
  const isReported = isChosen && gadget.Activation & GACT.RELVERIFY;
  const isTaken = isReported || gadget.GadgetType & GTYP.SYSTYPEMASK;
  return (isChosen ? GMR.VERIFY : 0) | (isTaken ? GMR.NOREUSE : GMR.REUSE);
}

export const BOOLEAN_METHODS: Readonly<Record<number, GadgetMethod>> = {
  [GM.HITTEST]: (_, gadget, message) => {
    const { gpht_GInfo, gpht_MouseX: x, gpht_MouseY: y } = message.as(GpHitTest);
    return isHit(gadget, gpht_GInfo, { x, y }) ? GMR.GADGETHIT : 0;
  },
  [GM.RENDER]: (os, gadget, message) => {
    const { gpr_GInfo, gpr_RPort } = message.as(GpRender);
    return render(os, gadget, gpr_GInfo, gpr_RPort);
  },
  [GM.GOACTIVE]: (os, gadget, message) => {
    const { gpi_GInfo, gpi_IEvent } = message.as(GpInput);
    if (!gpi_IEvent) return GMR.NOREUSE;
    return show(os, gadget, gpi_GInfo, !(toggles(gadget) && isSelected(gadget)));
  },
  [GM.HANDLEINPUT]: (os, gadget, message) => {
    const input = message.as(GpInput);
    const isOver = isHit(gadget, input.gpi_GInfo, mouseOf(input));
    if (isButton(input.gpi_IEvent, SELECT_UP)) return resultOfRelease(gadget, isOver);
    if (toggles(gadget) || !(gadget.Activation & GACT.RELVERIFY)) return GMR.MEACTIVE;
    return show(os, gadget, input.gpi_GInfo, isOver);
  },
  [GM.GOINACTIVE]: (os, gadget, message) =>
    toggles(gadget) ? 0 : show(os, gadget, message.as(GpGoInactive).gpgi_GInfo, false),
};
