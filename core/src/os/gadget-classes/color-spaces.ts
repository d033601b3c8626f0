/** Converts between RGB and hue, saturation and brightness. Each is a fraction of 32 bits. */
import type { ColorWheelHSB, ColorWheelRGB } from '../../abi/gadget-classes';
import type { Os } from '../kernel/os';

export type Hsb = Pick<ColorWheelHSB, 'cw_Hue' | 'cw_Saturation' | 'cw_Brightness'>;
export type Rgb = Pick<ColorWheelRGB, 'cw_Red' | 'cw_Green' | 'cw_Blue'>;

export const FULL = 0xffffffff;
/** The hues run from red through yellow, green, cyan, blue and magenta. */
export const SECTORS = 6;

export function rgbOf({ cw_Hue, cw_Saturation, cw_Brightness }: Hsb): Rgb {
  const hue = (cw_Hue / FULL) * SECTORS;
  const primaryAt = (sector: number): number => {
    const away = Math.abs(hue - sector);
    // A primary is whole within one sector of its hue, and fades over the next.
    const faded = Math.max(0, Math.min(Math.min(away, SECTORS - away) - 1, 1));
    return Math.round(cw_Brightness * (1 - (faded * cw_Saturation) / FULL));
  };
  return { cw_Red: primaryAt(0), cw_Green: primaryAt(2), cw_Blue: primaryAt(4) };
}

export function hsbOf({ cw_Red: red, cw_Green: green, cw_Blue: blue }: Rgb): Hsb {
  const cw_Brightness = Math.max(red, green, blue);
  const range = cw_Brightness - Math.min(red, green, blue);
  if (range === 0) return { cw_Hue: 0, cw_Saturation: 0, cw_Brightness };
  let hue = SECTORS + (green - blue) / range;
  if (green === cw_Brightness) hue = 2 + (blue - red) / range;
  if (blue === cw_Brightness) hue = 4 + (red - green) / range;
  return {
    cw_Hue: Math.round(((hue % SECTORS) / SECTORS) * FULL),
    cw_Saturation: Math.round((range / cw_Brightness) * FULL),
    cw_Brightness,
  };
}

export function ConvertHSBToRGB(_: Os, hsb: ColorWheelHSB, rgb: ColorWheelRGB): void {
  Object.assign(rgb, rgbOf(hsb));
}

export function ConvertRGBToHSB(_: Os, rgb: ColorWheelRGB, hsb: ColorWheelHSB): void {
  Object.assign(hsb, hsbOf(rgb));
}
