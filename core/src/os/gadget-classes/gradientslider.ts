/** gradientslider.gadget is a slider whose container shows a row of pens. */
import { GRAD } from '../../abi/gadget-classes';
import type { IClass } from '../../abi/intuition/classes';
import { OM, OpSet } from '../../abi/intuition/classusr';
import { LORIENT, PGA } from '../../abi/intuition/gadgetclass';
import { FRAME } from '../../abi/intuition/imageclass';
import { struct } from '../../abi/struct';
import { APTR, BOOL, UWORD } from '../../abi/types';
import { type FieldTags, getField, setFields } from '../intuition/classes/attributes';
import { gadgetclass } from '../intuition/classes/gadgetclass';
import { afterSuper, getter, instanceData, romClass } from '../intuition/classes/rom-class';
import { clamp } from '../intuition/numbers';
import { type Box, inset, type Position } from '../intuition/render/box';
import type { Canvas } from '../intuition/render/canvas';
import { drawFrame } from '../intuition/render/frames';
import type { Pens } from '../intuition/render/pens';
import type { Os } from '../kernel/os';
import { mouseMethods } from './mouse-gadget';

export class SliderData extends struct('GradientSliderData', {
  MaxVal: UWORD,
  CurVal: UWORD,
  SkipVal: UWORD,
  KnobPixels: UWORD,
  Freedom: UWORD,
  PenArray: APTR,
  IsHeld: BOOL,
  /** The pointer was this far along the container when the value last followed it. */
  LastPoint: UWORD,
}) {}

const DEFAULTS = { MaxVal: 0xffff, SkipVal: 0x1111, KnobPixels: 5, Freedom: LORIENT.HORIZ };
const FIELDS: FieldTags<SliderData> = {
  [GRAD.MaxVal]: 'MaxVal',
  [GRAD.CurVal]: 'CurVal',
  [GRAD.SkipVal]: 'SkipVal',
  [GRAD.KnobPixels]: 'KnobPixels',
  [GRAD.PenArray]: 'PenArray',
  [PGA.Freedom]: 'Freedom',
};
const END_OF_PENS = 0xffff;
const MAX_PENS = 256;

function dataOf(cl: IClass, object: number): SliderData {
  return instanceData(SliderData, cl, object);
}

/** This is the inside of the container. Distances count along it, whichever way it lies. */
class Track {
  readonly length: number;
  readonly knobLength: number;
  private readonly inner: Box;
  private readonly isVertical: boolean;

  constructor(
    private readonly data: SliderData,
    area: Box,
  ) {
    this.inner = inset(area, 4, 2);
    this.isVertical = data.Freedom === LORIENT.VERT;
    this.length = this.isVertical ? this.inner.Height : this.inner.Width;
    this.knobLength = Math.min(data.KnobPixels, this.length);
  }

  get knobStart(): number {
    const { CurVal, MaxVal } = this.data;
    return Math.round(((this.length - this.knobLength) * CurVal) / (MaxVal || 1));
  }

  valueAt(distance: number): number {
    const travel = Math.max(this.length - this.knobLength, 1);
    return Math.round(((distance - (this.knobLength >> 1)) * this.data.MaxVal) / travel);
  }

  distanceOf({ x, y }: Position): number {
    return clamp(this.isVertical ? y - this.inner.Top : x - this.inner.Left, 0, this.length);
  }

  part(from: number, to: number): Box {
    const { inner } = this;
    return this.isVertical
      ? { ...inner, Top: inner.Top + from, Height: to - from }
      : { ...inner, Left: inner.Left + from, Width: to - from };
  }
}

function gradientPens({ memory, PenArray }: SliderData): number[] {
  const pens: number[] = [];
  while (PenArray && pens.length < MAX_PENS) {
    const pen = memory.read16(PenArray + pens.length * UWORD.size);
    if (pen === END_OF_PENS) break;
    pens.push(pen);
  }
  return pens;
}

function draw(canvas: Canvas, data: SliderData, area: Box, pens: Pens): void {
  const track = new Track(data, area);
  drawFrame(canvas, area, pens, { type: FRAME.BUTTON, fill: pens.BACKGROUNDPEN });
  // Each pen has a band, and a chequered one lies between it and the next.
  const gradient = gradientPens(data);
  const bands = 2 * gradient.length - 1;
  const edge = (band: number): number => Math.round((track.length * band) / bands);
  for (let band = 0; band < bands; band++) {
    const [from = 0, to = 0] = [gradient[band >> 1], gradient[(band + 1) >> 1]];
    canvas.chequer(from, to, track.part(edge(band), edge(band + 1)));
  }
  const knob = track.part(track.knobStart, track.knobStart + track.knobLength);
  canvas.fill(pens.SHADOWPEN, knob);
  canvas.fill(pens.SHINEPEN, inset(knob, 1, 1));
}

function follow(data: SliderData, area: Box, point: Position, isPress: boolean): void {
  const track = new Track(data, area);
  const distance = track.distanceOf(point);
  let value = data.CurVal;
  if (isPress) {
    const inKnob = distance - track.knobStart;
    const side = Number(inKnob >= track.knobLength) - Number(inKnob < 0);
    data.IsHeld = side === 0;
    value += side * data.SkipVal;
  } else if (data.IsHeld && distance !== data.LastPoint) value = track.valueAt(distance);
  data.LastPoint = distance;
  data.CurVal = clamp(value, 0, data.MaxVal);
}

const { methods, showChange } = mouseMethods('GradientSlider', {
  dataOf,
  draw,
  follow,
  values: ({ CurVal }) => [[GRAD.CurVal, CurVal]],
});

function setValues(os: Os, data: SliderData, tags: number): boolean {
  const isSet = setFields(os, data, FIELDS, tags);
  data.CurVal = Math.min(data.CurVal, data.MaxVal);
  return isSet;
}

const set = afterSuper('SetGradientSlider', (os, cl, object, message, result) => {
  const tags = message.as(OpSet).ops_AttrList;
  return setValues(os, dataOf(cl, object), tags) || result
    ? showChange(os, cl, object, message)
    : 0;
});

export const gradientsliderClass = romClass({
  name: 'gradientslider.gadget',
  superclass: gadgetclass,
  data: SliderData,
  methods: {
    ...methods,
    [OM.NEW]: afterSuper('NewGradientSlider', (os, cl, object, message) => {
      setValues(os, Object.assign(dataOf(cl, object), DEFAULTS), message.as(OpSet).ops_AttrList);
      return object;
    }),
    [OM.SET]: set,
    [OM.UPDATE]: set,
    [OM.GET]: getter((_, cl, object, tag) => getField(dataOf(cl, object), FIELDS, tag)),
  },
});
