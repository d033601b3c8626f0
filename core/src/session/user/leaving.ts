/** Acts as a user who wants to leave a program, or to be rid of a requester. */
import type { Window } from '../../abi/intuition/windows';
import { windowsBeingRead } from '../../inspect/desktop/consoles';
import { controlsOf } from '../../inspect/desktop/controls';
import { boxOf, reachableWindows, titleOf, visiblePoint } from '../../inspect/desktop/desktop';
import type { Point } from '../../formats/events-file';
import { isAslWindow } from '../../os/asl/dialog/window';
import { questionsOnLeaving } from '../../os/intuition/system-requests/agreement';
import { isRequestWindow } from '../../os/intuition/system-requests/request-window';
import { type Hands, Impossible, type Routine } from './hands';
import { keystrokesOf } from './keys';
import { closing } from './steps';
import { findButton, menuTargets, plainLabel, takesClicks } from './targets';

const CANCEL = /^(cancel|abort|abbrechen|abbruch|annuler)$/;
const ACKNOWLEDGE = /^(ok|okay|close|continue|done)$/;
const QUIT = /^(quit|exit|ende|beenden|verlassen|quitter)\b/;
/** The user begins to leave when the program has waited for this many seconds. */
export const LEAVING_PATIENCE = 2;
/** A program may answer each attempt with a new window. */
const MAX_ATTEMPTS = 40;

/** A way to leave has a name, so that it is tried only once. */
type Way = readonly [name: string, gesture: () => Routine | null];

function clickOn(hands: Hands, point: Point | null): Routine | null {
  return point && hands.click(point);
}

/** By the style guide, the negative answer is the last in the bottom row. */
function lastButton(window: Window): Point | null {
  const [last] = controlsOf(window)
    .filter(takesClicks)
    .sort((a, b) => b.box.MinY - a.box.MinY || b.box.MinX - a.box.MinX);
  return last ? visiblePoint(window, last.box) : null;
}

export function acknowledging(hands: Hands, window: Window): Routine | null {
  return clickOn(hands, findButton(hands.system.os, window, ACKNOWLEDGE));
}

/** Returns null if the window is no requester, and has no button to cancel it. */
export function cancelling(hands: Hands, window: Window): Routine | null {
  const { os } = hands.system;
  const isRequester =
    window.FirstRequest !== null || isRequestWindow(os, window) || isAslWindow(os, window);
  return clickOn(
    hands,
    findButton(os, window, CANCEL) ?? (isRequester ? lastButton(window) : null),
  );
}

function* press(hands: Hands, window: Window, ...keys: string[]): Routine {
  yield* hands.activate(window);
  yield* hands.send(keystrokesOf({ verb: 'key', keys }));
}

export function pressEscape(hands: Hands, window: Window): Routine {
  return press(hands, window, 'Escape');
}

function* sendBreak(hands: Hands): Routine {
  hands.system.send({ kind: 'break' });
  yield hands.now;
}

/**
 * Lists the ways to leave, best first. `attempts` counts the earlier ones other than cancelling, and
 * `known` has the windows that were open before the last of them.
 */
function waysOut(hands: Hands, attempts: number, known: readonly Window[]): Way[] {
  const { os } = hands.system;
  const windows = reachableWindows(os);
  // A requester may have kept an attempt from working, so each is made again once that has gone.
  const scene = [...new Set(windows.map(titleOf))].sort().join();
  const inEach = (
    name: string,
    gesture: (window: Window) => Routine | null,
    among = windows,
  ): Way[] =>
    among.map((window) => [
      `${name} ${window.address} ${titleOf(window)} ${scene}`,
      () => gesture(window),
    ]);
  const quitButton = (window: Window): Routine | null =>
    clickOn(hands, findButton(os, window, QUIT));
  const quitItems = menuTargets(os).filter(
    ({ choice }) => choice.isEnabled && QUIT.test(plainLabel(choice.labels.at(-1) ?? '')),
  );
  return [
    // After an attempt, a new window with a button to quit is asking whether that was meant.
    ...inEach(
      'confirm',
      quitButton,
      attempts > 0 ? windows.filter((window) => !known.some((each) => each.is(window))) : [],
    ),
    ...inEach(`cancel ${attempts}`, (window) => cancelling(hands, window)),
    ...inEach('close', (window) => closing(hands, window)),
    ...quitItems.map(({ window, choice }): Way => [
      `menu ${choice.labels.join()} ${scene}`,
      () => hands.pick(window, choice),
    ]),
    ['break', () => sendBreak(hands)],
    ...inEach('end of file', (window) => press(hands, window, 'Ctrl', '\\'), windowsBeingRead(os)),
    ...inEach('button', quitButton),
    ...inEach('escape', (window) => pressEscape(hands, window)),
    ...inEach('acknowledge', (window) =>
      closing(hands, window) ? null : acknowledging(hands, window),
    ),
    ...inEach('click', (window) =>
      controlsOf(window).some(takesClicks)
        ? null
        : clickOn(hands, visiblePoint(window, boxOf(window))),
    ),
  ];
}

/** A program that works between its polls is not waiting, though it would take a click. */
function* untilWaiting(hands: Hands): Routine {
  const { attention } = hands;
  for (let end = hands.after(LEAVING_PATIENCE); hands.now < end;) {
    yield end;
    const isWorking = attention.isPolling && !attention.isSpinning;
    if (isWorking || !attention.waitsForUser) end = hands.after(LEAVING_PATIENCE);
  }
}

/** Returns when it has run out of ways, and the program is still waiting. */
export function* leave(hands: Hands): Routine {
  const { system } = hands;
  const asked = questionsOnLeaving(system.os).value;
  yield* tryEachWay(hands);
  if (questionsOnLeaving(system.os).value === asked) return;
  system.send({ kind: 'agree-to-leave' });
  yield* tryEachWay(hands);
}

function* tryEachWay(hands: Hands): Routine {
  const tried = new Set<string>();
  let attempts = 0;
  let known: Window[] = [];
  yield* untilWaiting(hands);
  while (tried.size < MAX_ATTEMPTS) {
    const next = firstUntried(waysOut(hands, attempts, known), tried);
    if (!next) return;
    const [name, gesture] = next;
    tried.add(name);
    if (!name.startsWith('cancel')) {
      attempts++;
      known = reachableWindows(hands.system.os);
    }
    try {
      yield* gesture;
    } catch (error) {
      if (!(error instanceof Impossible)) throw error;
    }
    yield* untilWaiting(hands);
  }
}

function firstUntried(ways: readonly Way[], tried: ReadonlySet<string>): [string, Routine] | null {
  for (const [name, prepare] of ways) {
    const gesture = tried.has(name) ? null : prepare();
    if (gesture) return [name, gesture];
  }
  return null;
}
