/** These are the rules of timer.device. */
import type { IORequest } from '../exec/io';
import type { Library } from '../exec/libraries';
import { TimeRequest, type TimeVal, TR, UNIT } from '../timer';
import { badArgument, type Breach, type CallSite } from './rule';

const MAX_MICROS = 1_000_000;

export function normalised(_: CallSite, ...times: TimeVal[]): Breach | null {
  const micros = times.find(({ tv_micro }) => tv_micro > MAX_MICROS)?.tv_micro;
  return micros
    ? badArgument(`was given a tv_micro of ${micros}, which is more than a million`)
    : null;
}

/** The E-clock units count in ticks. The device keeps the unit's number in io_Unit, above its base. */
export function timeIsNormalised(call: CallSite, device: Library, io: IORequest): Breach | null {
  const unit = io.io_Unit - device.address;
  const isDelay =
    io.io_Command === TR.ADDREQUEST && unit !== UNIT.ECLOCK && unit !== UNIT.WAITECLOCK;
  return isDelay || io.io_Command === TR.SETSYSTIME
    ? normalised(call, io.as(TimeRequest).tr_time)
    : null;
}
