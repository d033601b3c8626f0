/** Works the mouse and the keyboard at a person's pace, in emulated time. */
import { GTYP } from '../../abi/intuition/gadgets';
import type { Window } from '../../abi/intuition/windows';
import type { Point } from '../../formats/events-file';
import { systemControl } from '../../inspect/desktop/controls';
import { activeWindow, boxOf, visiblePoint } from '../../inspect/desktop/desktop';
import type { MenuChoice } from '../../inspect/desktop/menu-choices';
import { TICKS_PER_SECOND } from '../../machine/clock';
import type { UserInput } from '../../os/devices/input/user-input';
import { menuPosition } from '../../os/intuition/menus/geometry';
import type { System } from '../system';
import type { Attention } from './attention';

/**
 * A routine is what a user does. It yields to let the machine run, and goes on when every task
 * waits or the program polls. Idle time may pass up to the clock value that it yields.
 */
export type Routine<Result = void> = Generator<number, Result, undefined>;

/** What was asked for cannot be done. The message says why, and what was on offer. */
export class Impossible extends Error {}

const BETWEEN_INPUTS = 0.02;
/** This is longer than any double-click that the preferences start with. */
const BETWEEN_CLICKS = 2;
/** A program that sleeps for some other reason than its user counts as idle after this many seconds. */
const SLEEP_PATIENCE = 5;
const DRAG_MOVES = 4;

export class Hands {
  private lastClick = -Infinity;

  constructor(
    readonly system: System,
    readonly attention: Attention,
  ) {}

  get now(): number {
    return this.system.machine.clock.now;
  }

  after(seconds: number): number {
    return this.now + Math.round(seconds * TICKS_PER_SECOND);
  }

  /** Forgets what belongs to a future that the machine has left. */
  forget(): void {
    this.lastClick = this.now;
    this.attention.forget();
  }

  *pause(seconds: number): Routine {
    const end = this.after(seconds);
    do yield end;
    while (this.now < end);
  }

  *untilIdle(): Routine {
    const end = this.after(SLEEP_PATIENCE);
    while (!this.attention.waitsForUser && this.now < end) yield end;
  }

  /** Looks again and again, until it finds something or the program has waited for its user this long. */
  *untilFound<T>(seconds: number, find: () => T | null | undefined): Routine<T | null> {
    for (let end = this.after(seconds); ; yield end) {
      const found = find();
      if (found) return found;
      if (!this.attention.waitsForUser) end = this.after(seconds);
      else if (this.now >= end) return null;
    }
  }

  *send(inputs: readonly UserInput[]): Routine {
    for (const input of inputs) {
      this.system.send({ kind: 'user', input });
      yield* this.pause(BETWEEN_INPUTS);
    }
  }

  *click(point: Point, times = 1): Routine {
    yield* this.drag(point, point);
    for (let done = 1; done < times; done++)
      yield* this.send([button('left', true), button('left', false)]);
  }

  *drag(from: Point, to: Point): Routine {
    const sinceLast = (this.now - this.lastClick) / TICKS_PER_SECOND;
    if (sinceLast < BETWEEN_CLICKS) yield* this.pause(BETWEEN_CLICKS - sinceLast);
    const moves = from === to ? 0 : DRAG_MOVES;
    const way = Array.from({ length: moves }, (_, index) => {
      const between = (a: number, b: number): number =>
        Math.round(a + ((b - a) * (index + 1)) / moves);
      return pointer({ x: between(from.x, to.x), y: between(from.y, to.y) });
    });
    yield* this.send([pointer(from), button('left', true), ...way, button('left', false)]);
    this.lastClick = this.now;
  }

  /** Clicks where it does least: on the drag bar, or else on the window's first row of pixels. */
  *activate(window: Window): Routine {
    if (window.is(activeWindow(this.system.os))) return;
    const bar = systemControl(window, GTYP.WDRAGGING)?.box;
    const whole = boxOf(window);
    const edges = [whole.MinY, whole.MaxY].map((y) => ({ ...whole, MinY: y, MaxY: y }));
    const points = [...(bar ? [bar] : []), ...edges].map((box) => visiblePoint(window, box));
    const point = points.find(Boolean);
    if (!point) return;
    yield* this.click(point);
    yield* this.untilIdle();
  }

  *pick(window: Window, { numbers: [menu = 0, ...below] }: MenuChoice): Routine {
    yield* this.activate(window);
    const levels = [0, ...below.map((_, index) => index + 1)];
    const way = levels.map((level) => menuPosition(window, menu, ...below.slice(0, level)));
    const [start, ...rest] = way.flatMap((point) => (point ? [pointer(point)] : []));
    if (!start || way.includes(null)) throw new Impossible('the pointer cannot reach that item');
    yield* this.send([start, button('right', true)]);
    // The program may have asked to be told first, and the menus wait for its answer.
    yield* this.untilIdle();
    yield* this.send([start, ...rest, button('right', false)]);
  }
}

function pointer({ x, y }: Point): UserInput {
  return { kind: 'pointer', x, y };
}

function button(which: 'left' | 'right', isDown: boolean): UserInput {
  return { kind: 'button', button: which, isDown };
}
