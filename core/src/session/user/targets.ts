/** Finds what a step names among the windows, and says what was on offer if it is not there. */
import type { Rect } from '../../abi/graphics/gfx';
import { GACT, GTYP } from '../../abi/intuition/gadgets';
import type { Window } from '../../abi/intuition/windows';
import type { ClickTarget, Point } from '../../formats/events-file';
import { type Control, controlsOf, phrasesIn, systemType } from '../../inspect/desktop/controls';
import {
  openWindows,
  reachableWindows,
  titleOf,
  visiblePoint,
} from '../../inspect/desktop/desktop';
import { type MenuChoice, menuChoices, pathOf } from '../../inspect/desktop/menu-choices';
import type { Phrase } from '../../inspect/desktop/read-text';
import type { Os } from '../../os/kernel/os';

const MAX_OFFERS = 40;

/** Case, the mark of a shortcut, and dots or a colon at the end make no difference to a label. */
export function plainLabel(label: string): string {
  return label
    .toLowerCase()
    .replace(/_|(\.{2,}|…|:)\s*(?=\/|$)/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Returns the items with just this label if there are any, and else those with one like it. */
function labelled<T>(items: readonly T[], labelOf: (item: T) => string, wanted: string): T[] {
  const exact = items.filter((item) => labelOf(item) === wanted);
  return exact.length
    ? exact
    : items.filter((each) => plainLabel(labelOf(each)) === plainLabel(wanted));
}

export function offers(what: string, names: readonly string[]): string {
  const distinct = [...new Set(names)];
  if (distinct.length === 0) return `There are no ${what}`;
  const more = distinct.length > MAX_OFFERS ? ` and ${distinct.length - MAX_OFFERS} more` : '';
  return `The ${what} are ${distinct.slice(0, MAX_OFFERS).join(', ')}${more}`;
}

/** A title often goes on with a version or a file's name, so a part of one will do. */
export function findWindow(os: Os, title: string): Window | undefined {
  const windows = openWindows(os);
  const hasPart = (window: Window): boolean =>
    plainLabel(titleOf(window)).includes(plainLabel(title));
  return labelled(windows, titleOf, title)[0] ?? windows.find(hasPart);
}

export function windowOffers(os: Os): string {
  return offers(
    'windows',
    openWindows(os).map((window) => `"${titleOf(window)}"`),
  );
}

/** Other gadgets only show something, or are parts of one that does take clicks. */
export function takesClicks({ gadget }: Control): boolean {
  const type = gadget.GadgetType & GTYP.GTYPEMASK;
  const reports = GACT.RELVERIFY | GACT.IMMEDIATE | GACT.TOGGLESELECT | GACT.ENDGADGET;
  return !systemType(gadget) && (type > GTYP.BOOLGADGET || (gadget.Activation & reports) !== 0);
}

function clickable(window: Window): Control[] {
  return controlsOf(window).filter(takesClicks);
}

/** Returns the place of some whole words within a longer phrase. */
function wordsWithin({ text, box, positions }: Phrase, words: string): Rect[] {
  const start = ` ${text.toLowerCase()} `.indexOf(` ${words.toLowerCase()} `);
  if (start < 0) return [];
  return [
    { ...box, MinX: positions[start] ?? 0, MaxX: positions[start + words.length] ?? box.MaxX },
  ];
}

function firstVisible(
  windows: readonly Window[],
  boxesIn: (window: Window) => Rect[],
): Point | null {
  for (const window of windows) {
    const point = boxesIn(window)
      .map((box) => visiblePoint(window, box))
      .find(Boolean);
    if (point) return point;
  }
  return null;
}

/** Finds a gadget by its label, or else that text on the screen. */
export function findLabel(os: Os, windows: readonly Window[], wanted: string): Point | null {
  const whole = (window: Window): Rect[] => {
    const gadgets = labelled(clickable(window), ({ label }) => label, wanted);
    const found = gadgets.length
      ? gadgets
      : labelled(phrasesIn(os, window), ({ text }) => text, wanted);
    return found.map(({ box }) => box);
  };
  const part = (window: Window): Rect[] =>
    phrasesIn(os, window).flatMap((phrase) => wordsWithin(phrase, wanted));
  return firstVisible(windows, whole) ?? firstVisible(windows, part);
}

export function onScreen({ LeftEdge, TopEdge }: Window, { x, y }: Point): Point {
  return { x: LeftEdge + x, y: TopEdge + y };
}

export function findTarget(os: Os, target: ClickTarget): Point | null {
  const windows = reachableWindows(os);
  if ('label' in target) return findLabel(os, windows, target.label);
  if ('x' in target) return windows[0] ? onScreen(windows[0], target) : null;
  return firstVisible(windows, (window) =>
    clickable(window)
      .filter(({ gadget }) => gadget.GadgetID === target.id)
      .map(({ box }) => box),
  );
}

export function targetOffers(os: Os): string {
  const names = reachableWindows(os).flatMap((window) => {
    const gadgets = clickable(window).filter(({ box }) => visiblePoint(window, box));
    const texts = phrasesIn(os, window).map(({ text }) => text);
    return [
      ...gadgets.map(({ gadget, label }) =>
        label ? `"${label}" (id ${gadget.GadgetID})` : `id ${gadget.GadgetID}`,
      ),
      ...texts
        .filter((text) => !gadgets.some(({ label }) => label === text))
        .map((text) => `"${text}"`),
    ];
  });
  return offers('gadgets and texts in sight', names);
}

export interface MenuTarget {
  readonly window: Window;
  readonly choice: MenuChoice;
}

export function menuTargets(os: Os): MenuTarget[] {
  return reachableWindows(os).flatMap((window) =>
    menuChoices(window).map((choice) => ({ window, choice })),
  );
}

export function findMenuItem(os: Os, path: string): MenuTarget | undefined {
  return labelled(menuTargets(os), ({ choice }) => pathOf(choice), path)[0];
}

export function menuOffers(os: Os): string {
  return offers(
    'menu items',
    menuTargets(os).map(({ choice }) => `"${pathOf(choice)}"`),
  );
}

/** Finds a button by a pattern for its plain label. In a toolkit's window any such text may be one. */
export function findButton(os: Os, window: Window, pattern: RegExp): Point | null {
  const matching = (label: string): boolean => pattern.test(plainLabel(label));
  const gadgets = (): Rect[] =>
    clickable(window).flatMap(({ label, box }) => (matching(label) ? box : []));
  const texts = (): Rect[] =>
    phrasesIn(os, window).flatMap(({ text, box }) => (matching(text) ? box : []));
  return firstVisible([window], gadgets) ?? firstVisible([window], texts);
}
