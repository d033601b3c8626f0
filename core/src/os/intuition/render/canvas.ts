/** Draws into a RastPort without changing its pens, its mode or its font. */
import { COMPLEMENT, JAM1, JAM2, RastPort, RP_FLAGS } from '../../../abi/graphics/rastport';
import { UWORD } from '../../../abi/types';
import { RectFill } from '../../graphics/drawing/fills';
import { Draw } from '../../graphics/drawing/lines';
import { Move } from '../../graphics/drawing/rastport';
import { Text } from '../../graphics/text/text';
import type { Os } from '../../kernel/os';
import type { Box } from './box';
import { borrow, giveBack } from './scratch';

type Pattern = readonly [even: number, odd: number];
const GHOST: Pattern = [0x8888, 0x2222];
const CHEQUERS: Pattern = [0x5555, 0xaaaa];
const SOLID_LINE = 0xffff;

export class Canvas {
  /** `rp` is a copy, which may be changed freely. A pattern's two words follow it. */
  constructor(
    readonly os: Os,
    readonly rp: RastPort,
  ) {}

  use(mode: number, pen: number, backPen = 0): void {
    const { rp } = this;
    rp.DrawMode = mode;
    rp.FgPen = pen;
    rp.BgPen = backPen;
  }

  /** Fills a box with the pens, the mode and the pattern that are set. It may be empty. */
  rectangle({ Left, Top, Width, Height }: Box): void {
    if (Width > 0 && Height > 0)
      RectFill(this.os, this.rp, Left, Top, Left + Width - 1, Top + Height - 1);
  }

  fill(pen: number, area: Box): void {
    this.use(JAM1, pen);
    this.rectangle(area);
  }

  complement(area: Box): void {
    this.use(COMPLEMENT, 0);
    this.rectangle(area);
  }

  /** Covers a box with the dots that show that something is disabled. */
  ghost(pen: number, area: Box): void {
    this.use(JAM1, pen);
    this.patterned(GHOST, area);
  }

  chequer(pen: number, backPen: number, area: Box): void {
    this.use(JAM2, pen, backPen);
    this.patterned(CHEQUERS, area);
  }

  /** Joins points, which are given as x, y, x, y and so on, in the pen and mode that are set. */
  join(points: readonly number[]): void {
    for (let at = 0; at + 1 < points.length; at += 2)
      (at === 0 ? Move : Draw)(this.os, this.rp, points[at] ?? 0, points[at + 1] ?? 0);
  }

  line(pen: number, ...points: number[]): void {
    this.use(JAM1, pen);
    this.join(points);
  }

  /** Writes guest text in the pens and mode that are set. `top` is the top of the line. */
  text(left: number, top: number, text: number, length: number): void {
    Move(this.os, this.rp, left, top + this.rp.TxBaseline);
    Text(this.os, this.rp, text, length);
  }

  private patterned([even, odd]: Pattern, area: Box): void {
    const { rp } = this;
    const pattern = rp.address + RastPort.size;
    UWORD.write(rp.memory, pattern, even);
    UWORD.write(rp.memory, pattern + UWORD.size, odd);
    rp.AreaPtrn = pattern;
    rp.AreaPtSz = 1;
    this.rectangle(area);
    rp.AreaPtrn = 0;
  }
}

/** Lends a canvas to `work`, which must not suspend. */
export function paint<T>(os: Os, target: RastPort, work: (canvas: Canvas) => T): T {
  const rp = new RastPort(os.memory, borrow(os, RastPort.size + 2 * UWORD.size));
  os.memory.copy(target.address, rp.address, RastPort.size);
  rp.AreaPtrn = 0;
  rp.LinePtrn = SOLID_LINE;
  rp.Flags = RP_FLAGS.FRST_DOT;
  try {
    return work(new Canvas(os, rp));
  } finally {
    giveBack(os, rp);
  }
}
