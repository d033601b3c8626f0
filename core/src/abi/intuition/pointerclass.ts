/** intuition/pointerclass.h. */

export const POINTERA = {
  BitMap: 0x80039001,
  XOffset: 0x80039002,
  YOffset: 0x80039003,
  WordWidth: 0x80039004,
  XResolution: 0x80039005,
  YResolution: 0x80039006,
} as const;
