import type { RastPort } from '../../../abi/graphics/rastport';
import { Border } from '../../../abi/intuition/imagery';
import { linked, MAX_TEXTS_OR_BORDERS } from '../../../abi/intuition/linked';
import { WORD } from '../../../abi/types';
import type { Os } from '../../kernel/os';
import { paint } from './canvas';

export function DrawBorder(
  os: Os,
  rp: RastPort,
  first: Border | null,
  left: number,
  top: number,
): void {
  if (!first) return;
  const next = ({ NextBorder }: Border): number => NextBorder;
  paint(os, rp, (canvas) => {
    for (const border of linked(os.memory, Border, first.address, next, MAX_TEXTS_OR_BORDERS)) {
      const count = border.Count;
      if (count <= 0) continue;
      const [x, y, table] = [left + border.LeftEdge, top + border.TopEdge, border.XY];
      const points = Array.from(
        { length: 2 * count },
        (_, index) => WORD.read(os.memory, table + index * WORD.size) + (index % 2 ? y : x),
      );
      // The lines are solid, so BackPen is never used.
      canvas.use(border.DrawMode, border.FrontPen);
      canvas.join(points);
    }
  });
}
