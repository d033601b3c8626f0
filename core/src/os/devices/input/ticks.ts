/**
 * Times the timer events. A deadlock shows only when nothing is left that could wake a task, so
 * without a window they stop once they have long been all that happens.
 */
import { TR } from '../../../abi/timer';
import { Cell } from '../../../machine/checkpoint';
import { GetMsg } from '../../exec/ports';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { BeginIO } from '../timer/requests';
import { MICROS_PER_SECOND, setMicros, TimerBase, uptime } from '../timer/time';
import type { InputBase } from './base';
import { hasForeignHandler } from './handlers';
import { firstScreen, isAnyWindowOpen } from './screens';

const TICKS_PER_SECOND = 10;
const TICK_MICROS = MICROS_PER_SECOND / TICKS_PER_SECOND;
/** A program's handler gets this many ticks in which to wake it. */
const PATIENCE = 60 * TICKS_PER_SECOND;

const ticks = moduleState(() => ({
  isPending: new Cell(false),
  /** This counts the ticks in a row during which no other task has run or slept on a timer. */
  lonely: new Cell(0),
  dispatches: new Cell(0),
}));

/** Says whether a tick is due. */
export function takeTick(os: Os, base: InputBase): boolean {
  if (!GetMsg(os, base.id_TimerPort)) return false;
  const { isPending, lonely, dispatches } = ticks(os);
  const timer = base.id_Timer.tr_node.io_Device.as(TimerBase);
  const wasAlone = os.sysBase.DispCount === dispatches.value + 1 && timer.td_Requests.isEmpty;
  lonely.value = wasAlone ? lonely.value + 1 : 0;
  dispatches.value = os.sysBase.DispCount;
  isPending.value = false;
  return true;
}

function isTickWanted(os: Os, base: InputBase): boolean {
  const { lonely, dispatches } = ticks(os);
  if (isAnyWindowOpen(os)) return true;
  const alone = os.sysBase.DispCount === dispatches.value ? lonely.value : 0;
  if (hasForeignHandler(os, base)) return alone < PATIENCE;
  return firstScreen(os) !== 0 && alone === 0;
}

/** Asks timer.device for the next tick, if anyone needs one. */
export function planTick(os: Os, base: InputBase): void {
  const { isPending } = ticks(os);
  const { tr_node, tr_time } = base.id_Timer;
  if (isPending.value || !tr_node.io_Device.address || !isTickWanted(os, base)) return;
  isPending.value = true;
  tr_node.io_Command = TR.ADDREQUEST;
  setMicros(tr_time, TICK_MICROS - (uptime(os) % TICK_MICROS));
  BeginIO(os, tr_node.io_Device, tr_node);
}
