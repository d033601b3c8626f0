/** These are the rules of screens. */
import { openScreens } from '../intuition/open-windows';
import { PrivateIntuitionBase } from '../intuition/private';
import { type DrawInfo, type NewScreen, SA, type Screen, SCREEN } from '../intuition/screens';
import { WFLG, windowsOf } from '../intuition/windows';
import { hex } from '../memory';
import { tagItemsAt } from '../tag-lists';
import {
  type Breach,
  type CallSite,
  declareUse,
  harmfulArgument,
  type Keep,
  questionable,
  type Rule,
  unbalanced,
} from './rule';

export function screenIsOpen({ exec }: CallSite, screen: Screen | null): Breach | null {
  return !screen || openScreens(exec).some((each) => each.is(screen))
    ? null
    : harmfulArgument(
        `was given ${hex(screen.address)}, which is not an open screen`,
        screen.address,
      );
}

export function isNotWorkbench(_: CallSite, screen: Screen): Breach | null {
  return (screen.Flags & SCREEN.SCREENTYPE) === SCREEN.WBENCHSCREEN
    ? harmfulArgument("was given the Workbench screen, which is the system's", screen.address)
    : null;
}

/** The owner of a public screen cannot know of visitors, and is meant to try and to be refused. */
export function hasNoOwnWindows(_: CallSite, screen: Screen): Breach | null {
  return windowsOf(screen).some(({ Flags }) => !(Flags & WFLG.VISITOR))
    ? questionable('failed, because the screen still has a window')
    : null;
}

export function isLocked({ exec }: CallSite, name: string | null, screen: number): Breach | null {
  if (name === null && !screen) return null;
  const meant = openScreens(exec).find((each) =>
    name === null
      ? each.address === screen
      : each.PubNode?.psn_Node.name.toLowerCase() === name.toLowerCase(),
  );
  return meant?.Locks ? null : unbalanced('was given a screen that is not locked');
}

export function drawInfoIsHeld(
  { exec }: CallSite,
  _: number,
  drawInfo: DrawInfo | null,
): Breach | null {
  const screen = openScreens(exec).find((each) => each.DrawInfo.is(drawInfo));
  return drawInfo && !screen?.DrawInfoUsers
    ? unbalanced('was given a DrawInfo that is not held')
    : null;
}

/** The caller must hold one of the semaphores in Intuition's base. */
export function holds(lock: 'Lock' | 'PubScreenLock', locker: string): Rule {
  return ({ base, exec }) =>
    exec.ThisTask.is(base.as(PrivateIntuitionBase)[lock].ss_Owner)
      ? null
      : unbalanced(`was called without ${locker}`);
}

const TITLE = declareUse({
  what: 'the title of a screen that is still open',
  label: 'screen opened',
  lasts: (exec, address) => openScreens(exec).some(({ DefaultTitle }) => DefaultTitle === address),
});

const CUSTOM_BITMAP = declareUse({
  what: 'the bitmap of a screen that is still open',
  label: 'screen opened',
  lasts: (exec, address) =>
    openScreens(exec).some(({ RastPort }) => RastPort.BitMap.address === address),
});

export function keepScreenParts(keep: Keep, newScreen: NewScreen | null, tags = 0): void {
  keep(TITLE, newScreen?.DefaultTitle ?? 0);
  for (const { ti_Tag, ti_Data } of tagItemsAt(keep.memory, tags)) {
    if (ti_Tag === SA.Title) keep(TITLE, ti_Data);
    if (ti_Tag === SA.BitMap) keep(CUSTOM_BITMAP, ti_Data);
  }
}
