import * as z from 'zod';
import { timelineOf } from '../../inspect/timeline';
import type { Coroutine } from '../debugger/runner';
import { SPEEDS } from '../debugger/speeds';
import { STEP_BACK_UNITS, STEP_UNITS, stepBack, stepForward } from '../debugger/steps';
import type { Session } from '../session';
import { count, endpoint, none } from './endpoint';

const FIRST_SLICE_MILLISECONDS = 100;

/** Starts work and runs its first slice now, so that each of several quick clicks is one step. */
export function startImmediately({ runner }: Session, make: () => Coroutine, isSeek = false): void {
  runner.startNext(make, isSeek);
  runner.advance(Date.now() + FIRST_SLICE_MILLISECONDS);
}

/** Starts a move back in time. The debugger then shows the task that was running there. */
export function startGoingBack(session: Session, make: () => Coroutine): void {
  session.debugger.shownTask.chosen = null;
  startImmediately(session, make, true);
}

export const CONTROL_COMMANDS = {
  run: endpoint(none, (session) => session.debugger.run()),
  pause: endpoint(none, ({ runner }) => runner.pause()),
  reset: endpoint(none, (session) => session.reboot()),
  step: endpoint(z.enum(STEP_UNITS), (session, unit) =>
    startImmediately(session, () => stepForward(session, unit)),
  ),
  back: endpoint(z.enum(STEP_BACK_UNITS), (session, unit) =>
    startGoingBack(session, () => stepBack(session, unit)),
  ),
  seek: endpoint(count, (session, position) => {
    session.debugger.shownTask.chosen = null;
    session.runner.goTo(position);
  }),
  speed: endpoint(z.enum(SPEEDS), ({ runner }, speed) => void (runner.speed = speed)),
};

export const CONTROL_PANELS = {
  timeline: endpoint(none, ({ system, project }) =>
    timelineOf(system, project.setup.suppressed, system.screenLog.gestures),
  ),
};
