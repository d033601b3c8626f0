/** The task of a unit. It takes a request, sleeps for as long as that needs, and then does it. */
import { TDERR } from '../../../abi/disk/trackdisk';
import { IOERR, IOStdReq, UNITF } from '../../../abi/exec/io';
import { NT } from '../../../abi/exec/lists';
import { Task } from '../../../abi/exec/tasks';
import { GuestError } from '../../../abi/guest-error';
import { TR } from '../../../abi/timer';
import { DoIO } from '../../exec/libraries/devices';
import { GetMsg, initialisePort } from '../../exec/ports';
import { Wait } from '../../exec/tasks/signals';
import { AddTask, newTask } from '../../exec/tasks/tasks';
import {
  andThen,
  continuation,
  later,
  type Outcome,
  proceed,
} from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import { setMicros } from '../timer/time';
import { type Driver, jobFor, plan } from './driver';
import { complete, DeviceError, errorOf, type Job, regionOf } from './operation';
import { diskState } from './state';
import { DiskBase, type Station, stationsOf } from './unit';

const TASK_PRIORITY = 5;
const STACK_SIZE = 1024;
const SIGNAL = { QUEUE: 31, TIMER: 30 } as const;
/** What even a command that fails, or needs no disk activity, takes. */
const OVERHEAD_MICROS = 100;

/** Returns how long it will take. */
function start(driver: Driver, job: Job): number {
  let micros = OVERHEAD_MICROS;
  errorOf(() => {
    const work = plan(driver, job);
    micros += work.micros;
    work.start?.();
  });
  job.station.unit.du_CountAtStart = job.drive.changes;
  return Math.ceil(micros);
}

function finish(driver: Driver, job: Job): void {
  const { buffer, finish } = plan(driver, job);
  if (buffer && job.station.unit.du_CountAtStart !== job.drive.changes)
    throw new DeviceError(TDERR.DiskChanged);
  if (buffer?.length && !regionOf(job.os, buffer)) throw new DeviceError(IOERR.BADADDRESS);
  finish();
}

/** Declares the code of a device's tasks, and returns what starts one. */
export function unitTasks(driver: Driver): (os: Os, station: Station) => void {
  const ownStation = (os: Os): Station => {
    const base = new DiskBase(os.memory, diskState(os).bases.get(driver.name) ?? 0);
    const address = os.thisTask.tc_UserData;
    const station = stationsOf(driver.name, base).find(({ unit }) => unit.address === address);
    if (!station) throw new GuestError(`A task of ${driver.name} has lost its unit`);
    return station;
  };

  const serve = (os: Os): Outcome<undefined> => {
    const station = ownStation(os);
    const { unit } = station;
    const request = unit.du_IsStopped ? null : GetMsg(os, unit.queue)?.as(IOStdReq);
    unit.du_Public.tdu_Unit.unit_flags = request ? UNITF.ACTIVE : 0;
    if (!request) return andThen(os, Wait(os, 1 << SIGNAL.QUEUE), serveNext());
    unit.du_Active = request;
    unit.du_Timer.tr_node.io_Command = TR.ADDREQUEST;
    setMicros(unit.du_Timer.tr_time, start(driver, jobFor(os, driver, station, request)));
    return andThen(os, DoIO(os, unit.du_Timer.tr_node), timeIsUp());
  };
  const serveNext = continuation(`${driver.name}/UnitWaits`, [], serve);

  const timeIsUp = continuation(`${driver.name}/UnitTask`, [], (os): Outcome<undefined> => {
    const station = ownStation(os);
    // There is none if it was aborted meanwhile.
    const request = station.unit.du_Active;
    station.unit.du_Active = null;
    if (request) {
      const job = jobFor(os, driver, station, request);
      complete(
        os,
        request,
        errorOf(() => finish(driver, job)),
      );
    }
    return later(serveNext());
  });

  const main = hostRoutine(`${driver.name}/UnitStarts`, (os) => proceed(os, serve(os)));

  return (os, { unit }) => {
    const task = newTask(os, Task, {
      name: driver.name,
      priority: TASK_PRIORITY,
      stackSize: STACK_SIZE,
    });
    if (!task) throw new GuestError(`There is no memory for the tasks of ${driver.name}`);
    task.tc_UserData = unit.address;
    task.tc_SigAlloc = (1 << SIGNAL.QUEUE) | (1 << SIGNAL.TIMER);
    initialisePort(unit.queue, task, SIGNAL.QUEUE);
    initialisePort(unit.du_TimerPort, task, SIGNAL.TIMER);
    unit.du_Timer.tr_node.io_Message.mn_ReplyPort = unit.du_TimerPort;
    unit.du_ChangeRequests.initialise(NT.MESSAGE);
    AddTask(os, task, os.rom.addressOf(main), 0);
  };
}
