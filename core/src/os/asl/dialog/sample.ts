/** Shows what a font looks like. */
import { TextFont } from '../../../abi/graphics/text';
import type { Window } from '../../../abi/intuition/windows';
import { Move } from '../../graphics/drawing/rastport';
import { rectOfSize } from '../../graphics/drawing/rects';
import { DisposeRegion, NewRegion, OrRectRegion } from '../../graphics/regions/regions';
import { CloseFont, SetFont, SetSoftStyle } from '../../graphics/text/fonts';
import { drawText, textWidth } from '../../graphics/text/text';
import { type Box, inset } from '../../intuition/render/box';
import { paint } from '../../intuition/render/canvas';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { InstallClipRegion } from '../../layers/clipping';
import { openDiskFont } from '../../libraries/diskfont/open';
import type { Sample } from './form';

const SAMPLE_TEXT = '123 AaBbCcDdEeFfGg';
const FRAME = { x: 2, y: 1 };
const EVERY_STYLE = 0xff;

function draw(os: Os, window: Window, area: Box, sample: Sample, font: TextFont | null): void {
  paint(os, window.RPort, (canvas) => {
    canvas.fill(sample.backPen, area);
    if (!font) return;
    const { rp } = canvas;
    SetFont(os, rp, font);
    SetSoftStyle(os, rp, sample.ta_Style, EVERY_STYLE);
    canvas.use(sample.drawMode, sample.frontPen, sample.backPen);
    const left = area.Left + Math.max(0, (area.Width - textWidth(font, SAMPLE_TEXT)) >> 1);
    Move(os, rp, left, area.Top + ((area.Height - font.tf_YSize) >> 1) + font.tf_Baseline);
    drawText(os, rp, SAMPLE_TEXT);
  });
}

/** Draws inside a frame. A font that cannot be opened leaves that empty. */
export const drawSample = procedure('AslSample', (window: Window, frame: Box, sample: Sample) => ({
  window,
  area: inset(frame, FRAME.x, FRAME.y),
  sample,
}))
  .let('address', (os, { sample }) => openDiskFont(os, sample.name, sample))
  .let('font', (os, { address }) => (address ? new TextFont(os.memory, address) : null))
  .finally((os, { font }) => CloseFont(os, font))
  .let('region', NewRegion)
  .finally((os, { region }) => DisposeRegion(os, region))
  .if(
    (os, { region, area: { Left, Top, Width, Height } }) =>
      region !== null && OrRectRegion(os, region, rectOfSize(Left, Top, Width, Height)),
    (block) =>
      block
        .do((os, { window, region }) => InstallClipRegion(os, window.WLayer, region))
        .do((os, { window, area, sample, font }) => draw(os, window, area, sample, font))
        .do((os, { window }) => InstallClipRegion(os, window.WLayer, null)),
  )
  .returns(() => undefined);
