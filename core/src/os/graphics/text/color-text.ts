/** Draws text in a font that has a plane of glyphs for each bit of a pen. */
import { MAX_DEPTH, MINTERM, type Rect } from '../../../abi/graphics/gfx';
import { INVERSVID, JAM2, type RastPort } from '../../../abi/graphics/rastport';
import type { ColorTextFont } from '../../../abi/graphics/text';
import { CTF } from '../../../abi/graphics/text';
import type { Os } from '../../kernel/os';
import { ALL, type BitSource, ONES, ZEROS } from '../drawing/bits';
import { piecesOf } from '../drawing/clipping';
import { hasPlane, paint, paintSolid } from '../drawing/paint';

/** Returns the pixels that have a pen, in an image with these planes. */
function pixelsWith(pen: number, planes: readonly BitSource[]): BitSource {
  return {
    longAt: (x, y) =>
      planes.reduce(
        (bits, plane, index) => bits & (plane.longAt(x, y) ^ (hasPlane(pen, index) ? 0 : ALL)),
        ALL,
      ),
  };
}

/** Pen 0 is transparent. `render` draws the line from the strike at an address. */
export function paintColorText(
  os: Os,
  rp: RastPort,
  font: ColorTextFont,
  area: Rect,
  render: (strike: number) => BitSource,
): void {
  const { ctf_Depth, ctf_PlanePick, ctf_PlaneOnOff, ctf_FgColor } = font;
  const own = Array.from({ length: Math.min(ctf_Depth, MAX_DEPTH) }, (_, index) =>
    render(font.ctf_CharData.at(index)),
  );
  const unused = [...own];
  const planes = Array.from({ length: MAX_DEPTH }, (_, index) => {
    if (hasPlane(ctf_PlanePick, index)) return unused.shift() ?? ZEROS;
    return hasPlane(ctf_PlaneOnOff, index) ? ONES : ZEROS;
  });
  const pieces = piecesOf(os, rp, area);
  if (rp.DrawMode & JAM2)
    paintSolid(pieces, rp.DrawMode & INVERSVID ? rp.FgPen : rp.BgPen, rp.Mask);
  const paper = pixelsWith(0, own);
  const ink: BitSource = { longAt: (x, y) => ~paper.longAt(x, y) };
  paint(pieces, rp.Mask, (index) => ({
    stencil: ink,
    source: planes[index] ?? ZEROS,
    minterm: MINTERM.COPY,
  }));
  if (!(font.ctf_Flags & CTF.MAPCOLOR) || ctf_FgColor < font.ctf_Low || ctf_FgColor > font.ctf_High)
    return;
  paintSolid(pieces, rp.FgPen, rp.Mask, pixelsWith(ctf_FgColor, own));
}
