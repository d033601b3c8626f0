/** The size and depth that the user chooses for the Workbench screen, and the mode that shows it. */
import { MODE_KEY } from '../../../abi/graphics/displayinfo';
import { MAX_DEPTH } from '../../../abi/graphics/gfx';
import { VIEW_MODE } from '../../../abi/graphics/view';
import { ConfigurationError, formatSize, KIB } from '../../../machine/configuration';
import { MAX_SIDE } from '../../graphics/display/frame';
import { type DisplayMode, findMode, overscanOf, PAL } from '../../graphics/display/modes';
import { displayableRowBytes } from '../../graphics/drawing/bitmaps';
import { heightOf, widthOf } from '../../graphics/drawing/rects';

export interface ScreenSize {
  readonly width: number;
  readonly height: number;
  /** This is the number of planes. */
  readonly depth: number;
}

export const STOCK_SCREEN: ScreenSize = { width: 640, height: 256, depth: 2 };
/** No mode is smaller than this, so programs count on it. */
const SMALLEST = { width: 320, height: 200 } as const;
/** A screen must leave this much chip memory, or no window could open on it. */
const SPARE_CHIP = 64 * KIB;

/** Reads WIDTHxHEIGHT[xDEPTH]. Throws a ConfigurationError unless it fits that much chip memory. */
export function parseScreenSize(text: string, chip: number): ScreenSize {
  const match = /^(\d+)x(\d+)(?:x(\d+))?$/i.exec(text.trim());
  if (!match)
    throw new ConfigurationError(
      `The screen must be WIDTHxHEIGHT or WIDTHxHEIGHTxDEPTH, such as 640x512x4, not ${JSON.stringify(text)}`,
    );
  const [width, height] = [Number(match[1]), Number(match[2])];
  const depth = Number(match[3] ?? STOCK_SCREEN.depth);
  checkRange('width', width, SMALLEST.width, MAX_SIDE, 'pixels');
  checkRange('height', height, SMALLEST.height, MAX_SIDE, 'pixels');
  checkRange('depth', depth, 1, MAX_DEPTH, 'planes');
  const needed = Math.ceil((displayableRowBytes(width) * height * depth) / KIB) * KIB;
  if (needed + SPARE_CHIP > chip)
    throw new ConfigurationError(
      `A screen of ${width}x${height}x${depth} takes ${formatSize(needed)} of chip memory and must leave ${formatSize(SPARE_CHIP)}, but there is only ${formatSize(chip)}`,
    );
  return { width, height, depth };
}

function checkRange(what: string, value: number, min: number, max: number, unit: string): void {
  if (value >= min && value <= max) return;
  throw new ConfigurationError(
    `The screen's ${what} must be from ${min} to ${max} ${unit}, not ${value}`,
  );
}

function palMode(key: number): DisplayMode {
  return findMode(PAL.id | key) as DisplayMode;
}

/**
 * Chooses the PAL mode whose overscan holds the size. Super-high resolution has such narrow pixels
 * that only a screen that fills it gets it. Any other large screen is an oversized one in high resolution.
 */
export function modeFor({ width, height }: ScreenSize): DisplayMode {
  const lace = height > heightOf(overscanOf(palMode(MODE_KEY.HIRES), 'max')) ? VIEW_MODE.LACE : 0;
  const holds = (mode: DisplayMode): boolean => {
    const most = overscanOf(mode, 'max');
    return width >= mode.width && width <= widthOf(most) && height <= heightOf(most);
  };
  const others = [MODE_KEY.LORES, MODE_KEY.SUPER].map((key) => palMode(key | lace));
  return others.find(holds) ?? palMode(MODE_KEY.HIRES | lace);
}
