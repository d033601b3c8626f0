/** Makes a font of another height by repeating or dropping rows and columns. */
import { FPF } from '../../../abi/graphics/text';
import { type BitmapFont, MAX_FONT_BYTES } from '../../../formats/disk-font';

const WORD_BITS = 16;
const MAX_COLUMNS = 0xffff;

/** Returns null if the glyphs would not fit in a font. */
export function scaleFont(font: BitmapFont, height: number): BitmapFont | null {
  const { metrics } = font;
  const scaled = (value: number): number => Math.round((value * height) / metrics.tf_YSize);
  const nearest = (index: number, from: number, to: number): number =>
    Math.floor(((index + 0.5) * from) / to);

  // Each column of the new planes is a copy of this column of the old ones.
  const columns: number[] = [];
  const locations: number[] = [];
  for (const location of font.locations) {
    const [start, width] = [location >>> WORD_BITS, location & MAX_COLUMNS];
    const newWidth = width && Math.max(1, scaled(width));
    if (columns.length + newWidth > MAX_COLUMNS) return null;
    locations.push(((columns.length << WORD_BITS) | newWidth) >>> 0);
    for (let x = 0; x < newWidth; x++) columns.push(start + nearest(x, width, newWidth));
  }
  const modulo = Math.max(1, Math.ceil(columns.length / WORD_BITS)) * 2;
  if (height === 0 || modulo * height * font.planes.length > MAX_FONT_BYTES) return null;

  const planes = font.planes.map((old) => {
    const plane = new Uint8Array(modulo * height);
    for (let y = 0; y < height; y++) {
      const row = nearest(y, metrics.tf_YSize, height) * metrics.tf_Modulo;
      columns.forEach((column, x) => {
        const at = y * modulo + (x >> 3);
        const isSet = (old[row + (column >> 3)] ?? 0) & (0x80 >> (column & 7));
        if (isSet) plane[at] = (plane[at] ?? 0) | (0x80 >> (x & 7));
      });
    }
    return plane;
  });
  return {
    metrics: {
      ...metrics,
      tf_YSize: height,
      tf_XSize: Math.max(1, scaled(metrics.tf_XSize)),
      tf_Baseline: Math.max(0, Math.min(height, scaled(metrics.tf_Baseline + 1)) - 1),
      tf_Flags: metrics.tf_Flags & ~(FPF.ROMFONT | FPF.DISKFONT | FPF.DESIGNED),
      tf_Modulo: modulo,
    },
    planes,
    locations,
    spacing: font.spacing?.map(scaled) ?? null,
    kerning: font.kerning?.map(scaled) ?? null,
    colour: font.colour,
  };
}
