/** Draws a listview's lines, or has the program's hook do that. */
import { MinList, Node } from '../../../abi/exec/lists';
import { LV_DRAW, LVCB, LVDrawMsg, LVR } from '../../../abi/gadtools';
import { DETACHED, ListviewGadget, ROLE } from '../../../abi/gadtools-private';
import { JAM1, RastPort } from '../../../abi/graphics/rastport';
import { GFLG } from '../../../abi/intuition/gadgets';
import { embedded, struct } from '../../../abi/struct';
import type { Hook } from '../../../abi/utility';
import { rectOfSize } from '../../graphics/drawing/rects';
import { type Box, box, inset } from '../../intuition/render/box';
import { borrowStruct, giveBack } from '../../intuition/render/scratch';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { CallHookPkt } from '../../libraries/utility/hooks';
import {
  drawBevel,
  type DrawOrder,
  painting,
  textAt,
  useFontOf,
  writeLine,
} from '../gadgets/painting';
import { drawKnobPart } from './knob';

/** The lines keep this far from the outer edge of the frame, and their texts as far again. */
export const LIST_MARGIN = 2;

interface Line {
  readonly node: Node;
  readonly area: Box;
  readonly isSelected: boolean;
}

export function nodesOf({ memory, Labels }: ListviewGadget): Node[] {
  return Labels && Labels !== DETACHED ? [...new MinList(memory, Labels).members(Node)] : [];
}

function linesOf({ gadget, area }: DrawOrder): Line[] {
  const listview = gadget.as(ListviewGadget);
  const {
    Scroller: { Top: first, Visible },
    LineHeight,
    ItemHeight,
    Selected,
  } = listview;
  const { Left, Top, Width } = inset(area, LIST_MARGIN, LIST_MARGIN);
  const showsSelected = listview.ShowsSelected || listview.IsTracking;
  return nodesOf(listview)
    .slice(first, first + Visible)
    .map((node, line) => ({
      node,
      area: box(Left, Top + line * LineHeight, Width, ItemHeight),
      isSelected: showsSelected && first + line === Selected,
    }));
}

/** What is shown of a detached list stays until the list comes back. */
const drawFrame = painting((look, gadget) => {
  const { IsReadOnly, Labels } = gadget.as(ListviewGadget);
  drawBevel(look, {
    isRecessed: IsReadOnly,
    fill: Labels === DETACHED ? undefined : look.pens.BACKGROUNDPEN,
  });
});

function drawLine(os: Os, order: DrawOrder, { node, area, isSelected }: Line): void {
  painting(({ canvas, pens }) => {
    if (isSelected) canvas.fill(pens.FILLPEN, area);
    canvas.use(JAM1, isSelected ? pens.FILLTEXTPEN : pens.TEXTPEN);
    writeLine(canvas, textAt(node, node.ln_Name), inset(area, LIST_MARGIN, 0));
  })(os, order);
}

class HookCall extends struct('LVDrawCall', {
  Message: embedded(LVDrawMsg),
  RastPort: embedded(RastPort),
}) {}

function stateOf({ gadget }: DrawOrder, { isSelected }: Line): number {
  if (gadget.Flags & GFLG.DISABLED) return isSelected ? LVR.SELECTEDDISABLED : LVR.NORMALDISABLED;
  return isSelected ? LVR.SELECTED : LVR.NORMAL;
}

const askHook = procedure('ListviewCallBack', (hook: Hook, order: DrawOrder, line: Line) => ({
  hook,
  order,
  line,
}))
  .let('call', (os) => borrowStruct(os, HookCall))
  .finally((os, { call }) => giveBack(os, call))
  .returns((os, { hook, order, line, call: { Message, RastPort: rp } }): Outcome<number> => {
    os.memory.copy(order.rp.address, rp.address, RastPort.size);
    useFontOf(os, rp, order.gadget);
    Message.lvdm_MethodID = LV_DRAW;
    Message.lvdm_RastPort = rp;
    Message.lvdm_DrawInfo = order.gadget.VisualInfo.DrawInfo;
    Message.lvdm_Bounds.set(
      rectOfSize(line.area.Left, line.area.Top, line.area.Width, line.area.Height),
    );
    Message.lvdm_State = stateOf(order, line);
    return CallHookPkt(os, hook, line.node.address, Message.address);
  });

const drawPart = painting((look, part) =>
  drawKnobPart(look, part, part.main.as(ListviewGadget).Scroller),
);

export const drawListview = procedure('DrawListview', (order: DrawOrder) => ({ order }))
  .returnIf(
    (_, { order }) => order.gadget.Role !== ROLE.MAIN,
    (os, { order }) => drawPart(os, order),
  )
  .do((os, { order }) => drawFrame(os, order))
  .each(
    'line',
    (_, { order }) => linesOf(order),
    (loop) =>
      loop
        .let('answer', (os, { order, line }) => {
          const { CallBack } = order.gadget.as(ListviewGadget);
          return CallBack ? askHook(os, CallBack, order, line) : LVCB.UNKNOWN;
        })
        .do((os, { order, line, answer }) => answer === LVCB.UNKNOWN && drawLine(os, order, line)),
  )
  .returns(() => undefined);
