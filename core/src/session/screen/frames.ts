/** Compares frames, and packs them so that many can be kept. */
import type { Frame } from '../../os/graphics/display/frame';

const MAX_RUN = 255;

/** Its `runs` are pairs of a length and a pen. A desktop has long runs of one colour. */
export type PackedFrame = Omit<Frame, 'pixels'> & { readonly runs: Uint8Array };

function areEqual(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

export function isSameFrame(a: Frame | null, b: Frame | null): boolean {
  if (!a || !b) return a === b;
  const isSameShape = a.width === b.width && a.pixelAspect === b.pixelAspect;
  return isSameShape && areEqual(a.palette, b.palette) && areEqual(a.pixels, b.pixels);
}

export function packFrame({ pixels, ...rest }: Frame): PackedFrame {
  const runs = new Uint8Array(2 * pixels.length);
  let used = 0;
  for (let start = 0, end = 0; start < pixels.length; start = end) {
    const pen = pixels[start] ?? 0;
    while (pixels[end] === pen && end - start < MAX_RUN) end++;
    runs[used++] = end - start;
    runs[used++] = pen;
  }
  return { ...rest, runs: runs.slice(0, used) };
}

export function unpackFrame({ runs, ...rest }: PackedFrame): Frame {
  const pixels = new Uint8Array(rest.width * rest.height);
  for (let index = 0, at = 0; index < runs.length; index += 2)
    pixels.fill(runs[index + 1] ?? 0, at, (at += runs[index] ?? 0));
  return { ...rest, pixels };
}
