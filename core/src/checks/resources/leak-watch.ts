/** LeakWatch: what the system holds now, and how that differs from the start or from a mark. */
import { Cell } from '../../machine/checkpoint';
import { Check, type CheckContext } from '../check';
import { type Census, takeCensus } from './census';
import { type CensusRow, differenceRows, stateRows } from './census-rows';

export const LEAK_WATCH_SCOPES = ['state', 'since-start', 'since-mark'] as const;
export type LeakWatchScope = (typeof LEAK_WATCH_SCOPES)[number];

export interface LeakWatchView {
  readonly scope: LeakWatchScope;
  /** This is the position of the earlier census. It is null for a state, and during the boot. */
  readonly since: number | null;
  /**
   * This says whether the earlier census is a mark. Until one is set, the start stands in for it.
   */
  readonly isSinceMark: boolean;
  readonly freeBytes: number;
  /**
   * This is negative if less is free than then. Unlike a row's bytes, it includes walls and
   * rounding.
   */
  readonly freeChange: number;
  readonly rows: readonly CensusRow[];
  readonly problems: readonly string[];
}

export class LeakWatch extends Check {
  /**
   * This census is taken after the boot, before the first program is loaded. Until then it is null.
   */
  readonly start = new Cell<Census | null>(null);
  readonly lastMark = new Cell<Census | null>(null);
  /** This is what the user last asked to see. */
  readonly reading = new Cell<(LeakWatchView & { readonly position: number }) | null>(null);
  private readonly hasBooted = new Cell(false);

  constructor(context: CheckContext) {
    super(context);
    const { os } = context;
    const begin = (): Census => (this.start.value ??= this.census());
    os.events.on('bootFinished', () => (this.hasBooted.value = true));
    // The boot's own task ends next, and its stack must not count as a gain.
    os.events.on('taskRemoved', () => this.hasBooted.value && begin());
    // A module that waits in its init lets the shell get this far first.
    os.events.on('commandLoading', begin);
  }

  census(): Census {
    const { os, mungwall, holdings } = this.context;
    return takeCensus(os, mungwall, holdings);
  }

  /** Makes this the moment that `since-mark` compares with. Until then, that is the start. */
  mark(): void {
    this.lastMark.value = this.census();
  }

  /** Takes a reading. One since the mark also moves the mark here, and `mark` does only that. */
  read(scope: LeakWatchScope | 'mark'): void {
    const position = this.context.os.cpu.instructions;
    this.reading.value = scope === 'mark' ? null : { ...this.view(scope), position };
    if (scope === 'mark' || scope === 'since-mark') this.mark();
  }

  view(scope: LeakWatchScope): LeakWatchView {
    const now = this.census();
    const { freeBytes, problems } = now;
    const mark = scope === 'since-mark' ? this.lastMark.value : null;
    const basics = { scope, isSinceMark: mark !== null, freeBytes };
    if (scope === 'state')
      return { ...basics, since: null, freeChange: 0, rows: stateRows(now), problems };
    const then = mark ?? this.start.value;
    return {
      ...basics,
      since: then?.position ?? null,
      freeChange: freeBytes - (then ?? now).freeBytes,
      rows: differenceRows(then ?? now, now),
      problems: [...new Set([...(then?.problems ?? []), ...problems])],
    };
  }
}
