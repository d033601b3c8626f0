/** frameiclass draws a bevelled box of any size. */
import { OM, OpSet } from '../../../abi/intuition/classusr';
import { FRAMEF, IA, IDS, IM, ImpDraw, ImpFrameBox } from '../../../abi/intuition/imageclass';
import { struct } from '../../../abi/struct';
import { ULONG } from '../../../abi/types';
import { paint } from '../render/canvas';
import { drawFrame, frameThickness } from '../render/frames';
import { pensOf } from '../render/pens';
import { type FieldTags, setFields } from './attributes';
import { imageclass, SIZABLE, targetBox } from './imageclass';
import type { Method } from './methods';
import { afterSuper, instanceData, romClass } from './rom-class';

class FrameData extends struct('FrameData', { Type: ULONG, Recessed: ULONG, EdgesOnly: ULONG }) {}

const FIELDS: FieldTags<FrameData> = {
  [IA.FrameType]: 'Type',
  [IA.Recessed]: 'Recessed',
  [IA.EdgesOnly]: 'EdgesOnly',
};

/** This much room is left between a frame and what it surrounds. */
const PADDING = { x: 2, y: 1 };

export function isSelected(state: number): boolean {
  return state === IDS.SELECTED || state === IDS.INACTIVESELECTED || state === IDS.SELECTEDDISABLED;
}

const set = afterSuper('SetFrame', (os, cl, object, message, result) => {
  setFields(os, instanceData(FrameData, cl, object), FIELDS, message.as(OpSet).ops_AttrList);
  return result;
});

const draw: Method = (os, cl, object, message) => {
  const order = message.as(ImpDraw);
  const { Type, Recessed, EdgesOnly } = instanceData(FrameData, cl, object);
  const pens = pensOf(order.imp_DrInfo);
  const state = order.imp_State;
  const isFilled = isSelected(state) && state !== IDS.INACTIVESELECTED;
  paint(os, order.imp_RPort, (canvas) =>
    drawFrame(canvas, targetBox(os, object, order), pens, {
      type: Type,
      isRecessed: isSelected(state) !== (Recessed !== 0),
      fill: EdgesOnly ? undefined : isFilled ? pens.FILLPEN : pens.BACKGROUNDPEN,
    }),
  );
  return 1;
};

const frameBox: Method = (_, cl, object, message) => {
  const { imp_ContentsBox: inner, imp_FrameBox: outer, imp_FrameFlags } = message.as(ImpFrameBox);
  const { Left, Top, Width, Height } = inner;
  if (!(imp_FrameFlags & FRAMEF.SPECIFY)) {
    const { x, y } = frameThickness(instanceData(FrameData, cl, object).Type);
    outer.Width = Width + 2 * (Math.max(x, 2) + PADDING.x);
    outer.Height = Height + 2 * (y + PADDING.y);
  }
  outer.Left = Left - ((outer.Width - Width) >> 1);
  outer.Top = Top - ((outer.Height - Height) >> 1);
  return 1;
};

export const frameiclass = romClass({
  name: 'frameiclass',
  superclass: imageclass,
  data: FrameData,
  methods: {
    ...SIZABLE,
    [OM.NEW]: set,
    [OM.SET]: set,
    [IM.DRAW]: draw,
    [IM.DRAWFRAME]: draw,
    [IM.FRAMEBOX]: frameBox,
  },
});
