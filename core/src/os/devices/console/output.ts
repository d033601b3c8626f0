/** Writes to a unit. A unit whose window has been closed under it shows nothing. */
import type { PrivateConUnit as Unit } from '../../../abi/console';
import { LAYERF } from '../../../abi/graphics/rastport';
import { scanAnsi } from '../../../formats/ansi';
import { isOpenWindow } from '../../intuition/state';
import { later } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { whenUnlocked } from '../../layers/locks';
import { fitToWindow } from './layout';
import { Page } from './page';
import { perform } from './sequences';
import { changeUnit, consoleState, stateOf } from './state';

/** Other tasks may run after this many characters, and the host is never held up for long. */
const CHUNK_SIZE = 256;

export function isUsable(os: Os, unit: Unit): boolean {
  return consoleState(os).units.has(unit.address) && isOpenWindow(os, unit.cu_Window);
}

/** Makes a change while the cursor is away, after following any new size of the window. */
export function update(os: Os, unit: Unit, change?: (page: Page) => void): void {
  if (!isUsable(os, unit)) return;
  const page = new Page(os, unit);
  fitToWindow(page);
  page.hideCursor();
  change?.(page);
  page.showCursor();
}

/** Shows a short text at once, without waiting for the window's layer. */
export function showText(os: Os, unit: Unit, text: string): void {
  update(os, unit, (page) => {
    const { tokens, rest } = scanAnsi(stateOf(os, unit).unfinished + text);
    changeUnit(os, unit, { unfinished: rest });
    const top = stateOf(os, unit).map[0];
    for (const token of tokens) perform(page, token);
    // A simple layer has no pixels to scroll out from under another window.
    const layer = unit.RastPort.Layer;
    const isPartlyHidden = layer && layer.Flags & LAYERF.SIMPLE && layer.ClipRect?.Next;
    if (isPartlyHidden && top !== stateOf(os, unit).map[0]) page.redraw();
  });
}

const showWhenUnlocked = whenUnlocked('ConsoleDraws', (os, _, unit: Unit, text: string) =>
  showText(os, unit, text),
);

export const writeText = procedure('ConsoleWrites', (unit: Unit, text: string) => ({
  unit,
  text,
  at: 0,
}))
  .while(
    (os, { unit, text, at }) => at < text.length && isUsable(os, unit),
    (loop) =>
      loop
        .do((os, { unit, text, at }) =>
          showWhenUnlocked(os, unit.cu_Window.WLayer, unit, text.slice(at, at + CHUNK_SIZE)),
        )
        .set('at', (_, { at }) => at + CHUNK_SIZE)
        .do((_, { text, at }) => at < text.length && later()),
  )
  .returns((_, { text }) => text.length);
