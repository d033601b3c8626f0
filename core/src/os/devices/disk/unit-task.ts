/** A unit's task takes a request, sleeps for the time that it would take, and then runs it. */
import { TDERR } from '../../../abi/disk/trackdisk';
import { IOERR, IOStdReq, UNITF } from '../../../abi/exec/io';
import { NT } from '../../../abi/exec/lists';
import { Task } from '../../../abi/exec/tasks';
import { GuestError } from '../../../abi/guest-error';
import { TR } from '../../../abi/timer';
import { waitsFor } from '../../../abi/vectors/facts';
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
import { type Driver, contextFor, planCommand } from './driver';
import { complete, DeviceError, errorOf, type RequestContext, regionOf } from './request-context';
import { diskState } from './state';
import { DiskBase, type UnitInfo, unitsOf } from './unit';

const TASK_PRIORITY = 5;
const STACK_SIZE = 1024;
const SIGNAL = { QUEUE: 31, TIMER: 30 } as const;
/** Every command takes this long, even if it fails or needs no disk activity. */
const OVERHEAD_MICROS = 100;

/** Starts a request, and returns how many microseconds it will take. */
function start(driver: Driver, context: RequestContext): number {
  let micros = OVERHEAD_MICROS;
  errorOf(() => {
    const plan = planCommand(driver, context);
    micros += plan.micros;
    plan.start?.();
  });
  context.unitInfo.unit.du_CountAtStart = context.drive.changes;
  return Math.ceil(micros);
}

function finish(driver: Driver, context: RequestContext): void {
  const { buffer, finish } = planCommand(driver, context);
  if (buffer && context.unitInfo.unit.du_CountAtStart !== context.drive.changes)
    throw new DeviceError(TDERR.DiskChanged);
  if (buffer?.length && !regionOf(context.os, buffer)) throw new DeviceError(IOERR.BADADDRESS);
  finish();
}

/** Declares the code of a device's unit tasks, and returns a function that starts one. */
export function unitTasks(driver: Driver): (os: Os, unitInfo: UnitInfo) => void {
  const ownUnit = (os: Os): UnitInfo => {
    const base = new DiskBase(os.memory, diskState(os).bases.get(driver.name) ?? 0);
    const address = os.thisTask.tc_UserData;
    const unitInfo = unitsOf(driver.name, base).find(({ unit }) => unit.address === address);
    if (!unitInfo) throw new GuestError(`A task of ${driver.name} has lost its unit`);
    return unitInfo;
  };

  const serve = (os: Os): Outcome<undefined> => {
    const unitInfo = ownUnit(os);
    const { unit } = unitInfo;
    const request = unit.du_IsStopped ? null : GetMsg(os, unit.queue)?.as(IOStdReq);
    unit.du_Public.tdu_Unit.unit_flags = request ? UNITF.ACTIVE : 0;
    if (!request) return andThen(os, Wait(os, 1 << SIGNAL.QUEUE), serveNext());
    unit.du_Active = request;
    unit.du_Timer.tr_node.io_Command = TR.ADDREQUEST;
    setMicros(unit.du_Timer.tr_time, start(driver, contextFor(os, driver, unitInfo, request)));
    return andThen(os, DoIO(os, unit.du_Timer.tr_node), timeIsUp());
  };
  const serveNext = continuation(
    `${driver.name}/UnitWaits`,
    [],
    serve,
    waitsFor('a request for its unit'),
  );

  const timeIsUp = continuation(`${driver.name}/UnitTask`, [], (os): Outcome<undefined> => {
    const unitInfo = ownUnit(os);
    // No request is active if it was aborted while the task slept.
    const request = unitInfo.unit.du_Active;
    unitInfo.unit.du_Active = null;
    if (request) {
      const context = contextFor(os, driver, unitInfo, request);
      complete(
        os,
        request,
        errorOf(() => finish(driver, context)),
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
