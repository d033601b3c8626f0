/** Proportional gadgets. */
import type { RastPort } from '../../../abi/graphics/rastport';
import { IECLASS } from '../../../abi/input';
import type { GadgetInfo } from '../../../abi/intuition/cghooks';
import { GM, GMR, GpGoInactive, GpInput, GpRender } from '../../../abi/intuition/gadgetclass';
import { type Gadget, GFLG, GTYP, MAXPOT, PROP } from '../../../abi/intuition/gadgets';
import { Image } from '../../../abi/intuition/imagery';
import { Cell } from '../../../machine/checkpoint';
import { procedure } from '../../kernel/calls/procedure';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { clamp, withBits } from '../numbers';
import { around, type Box, contains, inset, moved, type Position } from '../render/box';
import { type Canvas, paint } from '../render/canvas';
import { drawFrame } from '../render/frames';
import { pensOf } from '../render/pens';
import { isInBorder } from './domain';
import { boxIn, withRastPort } from './gadget-info';
import {
  drawRender,
  drawTexts,
  ghostIfDisabled,
  isInInactiveBorder,
  toggleHighlight,
} from './imagery';
import { type GadgetMethod, isButton, mouseOf, select, SELECT_UP } from './kind';
import { containerOf, knobIn, pageOf, potAt, propInfoOf } from './knob';

/** This is where the pointer has taken hold of the knob, and where it was when last seen. */
const grip = moduleState(() => new Cell({ inKnob: { x: 0, y: 0 }, mouse: { x: 0, y: 0 } }));

function drawContainer(canvas: Canvas, gadget: Gadget, info: GadgetInfo, knob: Box): void {
  const prop = propInfoOf(gadget);
  const pens = pensOf(info.gi_DrInfo);
  const area = boxIn(gadget, info);
  const container = containerOf(prop, area);
  const isNewLook = (prop.Flags & PROP.PROPNEWLOOK) !== 0;
  const isLit = isNewLook && isInBorder(gadget) && !isInInactiveBorder(gadget, info);
  const background = isLit ? pens.FILLPEN : pens.BACKGROUNDPEN;
  if (!(prop.Flags & PROP.PROPBORDERLESS)) {
    const inside = inset(area, isNewLook ? 1 : 2, 1);
    for (const side of around(area, inside)) canvas.fill(pens.SHADOWPEN, side);
    for (const side of around(inside, container)) canvas.fill(background, side);
  }
  const isAutomatic = (prop.Flags & PROP.AUTOKNOB) !== 0;
  for (const side of isAutomatic ? around(container, knob) : [container]) {
    if (isNewLook) canvas.chequer(pens.SHADOWPEN, background, side);
    else canvas.fill(background, side);
  }
  if (!isAutomatic) return;
  const isHeld = (prop.Flags & PROP.KNOBHIT) !== 0;
  if (isNewLook && isInBorder(gadget) && prop.Flags & PROP.PROPBORDERLESS)
    drawFrame(canvas, knob, pens, { fill: isHeld ? pens.SHINEPEN : background });
  else canvas.fill(isHeld ? pens.SHINEPEN : pens.SHADOWPEN, knob);
}

/** Fills in the fields in which Intuition tells a program where the container and the knob are. */
function publishGeometry(gadget: Gadget, area: Box, container: Box, knob: Box): void {
  const prop = propInfoOf(gadget);
  prop.CWidth = container.Width;
  prop.CHeight = container.Height;
  prop.LeftBorder = container.Left - area.Left;
  prop.TopBorder = container.Top - area.Top;
  prop.HPotRes = potAt(1, container.Width - knob.Width);
  prop.VPotRes = potAt(1, container.Height - knob.Height);
  const isAutomatic = (prop.Flags & PROP.AUTOKNOB) !== 0;
  if (!gadget.GadgetRender || !(isAutomatic || gadget.Flags & GFLG.GADGIMAGE)) return;
  const image = new Image(gadget.memory, gadget.GadgetRender);
  image.LeftEdge = knob.Left - container.Left;
  image.TopEdge = knob.Top - container.Top;
  if (isAutomatic) Object.assign(image, { Width: knob.Width, Height: knob.Height });
  else if (gadget.SelectRender && (gadget.Flags & GFLG.GADGHIGHBITS) === GFLG.GADGHIMAGE) {
    const { LeftEdge, TopEdge } = image;
    Object.assign(new Image(gadget.memory, gadget.SelectRender), { LeftEdge, TopEdge });
  }
}

