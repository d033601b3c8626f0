/** Draws a frame of the guest's screen, and works out how large it is shown. */
import type { Frame } from '@execscope/core/protocol';

export interface Size {
  readonly width: number;
  readonly height: number;
}
export type Shape = Pick<Frame, 'width' | 'height' | 'pixelAspect'>;
/** A number is the length of a guest pixel's shorter side, in CSS pixels. */
export type Zoom = 'fit' | number;

const PENS = 256;
const BYTES_PER_PIXEL = 4;
/** To fit, a whole number of host pixels is preferred unless that is this much smaller. */
const WHOLE_SCALE_SHARE = 0.85;
/** A canvas is not enlarged beyond this many pixels on a side. */
const MAX_CANVAS_SIDE = 4096;

/** Returns the size in CSS pixels at which a screen is shown, with its pixels' true shape. */
export function shownSize(shape: Shape, zoom: Zoom, room: Size, density: number): Size {
  const width = shape.width * Math.max(1, 1 / shape.pixelAspect);
  const height = shape.height * Math.max(1, shape.pixelAspect);
  const largest = Math.min(room.width / width, room.height / height);
  const whole = Math.floor(largest * density) / density;
  const fitting = whole >= largest * WHOLE_SCALE_SHARE ? whole : largest;
  const scale = zoom === 'fit' ? fitting : zoom;
  return { width: width * scale, height: height * scale };
}

function imageOf({ width, height, pixels, palette }: Frame): ImageData {
  const colours = new Uint8Array(PENS * BYTES_PER_PIXEL);
  for (let pen = 0; pen < PENS; pen++) {
    const rgb = palette[pen] ?? 0;
    colours.set([rgb >> 16, rgb >> 8, rgb, 0xff], pen * BYTES_PER_PIXEL);
  }
  const words = new Uint32Array(colours.buffer);
  const image = new ImageData(width, height);
  const target = new Uint32Array(image.data.buffer);
  for (let index = 0; index < target.length; index++)
    target[index] = words[pixels[index] ?? 0] ?? 0;
  return image;
}

/** Setting a canvas's size clears it and may allocate it again, even if the size is the same. */
function resize(canvas: HTMLCanvasElement | OffscreenCanvas, width: number, height: number): void {
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
}

const original = new OffscreenCanvas(1, 1);

/**
 * Enlarges each pixel to a whole number of the canvas's, and leaves the last fraction to the
 * browser's smoothing. So edges stay sharp at any size, and all pixels look equally wide.
 */
export function paint(canvas: HTMLCanvasElement, frame: Frame, shown: Size): void {
  const enlarged = (pixels: number, length: number): number => {
    const wanted = Math.round((length * devicePixelRatio) / pixels);
    return pixels * Math.max(1, Math.min(wanted, Math.floor(MAX_CANVAS_SIDE / pixels)));
  };
  resize(original, frame.width, frame.height);
  original.getContext('2d')?.putImageData(imageOf(frame), 0, 0);
  resize(canvas, enlarged(frame.width, shown.width), enlarged(frame.height, shown.height));
  const context = canvas.getContext('2d', { alpha: false });
  if (!context) return;
  context.imageSmoothingEnabled = false;
  context.drawImage(original, 0, 0, canvas.width, canvas.height);
}
