/** timer.device's commands and its queue. */
import { INTB } from '../../../abi/exec/interrupts';
import { IOERR, IOF_QUICK, type IORequest } from '../../../abi/exec/io';
import type { Library } from '../../../abi/exec/libraries';
import { Node, NT, unlink } from '../../../abi/exec/lists';
import { EClockVal, TimeRequest, TR, UNIT, VBLANK_FREQUENCY } from '../../../abi/timer';
import { REGISTER } from '../../../cpu/registers';
import { Table } from '../../../machine/checkpoint';
import { noteSent, refuseIfBusy } from '../../exec/libraries/busy-requests';
import { ReplyMsg } from '../../exec/ports';
import { proceed } from '../../kernel/calls/continuation';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import {
  eClockMicros,
  LATEST_TIME,
  MICROS_PER_SECOND,
  microsOf,
  readSystemTime,
  setMicros,
  setSystemTime,
  systemTime,
  TICKS_PER_MICRO,
  TimerBase,
  uptime,
} from './time';

/** These are the requests that are queued and not finished. No other need be looked for. */
const timedRequests = moduleState(() => new Table<number, true>());

/** The interrupt of the CIA whose timer the real device uses. */
export const TIMER_INTERRUPT = INTB.PORTS;
const MICROS_PER_VBLANK = MICROS_PER_SECOND / VBLANK_FREQUENCY;

/** io_Unit is private to a device, so this one stores its base plus the unit number there. */
export function DevOpen(_: Os, base: Library, request: IORequest, unit: number): void {
  if (unit > UNIT.WAITECLOCK) {
    request.io_Error = IOERR.OPENFAIL;
    return;
  }
  request.io_Unit = base.address + unit;
  request.io_Message.mn_Node.ln_Type = NT.REPLYMSG;
  base.lib_OpenCnt++;
}

/** Sets up a request of another ROM module's, which never closes it and so is not counted. */
export function borrowUnit(base: Library, request: IORequest, unit: number): void {
  request.io_Device = base;
  request.io_Unit = base.address + unit;
}

export function BeginIO(os: Os, device: Library, io: IORequest): void {
  const base = device.as(TimerBase);
  const request = io.as(TimeRequest);
  if (isQueued(os, base, io) && refuseIfBusy(os, io, 'BeginIO')) return;
  io.io_Message.mn_Node.ln_Type = NT.MESSAGE;
  io.io_Error = 0;
  switch (io.io_Command) {
    case TR.ADDREQUEST:
      io.io_Flags &= ~IOF_QUICK;
      noteSent(os, io);
      enqueue(os, base, request);
      return;
    case TR.GETSYSTIME:
      readSystemTime(os, base, request.tr_time);
      break;
    case TR.SETSYSTIME:
      changeTime(os, base, microsOf(request.tr_time));
      break;
    default:
      io.io_Error = IOERR.NOCMD;
  }
  if (!(io.io_Flags & IOF_QUICK)) ReplyMsg(os, io.io_Message);
}

/** Returns zero if the request was still waiting. */
export function AbortIO(os: Os, device: Library, io: IORequest): number {
  const base = device.as(TimerBase);
  if (!isQueued(os, base, io)) return -1;
  io.io_Error = IOERR.ABORTED;
  finish(os, io.as(TimeRequest));
  setAlarm(os, base);
  return 0;
}

function isQueued(os: Os, base: TimerBase, io: IORequest): boolean {
  return timedRequests(os).has(io.address) && base.td_Requests.includes(io);
}

/** Sets the system time, and moves the deadlines of the requests that wait for a time of day. */
function changeTime(os: Os, base: TimerBase, time: number): void {
  const powerOn = systemTime(os, base) - uptime(os);
  setSystemTime(os, base, time);
  for (const request of [...base.td_Requests.members(TimeRequest)]) {
    if (request.tr_node.io_Unit - base.address !== UNIT.WAITUNTIL) continue;
    unlink(request);
    setMicros(request.tr_time, Math.min(powerOn + microsOf(request.tr_time), LATEST_TIME));
    enqueue(os, base, request);
  }
}

function deadlineOf(os: Os, base: TimerBase, { tr_node, tr_time }: TimeRequest): number {
  const now = uptime(os);
  const atVerticalBlank = (time: number): number =>
    Math.ceil(time / MICROS_PER_VBLANK) * MICROS_PER_VBLANK;
  switch (tr_node.io_Unit - base.address) {
    case UNIT.VBLANK:
      return atVerticalBlank(now + microsOf(tr_time));
    case UNIT.WAITUNTIL:
      return atVerticalBlank(now + Math.max(0, microsOf(tr_time) - systemTime(os, base)));
    case UNIT.ECLOCK:
      return now + eClockMicros(tr_time.as(EClockVal));
    case UNIT.WAITECLOCK:
      return eClockMicros(tr_time.as(EClockVal));
    default:
      return now + microsOf(tr_time);
  }
}

function enqueue(os: Os, base: TimerBase, request: TimeRequest): void {
  const queue = base.td_Requests;
  const deadline = Math.min(deadlineOf(os, base, request), LATEST_TIME);
  setMicros(request.tr_time, deadline);
  const isLater = (node: number): boolean =>
    microsOf(new TimeRequest(os.memory, node).tr_time) > deadline;
  // The tail is checked first, because tasks that sleep equally long always go there.
  const later = !queue.isEmpty && isLater(queue.mlh_TailPred) ? queue.search(isLater) : null;
  queue.insertAfter(
    later === null ? queue.mlh_TailPred : new Node(os.memory, later).ln_Pred,
    request,
  );
  timedRequests(os).set(request.address, true);
  setAlarm(os, base);
}

function finish(os: Os, request: TimeRequest): void {
  unlink(request);
  timedRequests(os).delete(request.address);
  setMicros(request.tr_time, 0);
  ReplyMsg(os, request.tr_node.io_Message);
}

function setAlarm(os: Os, base: TimerBase): void {
  const { clock } = os.machine;
  const next = base.td_Requests.first(TimeRequest);
  if (next) clock.setAlarm(TIMER_INTERRUPT, microsOf(next.tr_time) * TICKS_PER_MICRO);
  else clock.cancelAlarm(TIMER_INTERRUPT);
}

/** This server replies to the requests that are due. It never claims the shared interrupt. */
export const timerServer = hostRoutine('TimerServer', (os) => {
  const base = new TimerBase(os.memory, os.cpu.registers.get(REGISTER.a1) >>> 0);
  for (const request of base.td_Requests.members(TimeRequest)) {
    if (microsOf(request.tr_time) * TICKS_PER_MICRO > os.machine.clock.now) break;
    finish(os, request);
  }
  setAlarm(os, base);
  proceed(os, 0);
});
