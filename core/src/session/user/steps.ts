/** Carries out the steps of an events file. */
import { GTYP } from '../../abi/intuition/gadgets';
import type { Window } from '../../abi/intuition/windows';
import { type NumberedStep, parseEvents, type Point, type Step } from '../../formats/events-file';
import { systemControl } from '../../inspect/desktop/controls';
import { reachableWindows, titleOf, visiblePoint } from '../../inspect/desktop/desktop';
import { withFileName } from '../program';
import { type Hands, Impossible, type Routine } from './hands';
import { keystrokesOf } from './keys';
import {
  findMenuItem,
  findTarget,
  findWindow,
  menuOffers,
  onScreen,
  targetOffers,
  windowOffers,
} from './targets';

/** A program may put something on the screen at a later tick, so a step looks for this many seconds. */
const WINDOW_PATIENCE = 10;
const PATIENCE = 1;

export interface Events {
  /** Messages call the file by this name. */
  readonly name: string;
  readonly steps: readonly NumberedStep[];
}

/** Throws a StartError that gives the name and the bad line. */
export function readEvents(name: string, bytes: Uint8Array): Events {
  return { name, steps: withFileName(name, () => parseEvents(bytes, keystrokesOf)) };
}

function* find<T>(
  hands: Hands,
  look: () => T | null | undefined,
  whyNot: () => string,
  seconds = PATIENCE,
): Routine<T> {
  const found = yield* hands.untilFound(seconds, look);
  if (found === null) throw new Impossible(whyNot());
  return found;
}

function* frontWindow(hands: Hands): Routine<Window> {
  return yield* find(
    hands,
    () => reachableWindows(hands.system.os)[0],
    () => 'no window is open',
  );
}

/** Returns the gesture that a step stands for, once what it names is there. It may throw Impossible. */
export function* prepareStep(hands: Hands, step: Step): Routine<Routine | null> {
  const { os } = hands.system;
  switch (step.verb) {
    case 'wait':
      return hands.pause(step.seconds);
    case 'wait window': {
      const whyNot = (): string => `no such window opened. ${windowOffers(os)}`;
      yield* find(hands, () => findWindow(os, step.title), whyNot, WINDOW_PATIENCE);
      return enter(hands, step.title);
    }
    case 'click':
    case 'double-click':
    case 'shift-click': {
      const whyNot = (): string => `it is not there, or is covered. ${targetOffers(os)}`;
      const point = yield* find(hands, () => findTarget(os, step.target), whyNot);
      if (step.verb === 'shift-click') return shiftClick(hands, point);
      return hands.click(point, step.verb === 'click' ? 1 : 2);
    }
    case 'drag': {
      const window = yield* frontWindow(hands);
      return hands.drag(onScreen(window, step.from), onScreen(window, step.to));
    }
    case 'type':
    case 'key':
      return press(hands, step);
    case 'menu': {
      const whyNot = (): string => `there is no such item. ${menuOffers(os)}`;
      const { window, choice } = yield* find(hands, () => findMenuItem(os, step.path), whyNot);
      if (!choice.isEnabled) throw new Impossible(`the item is disabled. ${menuOffers(os)}`);
      return hands.pick(window, choice);
    }
    case 'close': {
      const window = yield* frontWindow(hands);
      const gesture = closing(hands, window);
      if (gesture) return gesture;
      throw new Impossible(
        `"${titleOf(window)}" has no close gadget in sight. ${targetOffers(os)}`,
      );
    }
    default:
      return null;
  }
}

function* shiftClick(hands: Hands, point: Point): Routine {
  const strokes = keystrokesOf({ verb: 'key', keys: ['Shift'] });
  yield* hands.send(strokes.slice(0, 1));
  yield* hands.click(point);
  yield* hands.send(strokes.slice(1));
}

export function closing(hands: Hands, window: Window): Routine | null {
  const box = systemControl(window, GTYP.CLOSE)?.box;
  const point = box && visiblePoint(window, box);
  return point ? hands.click(point) : null;
}

/** The steps that follow are meant for this window, so it is made the active one. */
function* enter(hands: Hands, title: string): Routine {
  yield* hands.untilIdle();
  const window = findWindow(hands.system.os, title);
  if (window) yield* hands.activate(window);
}

/** Without a window, the keys may still reach a commodity. */
function* press(hands: Hands, step: Step): Routine {
  if (!hands.attention.hasBegun) throw new Impossible('no window is open');
  const [window] = reachableWindows(hands.system.os);
  if (window) yield* hands.activate(window);
  yield* hands.send(keystrokesOf(step));
}
