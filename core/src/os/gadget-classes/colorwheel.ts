/** colorwheel.gadget picks a hue and a saturation. A gradient slider may hold its brightness. */
import { ColorWheelHSB, ColorWheelRGB, GRAD, WHEEL } from '../../abi/gadget-classes';
import type { IClass } from '../../abi/intuition/classes';
import { OM, OpGet, OpSet } from '../../abi/intuition/classusr';
import { FRAME } from '../../abi/intuition/imageclass';
import { readString, writeString } from '../../abi/memory';
import { embedded, pointer, struct } from '../../abi/struct';
import { APTR, array, BOOL, UBYTE } from '../../abi/types';
import { type FieldTags, getField } from '../intuition/classes/attributes';
import { gadgetclass } from '../intuition/classes/gadgetclass';
import { doMethod, doSuperMethodA, type Method, tagList } from '../intuition/classes/methods';
import {
  afterSuper,
  getter,
  iclassOf,
  instanceData,
  methodCall,
  romClass,
} from '../intuition/classes/rom-class';
import { drawFrame } from '../intuition/render/frames';
import type { Outcome } from '../kernel/calls/continuation';
import { procedure } from '../kernel/calls/procedure';
import type { Os } from '../kernel/os';
import { readTags } from '../libraries/utility/tag-list';
import { FULL, type Hsb, hsbOf, type Rgb, rgbOf, SECTORS } from './color-spaces';
import { gradientsliderClass, SliderData } from './gradientslider';
import { mouseMethods } from './mouse-gadget';
import { WheelFace } from './wheel-face';

class WheelData extends struct('ColorWheelData', {
  Color: embedded(ColorWheelHSB),
  Slider: APTR,
  SliderData: pointer(() => SliderData),
  HasBevel: BOOL,
  Letters: array(UBYTE, SECTORS + 1),
}) {}

const ENGLISH_LETTERS = 'GCBMRY';
const HSB_FIELDS: FieldTags<Hsb> = {
  [WHEEL.Hue]: 'cw_Hue',
  [WHEEL.Saturation]: 'cw_Saturation',
  [WHEEL.Brightness]: 'cw_Brightness',
};
const RGB_FIELDS: FieldTags<Rgb> = {
  [WHEEL.Red]: 'cw_Red',
  [WHEEL.Green]: 'cw_Green',
  [WHEEL.Blue]: 'cw_Blue',
};

function dataOf(cl: IClass, object: number): WheelData {
  return instanceData(WheelData, cl, object);
}

/** The slider is brightest at zero. */
function sliderValueOf(brightness: number, { MaxVal }: SliderData): number {
  return Math.round((1 - brightness / FULL) * MaxVal);
}

function copyOf({ cw_Hue, cw_Saturation, cw_Brightness }: Hsb): Hsb {
  return { cw_Hue, cw_Saturation, cw_Brightness };
}

/** The slider is coarser than the wheel, so its value counts only once it has been moved. */
function colorOf({ Color, SliderData: slider }: WheelData): Hsb {
  const color = copyOf(Color);
  if (slider && slider.CurVal !== sliderValueOf(color.cw_Brightness, slider))
    color.cw_Brightness = Math.round((1 - slider.CurVal / slider.MaxVal) * FULL);
  return color;
}

function colorFrom(os: Os, tags: ReadonlyMap<number, number>, before: Hsb): Hsb {
  let color = before;
  // Black and the greys have no hue, so parts of an RGB colour must not go through HSB one by one.
  let rgb: Rgb | null = null;
  for (const [tag, value] of tags) {
    const [hsbField, rgbField] = [HSB_FIELDS[tag], RGB_FIELDS[tag]];
    if (hsbField) color = { ...color, [hsbField]: value };
    if (rgbField) (rgb ??= rgbOf(color))[rgbField] = value;
    if (tag === WHEEL.HSB && value) color = copyOf(new ColorWheelHSB(os.memory, value));
    if (tag === WHEEL.RGB && value) color = hsbOf(new ColorWheelRGB(os.memory, value));
  }
  return rgb ? hsbOf(rgb) : color;
}

