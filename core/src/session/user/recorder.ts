/** Writes down what a person does with the windows, as the steps of an events file. */
import { qualifierOfKey, RAWKEY } from '../../abi/input';
import { GTYP } from '../../abi/intuition/gadgets';
import { ITEMNUM, MENUNULL, MENUNUM, SUBNUM } from '../../abi/intuition/menus';
import type { Window } from '../../abi/intuition/windows';
import { unlessCorrupt } from '../../abi/guest-error';
import { formatEvents, formatStep, type Point, type Step } from '../../formats/events-file';
import { controlsOf, isPlainButton, systemType } from '../../inspect/desktop/controls';
import {
  activeWindow,
  isInside,
  openScreens,
  reachableWindows,
  titleOf,
  windowAt,
} from '../../inspect/desktop/desktop';
import { menuChoices, pathOf } from '../../inspect/desktop/menu-choices';
import { Cell } from '../../machine/checkpoint';
import { TICKS_PER_SECOND } from '../../machine/clock';
import type { UserInput } from '../../os/devices/input/user-input';
import { menuNumberAt } from '../../os/intuition/menus/geometry';
import type { Os } from '../../os/kernel/os';
import { characterOf, keyName } from './keys';
import { findWindow, takesClicks } from './targets';

/** The pointer may slip this many pixels during a click. */
const SLIP = 3;
const DOUBLE_CLICK = TICKS_PER_SECOND / 2;
const SHIFT_KEYS: readonly number[] = [RAWKEY.LSHIFT, RAWKEY.RSHIFT];

interface Press {
  readonly at: Point;
  /** The coordinates of a step count from this corner of a window. */
  readonly origin: Point;
  /** This is the step if the pointer stays where it is. */
  readonly click: Step;
}

/** Its fields are part of the machine's state, so the steps are always those of the present timeline. */
export class StepRecorder {
  readonly steps = new Cell<readonly Step[]>([]);
  private readonly pointer = new Cell<Point>({ x: 0, y: 0 });
  private readonly press = new Cell<Press | null>(null);
  private readonly lastClick = new Cell(-Infinity);
  /** This is the menu number under the pointer, or null unless the menu button is down. */
  private readonly menu = new Cell<number | null>(null);
  private readonly qualifiers = new Cell<readonly number[]>([]);
  /** The last `wait window` was for the window at this address. */
  private readonly window = new Cell(0);

  constructor(private readonly os: Os) {
    os.machine.state.addFieldsOf(this);
    os.events.on('programStarted', () => {
      this.steps.value = [];
      this.window.value = 0;
    });
  }

  get text(): string {
    return formatEvents(this.steps.value);
  }

  /** Call this before the system gets the input. */
  note(input: UserInput): void {
    if (input.kind === 'key') this.noteKey(input.code, input.isDown);
    else if (input.kind === 'pointer') this.pointer.value = { x: input.x, y: input.y };
    else if (input.button === 'left' && this.menu.value !== null) this.pickItem(input.isDown);
    else if (input.button === 'left' && input.isDown) this.notePress();
    else if (input.button === 'left') this.noteRelease();
    else if (input.button === 'right') {
      this.pickItem(!input.isDown);
      this.menu.value = input.isDown ? MENUNULL : null;
    }
    const { menu, pointer } = this;
    const [before, window] = [menu.value, menu.value !== null && activeWindow(this.os)];
    if (before !== null && window)
      menu.value = unlessCorrupt(() => menuNumberAt(window, before, pointer.value)) ?? MENUNULL;
  }

  private add(step: Step, replacesLast = false): void {
    this.steps.value = [...this.steps.value.slice(0, replacesLast ? -1 : undefined), step];
  }

  /** Returns the window that the next step's coordinates will count from when it is played. */
  private enter(window: Window): Window {
    const title = titleOf(window);
    if (!title || !window.is(findWindow(this.os, title) ?? null))
      return reachableWindows(this.os)[0] ?? window;
    if (this.window.value !== window.address || !window.is(activeWindow(this.os)))
      this.add({ verb: 'wait window', title });
    this.window.value = window.address;
    return window;
  }

  private notePress(): void {
    const at = this.pointer.value;
    const [screen] = openScreens(this.os);
    const window = screen && windowAt(screen, at);
    if (!window) return;
    const frame = this.enter(window);
    const origin = { x: frame.LeftEdge, y: frame.TopEdge };
    const named = frame.is(window) ? namedClick(window, at) : null;
    const click: Step = named ?? { verb: 'click', target: from(origin, at) };
    const isShifted = this.qualifiers.value.some((code) => SHIFT_KEYS.includes(code));
    this.press.value = {
      at,
      origin,
      click: isShifted && click.verb === 'click' ? { ...click, verb: 'shift-click' } : click,
    };
  }

  private noteRelease(): void {
    const { press, pointer, lastClick } = this;
    if (!press.value) return;
    const { at, origin, click } = press.value;
    const { now } = this.os.machine.clock;
    const last = this.steps.value.at(-1);
    const isQuick = now - lastClick.value < DOUBLE_CLICK;
    press.value = null;
    lastClick.value = now;
    if (Math.abs(pointer.value.x - at.x) + Math.abs(pointer.value.y - at.y) > SLIP)
      this.add({ verb: 'drag', from: from(origin, at), to: from(origin, pointer.value) });
    else if (
      isQuick &&
      click.verb === 'click' &&
      'x' in click.target &&
      last &&
      formatStep(last) === formatStep(click)
    )
      this.add({ ...click, verb: 'double-click' }, true);
    else this.add(click);
  }

  private pickItem(isPicked: boolean): void {
    const code = this.menu.value;
    const window = activeWindow(this.os);
    if (!isPicked || code === null || !window) return;
    const wanted = [MENUNUM(code), ITEMNUM(code), SUBNUM(code)];
    const choice = menuChoices(window).find(({ numbers }) =>
      numbers.every((number, level) => number === wanted[level]),
    );
    if (!choice?.isEnabled) return;
    this.enter(window);
    this.add({ verb: 'menu', path: pathOf(choice) });
  }

  private noteKey(code: number, isDown: boolean): void {
    const held = this.qualifiers.value.filter((each) => each !== code);
    if (qualifierOfKey(code)) this.qualifiers.value = isDown ? [...held, code] : held;
    if (qualifierOfKey(code) || !isDown) return;
    const window = activeWindow(this.os);
    if (window) this.enter(window);
    const last = this.steps.value.at(-1);
    const char = characterOf([...held, code]);
    if (char === undefined) this.add({ verb: 'key', keys: [...held, code].map(keyName) });
    else if (last?.verb === 'type') this.add({ verb: 'type', text: last.text + char }, true);
    else this.add({ verb: 'type', text: char });
  }
}

function from(origin: Point, { x, y }: Point): Point {
  return { x: x - origin.x, y: y - origin.y };
}

/** Names a click by its gadget, if it makes no difference where that is hit. */
function namedClick(window: Window, at: Point): Step | null {
  const controls = controlsOf(window);
  const hit = controls.find(
    (each) => isInside(at, each.box) && (takesClicks(each) || systemType(each.gadget)),
  );
  if (!hit) return null;
  const { gadget, label } = hit;
  if (systemType(gadget) === GTYP.CLOSE) return { verb: 'close' };
  const isUnique = controls.filter((each) => each.label === label).length === 1;
  return label && isUnique && isPlainButton(gadget) ? { verb: 'click', target: { label } } : null;
}