const render = procedure('DrawProp', (gadget: Gadget, info: GadgetInfo, rp: RastPort) => {
  const area = boxIn(gadget, info);
  const container = containerOf(propInfoOf(gadget), area);
  return { gadget, info, rp, area, container, knob: knobIn(gadget, container) };
})
  .do((os, { gadget, info, rp, area, container, knob }) => {
    publishGeometry(gadget, area, container, knob);
    paint(os, rp, (canvas) => drawContainer(canvas, gadget, info, knob));
  })
  .if(
    (_, { gadget }) => !(propInfoOf(gadget).Flags & PROP.AUTOKNOB),
    (custom) =>
      custom
        .do((os, { gadget, info, rp, container, knob }) =>
          drawRender(os, gadget, info, rp, gadget.Flags & GFLG.GADGIMAGE ? container : knob),
        )
        .do((os, { gadget, rp, knob }) => {
          const isPlain = (gadget.GadgetType & GTYP.GTYPEMASK) === GTYP.PROPGADGET;
          if (isPlain && propInfoOf(gadget).Flags & PROP.KNOBHIT)
            toggleHighlight(os, gadget, rp, knob);
        }),
  )
  .returns((os, { gadget, info, rp }) => {
    drawTexts(os, gadget, info, rp);
    ghostIfDisabled(os, gadget, info, rp);
    return 0;
  });

export const redrawProp = withRastPort<null>('RedrawProp', render);

/** Returns the container and the knob in the coordinates that a gadget gets its mouse in. */
function geometryOf(gadget: Gadget, info: GadgetInfo): { container: Box; knob: Box } {
  const area = boxIn(gadget, info);
  const container = containerOf(propInfoOf(gadget), moved(area, -area.Left, -area.Top));
  return { container, knob: knobIn(gadget, container) };
}

function stepByPage(gadget: Gadget, knob: Box, { x, y }: Position): void {
  const prop = propInfoOf(gadget);
  const stepped = (pot: number, body: number, at: number, length: number): number =>
    clamp(pot + pageOf(body) * (Number(at >= length) - Number(at < 0)), 0, MAXPOT);
  if (prop.Flags & PROP.FREEHORIZ)
    prop.HorizPot = stepped(prop.HorizPot, prop.HorizBody, x - knob.Left, knob.Width);
  if (prop.Flags & PROP.FREEVERT)
    prop.VertPot = stepped(prop.VertPot, prop.VertBody, y - knob.Top, knob.Height);
}

/** A pot keeps its exact value until the pointer moves along its axis. */
function drag(os: Os, gadget: Gadget, info: GadgetInfo, mouse: Position): boolean {
  const prop = propInfoOf(gadget);
  const { inKnob, mouse: last } = grip(os).value;
  if (mouse.x === last.x && mouse.y === last.y) return false;
  grip(os).value = { inKnob, mouse };
  const { container, knob } = geometryOf(gadget, info);
  if (prop.Flags & PROP.FREEHORIZ && mouse.x !== last.x)
    prop.HorizPot = potAt(mouse.x - inKnob.x - container.Left, container.Width - knob.Width);
  if (prop.Flags & PROP.FREEVERT && mouse.y !== last.y)
    prop.VertPot = potAt(mouse.y - inKnob.y - container.Top, container.Height - knob.Height);
  return true;
}

function holdKnob(gadget: Gadget, isHeld: boolean): void {
  const prop = propInfoOf(gadget);
  prop.Flags = withBits(prop.Flags, PROP.KNOBHIT, isHeld);
}

export const PROP_METHODS = {
  [GM.RENDER]: (os, gadget, message) => {
    const { gpr_GInfo, gpr_RPort } = message.as(GpRender);
    return render(os, gadget, gpr_GInfo, gpr_RPort);
  },
  [GM.GOACTIVE]: (os, gadget, message) => {
    const input = message.as(GpInput);
    if (!input.gpi_IEvent) return GMR.NOREUSE;
    const mouse = mouseOf(input);
    const { knob } = geometryOf(gadget, input.gpi_GInfo);
    select(gadget, true);
    holdKnob(gadget, contains(knob, mouse));
    grip(os).value = { inKnob: { x: mouse.x - knob.Left, y: mouse.y - knob.Top }, mouse };
    if (!contains(knob, mouse)) stepByPage(gadget, knob, mouse);
    return redrawProp(os, gadget, input.gpi_GInfo, null);
  },
  [GM.HANDLEINPUT]: (os, gadget, message) => {
    const input = message.as(GpInput);
    const { gpi_GInfo: info, gpi_IEvent: event } = input;
    const isHeld = propInfoOf(gadget).Flags & PROP.KNOBHIT;
    const hasMoved =
      isHeld && event?.ie_Class === IECLASS.RAWMOUSE && drag(os, gadget, info, mouseOf(input));
    if (isButton(event, SELECT_UP)) return GMR.NOREUSE | GMR.VERIFY;
    return hasMoved ? redrawProp(os, gadget, info, null) : GMR.MEACTIVE;
  },
  [GM.GOINACTIVE]: (os, gadget, message) => {
    select(gadget, false);
    holdKnob(gadget, false);
    return redrawProp(os, gadget, message.as(GpGoInactive).gpgi_GInfo, null);
  },
} satisfies Record<number, GadgetMethod>;
