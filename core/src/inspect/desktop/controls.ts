/** Lists what a user can click in a window: its gadgets, and the text that it shows. */
import { gadToolsKindOf } from '../../abi/gadtools-private';
import type { Rect } from '../../abi/graphics/gfx';
import { unlessCorrupt } from '../../abi/guest-error';
import { type Gadget, gadgetsFrom, GFLG, GTYP } from '../../abi/intuition/gadgets';
import type { Requester } from '../../abi/intuition/requesters';
import type { Window } from '../../abi/intuition/windows';
import { rectOfSize } from '../../os/graphics/drawing/rects';
import { gadgetBox } from '../../os/intuition/gadgets/domain';
import type { Os } from '../../os/kernel/os';
import { boxOf, centreOf, textAt, windowAt } from './desktop';
import { frontFrame } from './front-frame';
import { labelOf } from './menu-choices';
import { type Phrase, readText } from './read-text';
import { typefaces } from './typefaces';

export interface Control {
  readonly gadget: Gadget;
  /** This is in the screen's coordinates. */
  readonly box: Rect;
  readonly label: string;
}

function gadgetLabel({ memory, Flags, GadgetText }: Gadget): string {
  const kind = Flags & GFLG.LABELMASK;
  if (kind === GFLG.LABELSTRING) return textAt(memory, GadgetText?.address ?? 0);
  return kind === GFLG.LABELITEXT ? labelOf(GadgetText) : '';
}

function screenBoxOf(gadget: Gadget, window: Window, requester: Requester | null): Rect {
  const { Left, Top, Width, Height } = gadgetBox(gadget, window, requester);
  return rectOfSize(window.LeftEdge + Left, window.TopEdge + Top, Width, Height);
}

/** Returns a window's gadgets. An open requester blocks all but its own and the system's. */
export function controlsOf(window: Window): Control[] {
  const requester = window.FirstRequest;
  const listed = (first: Gadget | null): Gadget[] => unlessCorrupt(() => gadgetsFrom(first)) ?? [];
  const own = listed(window.FirstGadget).filter((each) => !requester || systemType(each));
  return [...listed(requester?.ReqGadget ?? null), ...own]
    .map((gadget) => ({
      gadget,
      box: screenBoxOf(gadget, window, own.includes(gadget) ? null : requester),
      label: systemType(gadget) ? '' : gadgetLabel(gadget),
    }))
    .filter(({ box }) => box.MinX <= box.MaxX && box.MinY <= box.MaxY);
}

/** Returns a GTYP_ value such as CLOSE, or zero for a gadget of the program's own. */
export function systemType({ GadgetType }: Gadget): number {
  return GadgetType & GTYP.SYSTYPEMASK;
}

/** Says whether it makes no difference where a gadget is hit. */
export function isPlainButton(gadget: Gadget): boolean {
  const kind = gadToolsKindOf(gadget)?.kind;
  if (kind) return kind === 'BUTTON' || kind === 'CHECKBOX' || kind === 'CYCLE' || kind === 'MX';
  return (gadget.GadgetType & GTYP.GTYPEMASK) === GTYP.BOOLGADGET;
}

export function systemControl(window: Window, type: number): Control | undefined {
  return controlsOf(window).find(({ gadget }) => systemType(gadget) === type);
}

/** Returns the text that shows below the title bar of a window on the front screen. */
export function phrasesIn(os: Os, window: Window): Phrase[] {
  const frame = frontFrame(os);
  const area = { ...boxOf(window), MinY: window.TopEdge + window.BorderTop };
  const phrases = frame ? readText(frame, area, typefaces(os)) : [];
  return phrases.filter(({ box }) => window.is(windowAt(window.WScreen, centreOf(box))));
}
