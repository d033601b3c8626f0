/** The user moves or sizes a window by dragging its outline. All drawing on the screen waits meanwhile. */
import { IECLASS, InputEvent } from '../../../abi/input';
import { BUTTON, IDCMP } from '../../../abi/intuition/idcmp';
import { Screen } from '../../../abi/intuition/screens';
import { Window } from '../../../abi/intuition/windows';
import { procedure } from '../../kernel/calls/procedure';
import { Os } from '../../kernel/os';
import { LockLayers, UnlockLayers } from '../../layers/locks';
import { notify } from '../notify';
import { around, type Box, box, boxOf, inset } from '../render/box';
import { paint } from '../render/canvas';
import { lockIntuition, unlockIntuition } from '../state';
import { changeBox } from '../windows/arrange';
import { changedBy } from '../windows/deferred';
import { legalBox } from '../windows/geometry';
import type { Fate } from './gadget-input';
import { type InOutline, interaction } from './interaction';
import { pointerOn } from './pointer';

/** Drawing it a second time takes it away. */
function invertOutline(os: Os, screen: Screen, outline: Box): void {
  paint(os, screen.RastPort, (canvas) => {
    canvas.rp.Mask = 0xff;
    for (const edge of around(outline, inset(outline, 1, 1))) canvas.complement(edge);
  });
}

/** Intuition's lock is kept too, so that no program waits for a layer while it holds that. */
export const startOutline = procedure(
  'StartOutline',
  (window: Window, kind: InOutline['kind']) => ({ window, kind }),
)
  .do(lockIntuition)
  .do((os, { window }) => LockLayers(os, window.WScreen.LayerInfo))
  .returns((os, { window, kind }): Fate => {
    const outline = boxOf(window);
    interaction(os).value = {
      kind,
      window: window.address,
      grab: pointerOn(window.WScreen),
      outline,
    };
    invertOutline(os, window.WScreen, outline);
    return 'taken';
  });

function draggedBox(window: Window, { kind, grab }: InOutline): Box {
  const { x, y } = pointerOn(window.WScreen);
  const [dx, dy] = [x - grab.x, y - grab.y];
  return legalBox(
    window,
    changedBy(window, kind === 'move' ? box(dx, dy, 0, 0) : box(0, 0, dx, dy)),
  );
}

/** The menu button puts the window back where it was. */
export const dragOutline = procedure(
  'DragOutline',
  (window: Window, drag: InOutline, event: InputEvent) => ({ window, drag, event }),
)
  .returnIf(
    (_, { event }) => event.ie_Class !== IECLASS.RAWMOUSE,
    (): Fate => 'taken',
  )
  .let('outline', (_, { window, drag }) => draggedBox(window, drag))
  .do((os, { window, drag }) => invertOutline(os, window.WScreen, drag.outline))
  .returnIf(
    (_, { event }) => event.ie_Code !== BUTTON.SELECTUP && event.ie_Code !== BUTTON.MENUDOWN,
    (os, { window, drag, outline }): Fate => {
      interaction(os).value = { ...drag, outline };
      invertOutline(os, window.WScreen, outline);
      return 'taken';
    },
  )
  .do((os, { window }) => {
    interaction(os).value = null;
    UnlockLayers(os, window.WScreen.LayerInfo);
    unlockIntuition(os);
  })
  .do((os, { window, drag, event, outline }) => {
    const target = event.ie_Code === BUTTON.SELECTUP ? outline : boxOf(window);
    // A program that has stopped drawing for IDCMP_SIZEVERIFY waits for this, whatever the size.
    if (drag.kind === 'size' && target.Width === window.Width && target.Height === window.Height)
      notify(os, window, { class: IDCMP.NEWSIZE });
    return changeBox(os, window, target);
  })
  .returns((): Fate => 'taken');
