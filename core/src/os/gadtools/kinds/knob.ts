/** What sliders, scrollers and listviews share: a proportional gadget in a frame, with arrows. */
import { GadToolsGadget, KnobGadget, ROLE } from '../../../abi/gadtools-private';
import { GACT, GFLG, GTYP, MAXBODY, MAXPOT, PROP } from '../../../abi/intuition/gadgets';
import { SYSIMAGE } from '../../../abi/intuition/imageclass';
import { clamp } from '../../intuition/numbers';
import { type Box, box, inset } from '../../intuition/render/box';
import type { Look } from '../../intuition/render/system-art';
import type { Builder } from '../gadgets/builder';
import type { Action } from '../gadgets/kind';
import { drawBevel, drawSystemImage } from '../gadgets/painting';

export interface KnobShape {
  readonly role: number;
  readonly box: Box;
  readonly isVertical: boolean;
  /** Each arrow takes this much of the length. Zero means that there are none. */
  readonly arrowSize: number;
}

/** The knob keeps this far from the outer edge of the frame. */
const MARGIN = { x: 4, y: 2 };

export function isVertical(knob: KnobGadget): boolean {
  return (knob.Info.Flags & PROP.FREEVERT) !== 0;
}

export function addKnob(
  builder: Builder,
  { role, box: whole, isVertical, arrowSize }: KnobShape,
): KnobGadget {
  const { Left, Top, Width, Height } = whole;
  const slice = (start: number, length: number): Box =>
    isVertical ? box(Left, Top + start, Width, length) : box(Left + start, Top, length, Height);
  const length = (isVertical ? Height : Width) - 2 * arrowSize;
  const frame = slice(0, length);
  builder.add(GadToolsGadget, {
    role: ROLE.FRAME,
    box: box(Left, Top, 0, 0),
    image: frame,
    type: 0,
  });
  for (const [index, arrow] of (arrowSize > 0 ? [ROLE.BACK, ROLE.FORWARD] : []).entries()) {
    builder.add(GadToolsGadget, {
      role: arrow,
      box: slice(length + index * arrowSize, arrowSize),
      highlight: GFLG.GADGHIMAGE,
      activation: GACT.IMMEDIATE | GACT.RELVERIFY,
    });
  }
  const knob = builder.add(KnobGadget, {
    role,
    box: inset(frame, MARGIN.x, MARGIN.y),
    image: null,
    type: GTYP.PROPGADGET,
    activation: GACT.IMMEDIATE | GACT.RELVERIFY | GACT.FOLLOWMOUSE,
  });
  // Intuition keeps the knob's position in this image.
  knob.GadgetRender = knob.Image.address;
  knob.Flags |= GFLG.GADGIMAGE;
  knob.SpecialInfo = knob.Info.address;
  knob.Info.Flags =
    PROP.AUTOKNOB | PROP.PROPBORDERLESS | (isVertical ? PROP.FREEVERT : PROP.FREEHORIZ);
  return knob;
}

function hiddenOf({ Total, Visible }: KnobGadget): number {
  return Math.max(Total - Visible, 0);
}

/** Moves the knob, and gives it the size for its total. Says whether the top has changed. */
export function moveKnob(knob: KnobGadget, top: number): boolean {
  const { Info, Total, Visible, Top: before } = knob;
  const hidden = hiddenOf(knob);
  knob.Top = clamp(top, 0, hidden);
  // A click beside the knob goes on by a page, of which one line stays in view.
  const overlap = Visible > 1 ? 1 : 0;
  const body = hidden && Math.floor((Math.max(Visible - overlap, 1) * MAXBODY) / (Total - overlap));
  const pot = hidden && Math.floor((knob.Top * MAXPOT) / hidden);
  Info.HorizBody = Info.VertBody = MAXBODY;
  Info[isVertical(knob) ? 'VertBody' : 'HorizBody'] = hidden ? Math.max(body, 1) : MAXBODY;
  Info[isVertical(knob) ? 'VertPot' : 'HorizPot'] = pot;
  return knob.Top !== before;
}

/** An arrow acts as it is pressed, and again at each tick but the first while it stays pressed. */
function pressArrow(knob: KnobGadget, arrow: GadToolsGadget, { phase }: Action): boolean {
  const isRepeat = phase === 'tick' && knob.IsRepeating && (arrow.Flags & GFLG.SELECTED) !== 0;
  if (phase !== 'move') knob.IsRepeating = phase === 'tick';
  return (
    (phase === 'down' || isRepeat) && moveKnob(knob, knob.Top + (arrow.Role === ROLE.BACK ? -1 : 1))
  );
}

/** Follows what the user does to the knob or to an arrow. Says whether the top has changed. */
export function workKnob(knob: KnobGadget, gadget: GadToolsGadget, action: Action): boolean {
  if (!gadget.is(knob)) return pressArrow(knob, gadget, action);
  const pot = isVertical(knob) ? knob.Info.VertPot : knob.Info.HorizPot;
  const top = Math.round((pot * hiddenOf(knob)) / MAXPOT);
  // The knob follows the pointer freely, and snaps to a whole step when it is let go.
  if (action.phase === 'up') return moveKnob(knob, top);
  const hasMoved = top !== knob.Top;
  knob.Top = top;
  return hasMoved;
}

/** Draws the frame or an arrow. Intuition draws the knob. */
export function drawKnobPart(look: Look, part: GadToolsGadget, knob: KnobGadget): void {
  if (part.Role === ROLE.FRAME) return drawBevel(look);
  const [back, forward] = isVertical(knob)
    ? [SYSIMAGE.UPIMAGE, SYSIMAGE.DOWNIMAGE]
    : [SYSIMAGE.LEFTIMAGE, SYSIMAGE.RIGHTIMAGE];
  drawSystemImage(part.Role === ROLE.BACK ? back : forward, look);
}
