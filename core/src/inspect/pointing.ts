/** Says what lies at a point of the front screen. */
import type { Rect } from '../abi/graphics/gfx';
import { Gadget, GTYP } from '../abi/intuition/gadgets';
import { Screen } from '../abi/intuition/screens';
import { Window } from '../abi/intuition/windows';
import type { Point } from '../formats/events-file';
import type { Os } from '../os/kernel/os';
import { type Control, controlsOf, systemType } from './desktop/controls';
import { boxOf, isInside, openScreens, titleOf, windowAt } from './desktop/desktop';
import { structSubject } from './listing';
import type { Subject } from './views';

export interface Pointed {
  readonly subject: Subject;
  /** The name can stand in a sentence, as `the close gadget` or `"Add"` can. */
  readonly name: string;
  readonly box: Rect;
}

const SYSTEM_GADGETS: Readonly<Record<number, string>> = {
  [GTYP.SIZING]: 'size gadget',
  [GTYP.WDRAGGING]: 'drag bar',
  [GTYP.WDEPTH]: 'depth gadget',
  [GTYP.WZOOM]: 'zoom gadget',
  [GTYP.CLOSE]: 'close gadget',
};

export function controlName({ gadget, label }: Pick<Control, 'gadget' | 'label'>): string {
  const system = SYSTEM_GADGETS[systemType(gadget)];
  if (system) return `the ${system}`;
  return label ? `"${label}"` : `gadget ${gadget.GadgetID}`;
}

function areaOf({ box }: Control): number {
  return (box.MaxX - box.MinX + 1) * (box.MaxY - box.MinY + 1);
}

/** Where gadgets overlap, as a group and its members do, the smallest is meant. */
export function objectAt(os: Os, point: Point): Pointed | null {
  const [screen] = openScreens(os);
  if (!screen) return null;
  const window = windowAt(screen, point);
  if (!window) {
    const box = { MinX: 0, MinY: 0, MaxX: screen.Width - 1, MaxY: screen.Height - 1 };
    return { subject: structSubject(Screen, screen.address), name: 'the screen', box };
  }
  const [control] = controlsOf(window)
    .filter(({ box }) => isInside(point, box))
    .sort((a, b) => areaOf(a) - areaOf(b));
  if (!control) {
    const name = titleOf(window) ? `the window "${titleOf(window)}"` : 'a window';
    return { subject: structSubject(Window, window.address), name, box: boxOf(window) };
  }
  const { gadget, box } = control;
  // What the user wants to know of a part of the border is who opened the window.
  const subject = systemType(gadget)
    ? structSubject(Window, window.address)
    : structSubject(Gadget, gadget.address);
  return { subject, name: controlName(control), box };
}
