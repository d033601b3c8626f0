/** Waits for time to pass, or for a key. */
import { DOS_TICKS_PER_SECOND, DOSFALSE, DOSTRUE } from '../../../abi/dos/dos';
import { ERROR } from '../../../abi/dos/errors';
import type { FileHandle } from '../../../abi/dos/files';
import { MsgPort, SIGB_DOS } from '../../../abi/exec/tasks';
import { embedded, ref, struct } from '../../../abi/struct';
import { TimeRequest, TR } from '../../../abi/timer';
import { MICROS_PER_SECOND, setMicros } from '../../devices/timer/time';
import { AbortIO, CheckIO, DoIO, SendIO } from '../../exec/libraries/devices';
import { freeSystem, newStruct } from '../../exec/memory/heap';
import { initialisePort } from '../../exec/ports';
import { andThen, continuation, type Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { attempt, dosBase } from '../context';
import { allocated, DosError } from '../dos-error';
import { awaitConsole, consoleIsReady, stopAwaitingConsole } from '../handlers/console';
import { isConsole } from '../handlers/streams';
import { checked } from './io/buffer';

/** An alarm has a port of its own, so that a plain task can use it too. */
class Alarm extends struct('Alarm', { request: embedded(TimeRequest), port: embedded(MsgPort) }) {}
const ALARM = ref(() => Alarm);

function newAlarm(os: Os, micros: number): Alarm {
  const alarm = allocated(newStruct(os, Alarm));
  const io = alarm.request.tr_node;
  const { io_Device, io_Unit } = dosBase(os).dl_TimeReq.tr_node;
  Object.assign(io, { io_Device, io_Unit, io_Command: TR.ADDREQUEST });
  initialisePort(alarm.port, os.thisTask, SIGB_DOS);
  io.io_Message.mn_ReplyPort = alarm.port;
  setMicros(alarm.request.tr_time, micros);
  return alarm;
}

/** Sleeps for fiftieths of a second. */
export function Delay(os: Os, ticks: number): Outcome<void> {
  return attempt(os, undefined, () => {
    const alarm = ticks ? newAlarm(os, (ticks * MICROS_PER_SECOND) / DOS_TICKS_PER_SECOND) : null;
    return alarm ? andThen(os, DoIO(os, alarm.request.tr_node), delayOver(alarm)) : undefined;
  });
}

const delayOver = continuation('DelayOver', [ALARM], freeSystem);

export function WaitForChar(os: Os, file: FileHandle | null, micros: number): Outcome<number> {
  return attempt(os, DOSFALSE, () => {
    if (!isConsole(os, checked(os, file).fh_Arg1)) throw new DosError(ERROR.ACTION_NOT_KNOWN);
    return waitForConsole(os, micros);
  });
}

export function waitForConsole(os: Os, micros: number): Outcome<number> {
  if (consoleIsReady(os)) return DOSTRUE;
  const alarm = newAlarm(os, Math.max(0, micros));
  return andThen(os, SendIO(os, alarm.request.tr_node), lookAgain(alarm));
}

const lookAgain = continuation('WaitForCharAgain', [ALARM], (os, alarm): Outcome<number> => {
  const io = alarm.request.tr_node;
  if (!consoleIsReady(os) && !CheckIO(os, io))
    return andThen(os, awaitConsole(os), lookAgain(alarm));
  stopAwaitingConsole(os);
  return andThen(os, AbortIO(os, io), waitOver(alarm));
});

const waitOver = continuation('WaitForCharOver', [ALARM], (os, alarm) => {
  freeSystem(os, alarm);
  return consoleIsReady(os) ? DOSTRUE : DOSFALSE;
});