/** Says whether the colour or the slider has changed. */
function setValues(os: Os, data: WheelData, tags: ReadonlyMap<number, number>): boolean {
  const before = colorOf(data);
  const color = colorFrom(os, tags, before);
  const slider = tags.get(WHEEL.GradientSlider);
  Object.assign(data.Color, color);
  if (slider === undefined) return color !== before;
  data.Slider = slider;
  data.SliderData = slider
    ? instanceData(SliderData, iclassOf(os, gradientsliderClass), slider)
    : null;
  return true;
}

function moveSlider(
  os: Os,
  { Slider, SliderData: slider, Color }: WheelData,
  message: OpSet,
): Outcome<number> {
  if (!slider) return 0;
  const tags = tagList([[GRAD.CurVal, sliderValueOf(Color.cw_Brightness, slider)]]);
  return doMethod(os, Slider, [
    OM.SET,
    tags,
    message.MethodID === OM.NEW ? null : message.ops_GInfo,
  ]);
}

const { methods, showChange } = mouseMethods('ColorWheel', {
  dataOf,
  draw(canvas, data, area, pens) {
    canvas.fill(pens.BACKGROUNDPEN, area);
    if (data.HasBevel) drawFrame(canvas, area, pens, { type: FRAME.BUTTON });
    new WheelFace(area).draw(canvas, pens, data.Letters.address, data.Color);
  },
  follow: (data, area, point) => Object.assign(data.Color, new WheelFace(area).colorAt(point)),
  values: ({ Color }) => [
    [WHEEL.Hue, Color.cw_Hue],
    [WHEEL.Saturation, Color.cw_Saturation],
  ],
});

const start = procedure('StartColorWheel', methodCall)
  .do((os, { cl, object, message }) => {
    const [data, tags] = [dataOf(cl, object), readTags(os, message.as(OpSet).ops_AttrList)];
    const given = tags.get(WHEEL.Abbrv);
    const letters = given ? readString(os.memory, given) : ENGLISH_LETTERS;
    writeString(os.memory, data.Letters.address, letters.padEnd(SECTORS).slice(0, SECTORS));
    data.HasBevel = Boolean(tags.get(WHEEL.BevelBox));
    Object.assign(data.Color, { cw_Saturation: FULL, cw_Brightness: FULL });
    setValues(os, data, tags);
    return moveSlider(os, data, message.as(OpSet));
  })
  .returns((_, { object }) => object);

const set = procedure('SetColorWheel', methodCall)
  .let('result', (os, { cl, object, message }) => doSuperMethodA(os, cl, object, message))
  .let('request', (_, { message }) => message.as(OpSet))
  .let('isChanged', (os, { cl, object, request }) =>
    setValues(os, dataOf(cl, object), readTags(os, request.ops_AttrList)),
  )
  .do(
    (os, { cl, object, request, isChanged }) =>
      isChanged && moveSlider(os, dataOf(cl, object), request),
  )
  .returns((os, { cl, object, message, result, isChanged }) =>
    isChanged || result ? showChange(os, cl, object, message) : 0,
  );

const getPart = getter((_, cl, object, tag) => {
  if (!(tag in HSB_FIELDS || tag in RGB_FIELDS)) return undefined;
  const color = colorOf(dataOf(cl, object));
  return getField(color, HSB_FIELDS, tag) ?? getField(rgbOf(color), RGB_FIELDS, tag);
});

/** For a whole colour, the storage is the struct itself. */
const get: Method = (os, cl, object, message) => {
  const { opg_AttrID: tag, opg_Storage: storage } = message.as(OpGet);
  if (tag !== WHEEL.HSB && tag !== WHEEL.RGB) return getPart(os, cl, object, message);
  const color = colorOf(dataOf(cl, object));
  if (tag === WHEEL.HSB) Object.assign(new ColorWheelHSB(os.memory, storage), color);
  else Object.assign(new ColorWheelRGB(os.memory, storage), rgbOf(color));
  return 1;
};

export const colorwheelClass = romClass({
  name: 'colorwheel.gadget',
  superclass: gadgetclass,
  data: WheelData,
  methods: {
    ...methods,
    [OM.NEW]: afterSuper('NewColorWheel', (os, cl, object, message) =>
      start(os, cl, object, message),
    ),
    [OM.SET]: set,
    [OM.UPDATE]: set,
    [OM.GET]: get,
  },
});
