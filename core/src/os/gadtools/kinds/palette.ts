/** Palette gadgets. */
import { GTPA, PLACETEXT } from '../../../abi/gadtools';
import { GadToolsGadget, PaletteGadget } from '../../../abi/gadtools-private';
import { MAX_DEPTH } from '../../../abi/graphics/gfx';
import { GACT } from '../../../abi/intuition/gadgets';
import { IDCMP } from '../../../abi/intuition/idcmp';
import { clamp } from '../../intuition/numbers';
import { type Box, box, contains, inset, moved } from '../../intuition/render/box';
import { wordOf } from '../attributes';
import type { Kind } from '../gadgets/kind';
import { drawBevel, painting } from '../gadgets/painting';

const MAX_COLORS = 1 << MAX_DEPTH;
/** A colour keeps this far from the edge of its cell, which leaves room to mark the chosen one. */
const GAP = { x: 2, y: 1 };

/** Chooses the number of columns that makes the cells most nearly square on a hires screen. */
function columnsFor(count: number, { Width, Height }: Box): number {
  const shorterSide = (columns: number): number =>
    Math.min(Width / columns / 2, Height / Math.ceil(count / columns));
  let best = count;
  for (let columns = count - 1; columns > 0; columns--)
    if (count % columns === 0 && shorterSide(columns) > shorterSide(best)) best = columns;
  return best;
}

/** The cell counts from the gadget's corner. */
function cellOf({ Width, Height, Columns, Count }: PaletteGadget, index: number): Box {
  const inside = inset(box(0, 0, Width, Height), GAP.x, GAP.y);
  const x = (column: number): number => Math.floor((column * inside.Width) / Columns);
  const y = (row: number): number => Math.floor((row * inside.Height * Columns) / Count);
  const [column, row] = [index % Columns, Math.floor(index / Columns)];
  return box(
    inside.Left + x(column),
    inside.Top + y(row),
    x(column + 1) - x(column),
    y(row + 1) - y(row),
  );
}

function pensIn({ memory, Count, ColorTable, ColorOffset }: PaletteGadget): number[] {
  return Array.from({ length: Math.min(Count, MAX_COLORS) }, (_, index) =>
    ColorTable ? memory.read8(ColorTable + index) : (ColorOffset + index) % MAX_COLORS,
  );
}

export const palette: Kind = {
  create(builder) {
    const { tags, box: area } = builder;
    const activation = GACT.IMMEDIATE | GACT.RELVERIFY | GACT.FOLLOWMOUSE;
    const gadget = builder.add(PaletteGadget, { box: area, activation });
    const depth = clamp(wordOf(tags, GTPA.Depth, 1), 0, MAX_DEPTH);
    gadget.Count = clamp(wordOf(tags, GTPA.NumColors, 1 << depth), 1, MAX_COLORS);
    gadget.Columns = columnsFor(gadget.Count, area);
    gadget.Color = 1;
    // Since V39 the indicator is no box of its own, but a frame around the chosen colour.
    gadget.ShowsSelected = tags.has(GTPA.IndicatorWidth) || tags.has(GTPA.IndicatorHeight);
    builder.label(gadget, PLACETEXT.ABOVE);
    return gadget.as(GadToolsGadget);
  },
  set(main, tags) {
    const gadget = main.as(PaletteGadget);
    gadget.Color = tags.get(GTPA.Color) ?? gadget.Color;
    gadget.ColorOffset = tags.get(GTPA.ColorOffset) ?? gadget.ColorOffset;
    gadget.ColorTable = tags.get(GTPA.ColorTable) ?? gadget.ColorTable;
    gadget.ColorBefore = gadget.Color;
  },
  get(main) {
    const { Color, ColorOffset, ColorTable } = main.as(PaletteGadget);
    return [
      [GTPA.Color, Color],
      [GTPA.ColorOffset, ColorOffset],
      [GTPA.ColorTable, ColorTable],
    ];
  },
  draw: painting((look, main) => {
    const { canvas, area, pens } = look;
    const gadget = main.as(PaletteGadget);
    const colors = pensIn(gadget);
    const chosen = gadget.ShowsSelected || gadget.IsHeld ? colors.indexOf(gadget.Color) : -1;
    drawBevel(look, { fill: pens.BACKGROUNDPEN });
    for (const [index, pen] of colors.entries()) {
      const cell = moved(cellOf(gadget, index), area.Left, area.Top);
      const isRoomy = cell.Width > 3 * GAP.x && cell.Height > 3 * GAP.y;
      canvas.fill(pen, isRoomy ? inset(cell, GAP.x, GAP.y) : cell);
      if (index === chosen) drawBevel({ ...look, area: cell }, { isRecessed: true });
    }
  }),
  react(main, action) {
    const gadget = main.as(PaletteGadget);
    const { Color: before } = gadget;
    const pointedAt = pensIn(gadget).find((_, index) => contains(cellOf(gadget, index), action));
    gadget.Color = action.phase === 'cancel' ? gadget.ColorBefore : (pointedAt ?? before);
    if (action.phase !== 'up')
      return {
        hasChanged: gadget.Color !== before || action.phase === 'down' || action.phase === 'cancel',
      };
    gadget.ColorBefore = gadget.Color;
    return { hasChanged: true, report: { class: IDCMP.GADGETUP, code: gadget.Color } };
  },
};
