/** Notes each click and key of a monitored system, and what its screen showed at such moments. */
import { qualifierOfKey } from '../../abi/input';
import { frontFrame } from '../../inspect/desktop/front-frame';
import type { Inspected } from '../../inspect/inspected';
import { objectAt } from '../../inspect/pointing';
import { Cell } from '../../machine/checkpoint';
import { MIB } from '../../machine/configuration';
import type { UserInput } from '../../os/devices/input/user-input';
import type { Frame } from '../../os/graphics/display/frame';
import type { Track } from '../../record/recording';
import { keyName } from '../user/keys';
import { type PackedFrame, packFrame, unpackFrame } from './frames';

/** Beyond this many bytes, the oldest snapshots lose their pictures. */
const SNAPSHOT_BUDGET = 24 * MIB;

export type Press = Exclude<UserInput, { kind: 'pointer' }>;

/** A gesture is a click or a keystroke. */
export interface Gesture {
  /** This is the last position at which the system did not yet have it. */
  readonly position: number;
  readonly label: string;
}

interface Snapshot {
  readonly position: number;
  frame: PackedFrame | null;
}

export function isSameControl(a: Press, b: Press): boolean {
  if (a.kind === 'key') return b.kind === 'key' && a.code === b.code;
  return b.kind === 'button' && a.button === b.button;
}

export class ScreenLog implements Track {
  readonly gestures: Gesture[] = [];
  /** These are the presses of the keys and buttons that are down. */
  readonly held = new Cell<readonly Press[]>([]);
  readonly pointer = new Cell({ x: 0, y: 0 });
  /** Clicks and keys are each numbered from the start of the program. */
  private readonly counts = new Cell({ button: 0, key: 0 });
  private readonly snapshots: Snapshot[] = [];
  private bytes = 0;

  constructor(private readonly system: Inspected) {
    const { os, checks, recording } = system;
    os.machine.state.addFieldsOf(this);
    if (!recording.isOn) return;
    recording.add(this);
    os.events.on('programStarted', () => (this.counts.value = { button: 0, key: 0 }));
    checks.findings.events.on('found', () => this.takeSnapshot(checks.findings.now()));
  }

  isHeld(press: Press): boolean {
    return this.held.value.some((each) => isSameControl(each, press));
  }

  /** Call this before the system gets the input. */
  note(input: UserInput): void {
    if (input.kind === 'pointer') {
      this.pointer.value = { x: input.x, y: input.y };
      return;
    }
    const isRepeat = this.isHeld(input) === input.isDown;
    const others = this.held.value.filter((each) => !isSameControl(each, input));
    this.held.value = input.isDown ? [...others, input] : others;
    if (isRepeat || (input.kind === 'key' && (!input.isDown || qualifierOfKey(input.code)))) return;
    const { os, recording } = this.system;
    // A release is what picks a menu item or works a button, and the screen then shows which.
    this.takeSnapshot(os.cpu.instructions);
    if (!input.isDown) return;
    const number = this.counts.value[input.kind] + 1;
    this.counts.value = { ...this.counts.value, [input.kind]: number };
    if (recording.isNew)
      this.gestures.push({ position: os.cpu.instructions - 1, label: this.labelOf(input, number) });
  }

  /** Returns the position of the last snapshot up to a position, unless its picture is gone. */
  snapshotBefore(position: number): number | null {
    const snapshot = this.snapshots.findLast((each) => each.position <= position);
    return snapshot?.frame ? snapshot.position : null;
  }

  snapshotAt(position: number): Frame | null {
    const frame = this.snapshots.findLast((each) => each.position === position)?.frame;
    return frame ? unpackFrame(frame) : null;
  }

  dropAfter(position: number): void {
    while ((this.gestures.at(-1)?.position ?? -1) >= position) this.gestures.pop();
    while ((this.snapshots.at(-1)?.position ?? 0) > position)
      this.bytes -= this.snapshots.pop()?.frame?.runs.length ?? 0;
  }

  private labelOf(press: Press, number: number): string {
    if (press.kind === 'key') {
      const qualifiers = this.held.value.flatMap((each) =>
        each.kind === 'key' && qualifierOfKey(each.code) ? each.code : [],
      );
      return `Key ${number}: ${[...qualifiers, press.code].map(keyName).join('+')}`;
    }
    if (press.button !== 'left') return `Click ${number}, with the ${press.button} button`;
    const target = objectAt(this.system.os, this.pointer.value);
    return `Click ${number}${target ? ` on ${target.name}` : ''}`;
  }

  private takeSnapshot(position: number): void {
    const { snapshots, system } = this;
    if (!system.recording.isNew || snapshots.at(-1)?.position === position) return;
    const shown = frontFrame(system.os);
    const frame = shown && packFrame(shown);
    snapshots.push({ position, frame });
    this.bytes += frame?.runs.length ?? 0;
    for (const oldest of snapshots) {
      if (this.bytes <= SNAPSHOT_BUDGET) return;
      this.bytes -= oldest.frame?.runs.length ?? 0;
      oldest.frame = null;
    }
  }
}
