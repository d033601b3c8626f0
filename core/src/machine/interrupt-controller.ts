import { INTB, INTERRUPT_LEVELS, INTF_SETCLR } from '../abi/exec/interrupts';
import { VBLANK_FREQUENCY } from '../abi/timer';
import type { Cpu } from '../cpu/cpu';
import { type Clock, TICKS_PER_SECOND } from './clock';

const TICKS_PER_VBLANK = TICKS_PER_SECOND / VBLANK_FREQUENCY;

export interface InterruptState {
  readonly enabled: number;
  readonly requests: number;
}

/** Emulates Paula's interrupts: a request and an enable bit for each source, and a master enable. */
export class InterruptController {
  private enabled = 0;
  private requests = 0;

  constructor(
    private readonly cpu: Cpu,
    private readonly clock: Clock,
  ) {}

  /** Writing it sets or clears the given bits, as INTF_SETCLR says. */
  get intena(): number {
    return this.enabled;
  }

  set intena(value: number) {
    this.enabled = setOrClear(this.enabled, value);
    this.updateCpuLevel();
  }

  /** Writing it works as writing `intena` does. */
  get intreq(): number {
    return this.requests;
  }

  set intreq(value: number) {
    const before = this.requests;
    this.requests = setOrClear(before, value);
    // A vertical blank changes nothing while the last is pending, so its alarm is only set now.
    if (before & ~this.requests & (1 << INTB.VERTB)) this.startVerticalBlanks();
    this.updateCpuLevel();
  }

  /** Switches one source on or off, or by default all of them. */
  setEnabled(enabled: boolean, source: number = INTB.INTEN): void {
    if (source === INTB.NMI || enabled === ((this.enabled & (1 << source)) !== 0)) return;
    this.intena = (enabled ? INTF_SETCLR : 0) | (1 << source);
  }

  raise(source: number): void {
    this.intreq = INTF_SETCLR | (1 << source);
  }

  /** Clears and returns the highest enabled request, or returns null if there is none. */
  acknowledge(): number | null {
    const source = this.highestPending();
    if (source !== null) this.intreq = 1 << source;
    return source;
  }

  startVerticalBlanks(): void {
    const { clock } = this;
    if (clock.hasAlarm(INTB.VERTB)) return;
    clock.setAlarm(INTB.VERTB, (Math.floor(clock.now / TICKS_PER_VBLANK) + 1) * TICKS_PER_VBLANK);
  }

  /** Cancels the next vertical blank, so that an idle machine can skip straight to a later alarm. */
  stopVerticalBlanks(): void {
    this.clock.cancelAlarm(INTB.VERTB);
  }

  save(): InterruptState {
    return { enabled: this.enabled, requests: this.requests };
  }

  restore({ enabled, requests }: InterruptState): void {
    this.enabled = enabled;
    this.requests = requests;
  }

  private highestPending(): number | null {
    const active = this.requests & this.enabled;
    return active ? 31 - Math.clz32(active) : null;
  }

  private updateCpuLevel(): void {
    const source = this.enabled & (1 << INTB.INTEN) ? this.highestPending() : null;
    this.cpu.requestInterrupt(source === null ? 0 : (INTERRUPT_LEVELS[source] ?? 0));
  }
}

function setOrClear(bits: number, written: number): number {
  return (written & INTF_SETCLR ? bits | written : bits & ~written) & (INTF_SETCLR - 1);
}
