/** Lists what a user could do with the windows that are open, and how to undo what that opens. */
import { GFLG, GTYP } from '../../abi/intuition/gadgets';
import { IDCMP } from '../../abi/intuition/idcmp';
import type { Window } from '../../abi/intuition/windows';
import { type ClickTarget, formatStep, type Point } from '../../formats/events-file';
import { type Control, controlsOf, phrasesIn } from '../../inspect/desktop/controls';
import {
  centreOf,
  isInside,
  openWindows,
  reachableWindows,
  titleOf,
  visiblePoint,
  windowAt,
} from '../../inspect/desktop/desktop';
import { pathOf } from '../../inspect/desktop/menu-choices';
import type { Phrase } from '../../inspect/desktop/read-text';
import type { Os } from '../../os/kernel/os';
import { type Hands, Impossible, type Routine } from '../user/hands';
import { keystrokesOf } from '../user/keys';
import { acknowledging, cancelling, pressEscape } from '../user/leaving';
import { closing } from '../user/steps';
import { findMenuItem, menuTargets, takesClicks } from '../user/targets';

/** One requester may lead to another. */
const MAX_DISMISSALS = 8;

export interface Action {
  /** This is the step of an events file that does it. */
  readonly step: string;
  /** This ends a sentence that begins with "Each". */
  readonly noun: string;
  /** It throws Impossible if what it works on has gone. */
  readonly perform: (hands: Hands) => Routine;
}

function clickAction(window: Window, point: Point, label: string, isField = false): Action {
  const [screen, title] = [window.WScreen, titleOf(window)];
  const inWindow = { x: point.x - window.LeftEdge, y: point.y - window.TopEdge };
  const target: ClickTarget = label ? { label } : inWindow;
  return {
    step: formatStep({ verb: 'click', target }),
    noun: label
      ? `click on "${label}"`
      : `click at ${inWindow.x}, ${inWindow.y}${title && ` in "${title}"`}`,
    *perform(hands) {
      const [front] = reachableWindows(hands.system.os);
      if (!front?.WScreen.is(screen) || !windowAt(screen, point))
        throw new Impossible('its window has gone');
      yield* hands.click(point);
      if (isField) yield* hands.send(keystrokesOf({ verb: 'key', keys: ['Return'] }));
    },
  };
}

function phrasesOn({ box }: Control, phrases: readonly Phrase[]): Phrase[] {
  return phrases.filter((phrase) => isInside(centreOf(phrase.box), box));
}

/**
 * A toolkit has no gadgets, or one for the whole window. Any text there may be a button, unless the
 * window does not ask for clicks.
 */
function clickActions(os: Os, window: Window): Action[] {
  const phrases = phrasesIn(os, window);
  const controls = controlsOf(window).filter(takesClicks);
  const isContainer = (control: Control): boolean =>
    (control.gadget.GadgetType & GTYP.GTYPEMASK) === GTYP.CUSTOMGADGET &&
    !control.label &&
    phrasesOn(control, phrases).length > 1;
  const gadgets = controls.filter((control) => !isContainer(control));
  const isTaken = (phrase: Phrase): boolean =>
    gadgets.some(
      (control) => control.label === phrase.text || phrasesOn(control, [phrase]).length > 0,
    );
  const texts =
    window.IDCMPFlags & IDCMP.MOUSEBUTTONS
      ? phrases
      : controls.filter(isContainer).flatMap((each) => phrasesOn(each, phrases));
  return [
    ...gadgets.flatMap((control) => {
      const { gadget, box } = control;
      const point = gadget.Flags & GFLG.DISABLED ? null : visiblePoint(window, box);
      const [only, second] = phrasesOn(control, phrases);
      const label = control.label || (second ? '' : (only?.text ?? ''));
      const isField = (gadget.GadgetType & GTYP.GTYPEMASK) === GTYP.STRGADGET;
      return point ? [clickAction(window, point, label, isField)] : [];
    }),
    ...texts
      .filter((each) => !isTaken(each))
      .map(({ text, box }) => clickAction(window, centreOf(box), text)),
  ];
}

function menuAction(path: string): Action {
  return {
    step: formatStep({ verb: 'menu', path }),
    noun: `pick of "${path}"`,
    *perform(hands) {
      const target = findMenuItem(hands.system.os, path);
      if (!target) throw new Impossible('the item has gone');
      yield* hands.pick(target.window, target.choice);
    },
  };
}

export function actionsOn(os: Os): Action[] {
  const paths = menuTargets(os).flatMap(({ choice }) => (choice.isEnabled ? pathOf(choice) : []));
  return [
    ...reachableWindows(os).flatMap((window) => clickActions(os, window)),
    ...[...new Set(paths)].map(menuAction),
  ];
}

/** Remembers the windows that are open, to cancel whatever opens later. */
export class Scene {
  private readonly titles: ReadonlyMap<number, string>;
  private readonly requesters: ReadonlySet<number | undefined>;

  constructor(private readonly os: Os) {
    const windows = openWindows(os);
    this.titles = new Map(windows.map((window) => [window.address, titleOf(window)]));
    this.requesters = new Set([
      undefined,
      ...windows.map(({ FirstRequest }) => FirstRequest?.address),
    ]);
  }

  /** Throws Impossible if something stays open. */
  *restore(hands: Hands): Routine {
    for (let count = 0; ; count++) {
      yield* hands.untilIdle();
      const [window] = this.newcomers();
      if (!window) return;
      if (count === MAX_DISMISSALS)
        throw new Impossible(`"${titleOf(window)}" could not be closed`);
      const ways = [
        cancelling(hands, window),
        closing(hands, window),
        acknowledging(hands, window),
        pressEscape(hands, window),
      ];
      const possible = ways.filter((way) => way !== null);
      yield* possible[count % possible.length] ?? [];
    }
  }

  /** A window that has been closed and opened again under its title is no newcomer. */
  private newcomers(): Window[] {
    const windows = openWindows(this.os);
    const gone = [...this.titles].filter(
      ([address]) => !windows.some((each) => each.address === address),
    );
    const isKnown = (window: Window): boolean =>
      this.titles.has(window.address) || gone.some(([, title]) => title === titleOf(window));
    return windows.filter(
      (window) => !isKnown(window) || !this.requesters.has(window.FirstRequest?.address),
    );
  }
}
