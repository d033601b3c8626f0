/**
 * The colour wheel has red at the top, and the hues run clockwise. It always has the look of a
 * screen with few colours, in which letters mark the sectors, so it takes no pens.
 */
import { JAM1 } from '../../abi/graphics/rastport';
import { DrawEllipse } from '../graphics/drawing/ellipses';
import { box, type Box, inset, type Position } from '../intuition/render/box';
import type { Canvas } from '../intuition/render/canvas';
import type { Pens } from '../intuition/render/pens';
import { FULL, type Hsb, SECTORS } from './color-spaces';

const TURN = 2 * Math.PI;
const KNOB_RADIUS = 2;
/** The letters begin with green. */
const FIRST_LETTER_SECTOR = 2;
const LETTER_DISTANCE = 0.7;

export class WheelFace {
  private readonly centre: Position;
  private readonly radius: Position;

  constructor(private readonly area: Box) {
    const { Left, Top, Width, Height } = inset(area, KNOB_RADIUS + 2, KNOB_RADIUS + 1);
    this.radius = { x: Math.max((Width - 1) >> 1, 1), y: Math.max((Height - 1) >> 1, 1) };
    this.centre = { x: Left + this.radius.x, y: Top + this.radius.y };
  }

  colorAt({ x, y }: Position): Pick<Hsb, 'cw_Hue' | 'cw_Saturation'> {
    const { centre, radius } = this;
    const [right, up] = [(x - centre.x) / radius.x, (centre.y - y) / radius.y];
    return {
      cw_Hue: Math.round(((Math.atan2(right, up) / TURN + 1) % 1) * FULL),
      cw_Saturation: Math.round(Math.min(Math.hypot(right, up), 1) * FULL),
    };
  }

  /** `letters` is the address of one for each sector. */
  draw(canvas: Canvas, pens: Pens, letters: number, { cw_Hue, cw_Saturation }: Hsb): void {
    const { centre, radius, area } = this;
    const { os, rp } = canvas;
    if (Math.min(area.Width, area.Height) < 2 * (KNOB_RADIUS + 3) + 1) return;
    canvas.use(JAM1, pens.TEXTPEN);
    DrawEllipse(os, rp, centre.x, centre.y, radius.x, radius.y);
    const hasRoom = radius.x >= 2 * rp.TxWidth && radius.y >= 2 * rp.TxHeight;
    for (let sector = 0; sector < SECTORS; sector++) {
      const rim = this.pointAt((sector + 0.5) / SECTORS, 1);
      canvas.join([centre.x, centre.y, rim.x, rim.y]);
      const { x, y } = this.pointAt((sector + FIRST_LETTER_SECTOR) / SECTORS, LETTER_DISTANCE);
      if (hasRoom) canvas.text(x - (rp.TxWidth >> 1), y - (rp.TxHeight >> 1), letters + sector, 1);
    }
    const { x, y } = this.pointAt(cw_Hue / FULL, cw_Saturation / FULL);
    const knob = inset(box(x, y, 1, 1), -KNOB_RADIUS, -KNOB_RADIUS);
    canvas.fill(pens.SHADOWPEN, knob);
    canvas.fill(pens.SHINEPEN, inset(knob, 1, 1));
  }

  private pointAt(turns: number, distance: number): Position {
    const { centre, radius } = this;
    return {
      x: centre.x + Math.round(Math.sin(turns * TURN) * distance * radius.x),
      y: centre.y - Math.round(Math.cos(turns * TURN) * distance * radius.y),
    };
  }
}
