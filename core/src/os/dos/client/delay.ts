/** Waits for time to pass. */
import { DOS_TICKS_PER_SECOND } from '../../../abi/dos/dos';
import { MsgPort, SIGB_DOS } from '../../../abi/exec/tasks';
import { embedded, ref, struct } from '../../../abi/struct';
import { TimeRequest, TR } from '../../../abi/timer';
import { MICROS_PER_SECOND, setMicros } from '../../devices/timer/time';
import { DoIO } from '../../exec/libraries/devices';
import { freeSystem, newStruct } from '../../exec/memory/heap';
import { initialisePort } from '../../exec/ports';
import { andThen, continuation, type Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { attempt, dosBase } from '../context';
import { allocated } from '../dos-error';

/** An alarm has a port of its own, so that a plain task can use it too. */
export class Alarm extends struct('Alarm', {
  request: embedded(TimeRequest),
  port: embedded(MsgPort),
}) {}
const ALARM = ref(() => Alarm);

export function newAlarm(os: Os, micros: number): Alarm {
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
