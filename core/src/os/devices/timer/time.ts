/** timer.device's clocks and its library functions. Times are counted in microseconds. */
import { Interrupt } from '../../../abi/exec/interrupts';
import { LIBRARY_HEADER } from '../../../abi/exec/libraries';
import { MinList } from '../../../abi/exec/lists';
import { embedded, struct } from '../../../abi/struct';
import { ECLOCK_FREQUENCY, type EClockVal, TimeVal } from '../../../abi/timer';
import { REGISTER } from '../../../cpu/registers';
import { TICKS_PER_SECOND } from '../../../machine/clock';
import type { Os } from '../../kernel/os';

export const MICROS_PER_SECOND = 1_000_000;
export const TICKS_PER_MICRO = TICKS_PER_SECOND / MICROS_PER_SECOND;
/** A timeval's seconds wrap around, as an unsigned long does. */
const TIME_RANGE = 2 ** 32 * MICROS_PER_SECOND;
export const LATEST_TIME = TIME_RANGE - 1;

export class TimerBase extends struct('TimerBase', {
  td_Device: LIBRARY_HEADER,
  /** The system time at power-on, and the last one that was handed out. */
  td_PowerOnTime: embedded(TimeVal),
  td_LastTime: embedded(TimeVal),
  /** Waiting requests, soonest first. Each holds its deadline since power-on in tr_time. */
  td_Requests: embedded(MinList),
  td_Interrupt: embedded(Interrupt),
}) {}

export function microsOf(time: TimeVal): number {
  return time.tv_secs * MICROS_PER_SECOND + time.tv_micro;
}

export function setMicros(time: TimeVal, micros: number): void {
  const wrapped = micros < 0 ? micros + TIME_RANGE : micros % TIME_RANGE;
  time.tv_secs = Math.floor(wrapped / MICROS_PER_SECOND);
  time.tv_micro = wrapped % MICROS_PER_SECOND;
}

export function uptime(os: Os): number {
  return Math.floor(os.machine.clock.now / TICKS_PER_MICRO);
}

/** Returns the microseconds since the start of 1978. */
export function systemTime(os: Os, base: TimerBase): number {
  return (microsOf(base.td_PowerOnTime) + uptime(os)) % TIME_RANGE;
}

/** Stores the system time in `time`. No two calls get the same value. */
export function readSystemTime(os: Os, base: TimerBase, time: TimeVal): void {
  const now = Math.max(systemTime(os, base), microsOf(base.td_LastTime) + 1);
  setMicros(base.td_LastTime, now);
  setMicros(time, now);
}

export function setSystemTime(os: Os, base: TimerBase, micros: number): void {
  setMicros(base.td_PowerOnTime, micros - uptime(os));
  setMicros(base.td_LastTime, 0);
}

export function GetSysTime(os: Os, time: TimeVal): void {
  readSystemTime(os, new TimerBase(os.memory, os.cpu.registers.get(REGISTER.a6) >>> 0), time);
}

/** Returns the E clock's frequency. */
export function ReadEClock(os: Os, clock: EClockVal): number {
  const ticks = Math.floor((os.machine.clock.now / TICKS_PER_SECOND) * ECLOCK_FREQUENCY);
  clock.ev_hi = Math.floor(ticks / 2 ** 32);
  clock.ev_lo = ticks % 2 ** 32;
  return ECLOCK_FREQUENCY;
}

export function eClockMicros(clock: EClockVal): number {
  return Math.ceil(((clock.ev_hi * 2 ** 32 + clock.ev_lo) / ECLOCK_FREQUENCY) * MICROS_PER_SECOND);
}

export function AddTime(_: Os, destination: TimeVal, source: TimeVal): void {
  setMicros(destination, microsOf(destination) + microsOf(source));
}

export function SubTime(_: Os, destination: TimeVal, source: TimeVal): void {
  setMicros(destination, microsOf(destination) - microsOf(source));
}

/** Returns -1 if `first` is the later time, which is the reverse of what C programmers expect. */
export function CmpTime(_: Os, first: TimeVal, second: TimeVal): number {
  return Math.sign(microsOf(second) - microsOf(first));
}
