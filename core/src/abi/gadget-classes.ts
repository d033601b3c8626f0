/** gadgets/colorwheel.h, gadgets/gradientslider.h and gadgets/tapedeck.h. */
import { struct } from './struct';
import { ULONG } from './types';

export class ColorWheelHSB extends struct('ColorWheelHSB', {
  cw_Hue: ULONG,
  cw_Saturation: ULONG,
  cw_Brightness: ULONG,
}) {}

export class ColorWheelRGB extends struct('ColorWheelRGB', {
  cw_Red: ULONG,
  cw_Green: ULONG,
  cw_Blue: ULONG,
}) {}

export const WHEEL = {
  Hue: 0x84000001,
  Saturation: 0x84000002,
  Brightness: 0x84000003,
  HSB: 0x84000004,
  Red: 0x84000005,
  Green: 0x84000006,
  Blue: 0x84000007,
  RGB: 0x84000008,
  Abbrv: 0x8400000a,
  BevelBox: 0x8400000c,
  GradientSlider: 0x8400000d,
} as const;

export const GRAD = {
  MaxVal: 0x85000001,
  CurVal: 0x85000002,
  SkipVal: 0x85000003,
  KnobPixels: 0x85000004,
  PenArray: 0x85000005,
} as const;

export const TDECK = {
  Mode: 0x85000001,
  Paused: 0x85000002,
  Tape: 0x85000003,
  Frames: 0x8500000b,
  CurrentFrame: 0x8500000c,
} as const;

export const BUT = { REWIND: 0, PLAY: 1, FORWARD: 2, STOP: 3, PAUSE: 4, FRAME: 6 } as const;
