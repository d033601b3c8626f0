/** colorwheel.gadget V40. */
import { ColorWheelHSB, ColorWheelRGB } from '../gadget-classes';
import { ref } from '../struct';
import { a0, a1, fn, VOID } from './vector';

const HSB = ref(() => ColorWheelHSB);
const RGB = ref(() => ColorWheelRGB);

export const COLORWHEEL_VECTORS = {
  ConvertHSBToRGB: fn(-30, VOID, a0('hsb', HSB), a1('rgb', RGB)),
  ConvertRGBToHSB: fn(-36, VOID, a0('rgb', RGB), a1('hsb', HSB)),
};
