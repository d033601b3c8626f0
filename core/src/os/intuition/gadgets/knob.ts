/** The geometry of a proportional gadget, and the arithmetic of scrollers. */
import {
  type Gadget,
  GFLG,
  KNOBHMIN,
  KNOBVMIN,
  MAXBODY,
  MAXPOT,
  PROP,
  PropInfo,
} from '../../../abi/intuition/gadgets';
import { Image } from '../../../abi/intuition/imagery';
import { clamp } from '../numbers';
import { type Box, box, inset } from '../render/box';

export function propInfoOf(gadget: Gadget): PropInfo {
  return new PropInfo(gadget.memory, gadget.SpecialInfo);
}

/** Returns the part of a gadget's box in which its knob moves. */
export function containerOf({ Flags }: PropInfo, area: Box): Box {
  if (Flags & PROP.PROPBORDERLESS) return area;
  return Flags & PROP.PROPNEWLOOK ? inset(area, 2, 2) : inset(area, 4, 2);
}

function autoKnobSize(room: number, body: number, least: number): number {
  return Math.min(room, Math.max(least, Math.round((room * body) / MAXBODY)));
}

function knobSize(gadget: Gadget, { Width, Height }: Box): [width: number, height: number] {
  const prop = propInfoOf(gadget);
  const flags = prop.Flags;
  if (flags & PROP.AUTOKNOB) {
    return [
      flags & PROP.FREEHORIZ ? autoKnobSize(Width, prop.HorizBody, KNOBHMIN) : Width,
      flags & PROP.FREEVERT ? autoKnobSize(Height, prop.VertBody, KNOBVMIN) : Height,
    ];
  }
  if (!gadget.GadgetRender || !(gadget.Flags & GFLG.GADGIMAGE)) return [KNOBHMIN, KNOBVMIN];
  const image = new Image(gadget.memory, gadget.GadgetRender);
  return [image.Width, image.Height];
}

export function knobIn(gadget: Gadget, container: Box): Box {
  const prop = propInfoOf(gadget);
  const [width, height] = knobSize(gadget, container);
  const offset = (room: number, pot: number): number =>
    Math.round((Math.max(0, room) * pot) / MAXPOT);
  return box(
    container.Left +
      (prop.Flags & PROP.FREEHORIZ ? offset(container.Width - width, prop.HorizPot) : 0),
    container.Top +
      (prop.Flags & PROP.FREEVERT ? offset(container.Height - height, prop.VertPot) : 0),
    width,
    height,
  );
}

/** Returns the pot for a knob that is `offset` pixels along the `room` that it has to move in. */
export function potAt(offset: number, room: number): number {
  return room > 0 ? Math.round((clamp(offset, 0, room) * MAXPOT) / room) : 0;
}

/** Returns by how much the pot changes when the knob moves by its own size. */
export function pageOf(body: number): number {
  return 2 * body >= MAXBODY ? MAXPOT : Math.round((body * MAXPOT) / (MAXBODY - body));
}

export interface Scroller {
  readonly top: number;
  readonly visible: number;
  readonly total: number;
}

/** One line of what is visible stays so after a step by a page. */
export function scrollerValues({ top, visible, total }: Scroller): { pot: number; body: number } {
  const hidden = total - visible;
  if (hidden <= 0) return { pot: 0, body: MAXBODY };
  const overlap = visible > 1 ? 1 : 0;
  return {
    pot: Math.floor((clamp(top, 0, hidden) * MAXPOT) / hidden),
    body: Math.floor((Math.max(0, visible - overlap) * MAXBODY) / (total - overlap)),
  };
}

export function scrollerTop(pot: number, visible: number, total: number): number {
  return Math.round((Math.max(0, total - visible) * pot) / MAXPOT);
}
