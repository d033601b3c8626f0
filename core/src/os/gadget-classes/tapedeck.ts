/** tapedeck.gadget has the buttons of a tape player, or three of them and a slider for frames. */
import { BUT, TDECK } from '../../abi/gadget-classes';
import { JAM1 } from '../../abi/graphics/rastport';
import type { IClass } from '../../abi/intuition/classes';
import { OM, OpSet } from '../../abi/intuition/classusr';
import { GA } from '../../abi/intuition/gadgetclass';
import { Gadget } from '../../abi/intuition/gadgets';
import { FRAME } from '../../abi/intuition/imageclass';
import { struct } from '../../abi/struct';
import { BOOL, LONG } from '../../abi/types';
import { type FieldTags, getField, setFields } from '../intuition/classes/attributes';
import { gadgetclass } from '../intuition/classes/gadgetclass';
import { afterSuper, getter, instanceData, romClass } from '../intuition/classes/rom-class';
import { clamp } from '../intuition/numbers';
import { box, type Box, contains, inset, type Position } from '../intuition/render/box';
import type { Canvas } from '../intuition/render/canvas';
import { drawFrame } from '../intuition/render/frames';
import type { Pens } from '../intuition/render/pens';
import { readTags } from '../libraries/utility/tag-list';
import { mouseMethods } from './mouse-gadget';

class DeckData extends struct('TapeDeckData', {
  Mode: LONG,
  Paused: LONG,
  Tape: LONG,
  Frames: LONG,
  CurrentFrame: LONG,
  IsOnSlider: BOOL,
}) {}

const FIELDS: FieldTags<DeckData> = {
  [TDECK.Mode]: 'Mode',
  [TDECK.Paused]: 'Paused',
  [TDECK.Tape]: 'Tape',
  [TDECK.Frames]: 'Frames',
  [TDECK.CurrentFrame]: 'CurrentFrame',
};
const DEFAULT_SIZE = { Width: 200, Height: 15 };
const TAPE_PARTS = [BUT.REWIND, BUT.PLAY, BUT.FORWARD, BUT.STOP, BUT.PAUSE];
const ANIMATION_PARTS = [BUT.REWIND, BUT.PLAY, BUT.FORWARD, BUT.FRAME];
const KNOB_WIDTH = 6;

/** A symbol is a row of upright strokes, and these are how far each reaches from the middle. */
const NO_STROKE = -1;
const SYMBOLS: Readonly<Record<number, readonly number[]>> = {
  [BUT.REWIND]: [0, 1, 2, 3, 0, 1, 2, 3],
  [BUT.PLAY]: [3, 3, 2, 2, 1, 1, 0, 0],
  [BUT.FORWARD]: [3, 2, 1, 0, 3, 2, 1, 0],
  [BUT.STOP]: [2, 2, 2, 2, 2, 2, 2, 2],
  [BUT.PAUSE]: [3, 3, 3, NO_STROKE, NO_STROKE, 3, 3, 3],
};

function dataOf(cl: IClass, object: number): DeckData {
  return instanceData(DeckData, cl, object);
}

/** Each button is a fifth of the width, and the last part takes what is left. */
function partsOf({ Tape }: DeckData, area: Box): (readonly [part: number, place: Box])[] {
  const width = Math.floor(area.Width / TAPE_PARTS.length);
  return (Tape ? TAPE_PARTS : ANIMATION_PARTS).map((part, index, all) => {
    const Width = index === all.length - 1 ? area.Width - index * width : width;
    return [part, { ...area, Left: area.Left + index * width, Width }];
  });
}

function trackOf({ Frames }: DeckData, place: Box): { inner: Box; pixelsPerFrame: number } {
  const inner = inset(place, 4, 2);
  return { inner, pixelsPerFrame: Math.max(inner.Width - KNOB_WIDTH, 1) / Math.max(Frames - 1, 1) };
}

function drawSymbol(canvas: Canvas, strokes: readonly number[], place: Box): void {
  const left = place.Left + ((place.Width - strokes.length) >> 1);
  const middle = place.Top + (place.Height >> 1);
  strokes.forEach((reach, x) => canvas.rectangle(box(left + x, middle - reach, 1, 2 * reach + 1)));
}

function draw(canvas: Canvas, data: DeckData, area: Box, pens: Pens): void {
  for (const [part, place] of partsOf(data, area)) {
    const strokes = SYMBOLS[part];
    const isOn = part === BUT.PAUSE ? data.Paused !== 0 : Boolean(strokes) && part === data.Mode;
    const fill = isOn ? pens.FILLPEN : pens.BACKGROUNDPEN;
    drawFrame(canvas, place, pens, { type: FRAME.BUTTON, isRecessed: isOn, fill });
    canvas.use(JAM1, isOn ? pens.FILLTEXTPEN : pens.TEXTPEN);
    if (strokes) drawSymbol(canvas, strokes, place);
    else {
      const { inner, pixelsPerFrame } = trackOf(data, place);
      const offset = Math.round(clamp(data.CurrentFrame, 0, data.Frames - 1) * pixelsPerFrame);
      canvas.rectangle({ ...inner, Left: inner.Left + offset, Width: KNOB_WIDTH });
    }
  }
}

function follow(data: DeckData, area: Box, point: Position, isPress: boolean): void {
  const parts = partsOf(data, area);
  const [pressed] = (isPress && parts.find(([, place]) => contains(place, point))) || [];
  if (isPress) data.IsOnSlider = pressed === BUT.FRAME;
  if (pressed === BUT.PAUSE) data.Paused = Number(!data.Paused);
  else if (pressed !== undefined) data.Mode = pressed;
  const slider = parts.find(([part]) => part === BUT.FRAME)?.[1];
  if (!slider || !data.IsOnSlider) return;
  const { inner, pixelsPerFrame } = trackOf(data, slider);
  const frame = Math.round((point.x - inner.Left - KNOB_WIDTH / 2) / pixelsPerFrame);
  data.CurrentFrame = clamp(frame, 0, data.Frames - 1);
}

const { methods, showChange } = mouseMethods('TapeDeck', {
  dataOf,
  draw,
  follow,
  values: ({ Mode, Paused, CurrentFrame }) => [
    [TDECK.Mode, Mode],
    [TDECK.Paused, Paused],
    [TDECK.CurrentFrame, CurrentFrame],
  ],
});

const set = afterSuper('SetTapeDeck', (os, cl, object, message, result) => {
  const tags = message.as(OpSet).ops_AttrList;
  return setFields(os, dataOf(cl, object), FIELDS, tags) || result
    ? showChange(os, cl, object, message)
    : 0;
});

export const tapedeckClass = romClass({
  name: 'tapedeck.gadget',
  superclass: gadgetclass,
  data: DeckData,
  methods: {
    ...methods,
    [OM.NEW]: afterSuper('NewTapeDeck', (os, cl, object, message) => {
      const [gadget, tags] = [new Gadget(os.memory, object), message.as(OpSet).ops_AttrList];
      const given = readTags(os, tags);
      if (!given.has(GA.Width) && !given.has(GA.RelWidth)) gadget.Width = DEFAULT_SIZE.Width;
      if (!given.has(GA.Height) && !given.has(GA.RelHeight)) gadget.Height = DEFAULT_SIZE.Height;
      setFields(os, Object.assign(dataOf(cl, object), { Mode: BUT.STOP }), FIELDS, tags);
      return object;
    }),
    [OM.SET]: set,
    [OM.UPDATE]: set,
    [OM.GET]: getter((_, cl, object, tag) => getField(dataOf(cl, object), FIELDS, tag)),
  },
});
