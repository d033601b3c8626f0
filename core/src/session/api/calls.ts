/** These endpoints serve the call trace and the profile. */
import * as z from 'zod';
import { callChoices } from '../../inspect/tables/calls';
import { toCallgrind } from '../../record/profile/callgrind';
import { FIRST_POSITION } from '../history/history';
import { Refusal } from '../refusal';
import { shownResults } from '../runs/shown';
import type { Session } from '../session';
import { startImmediately } from './control';
import { endpoint, none } from './endpoint';

/** Starts the profiler now, or from the start of the program by replaying it. */
function startProfile(session: Session, since: 'program' | 'now'): void {
  const { system, runner } = session;
  const { position, milestones, profiler } = system;
  const wasRunning = runner.isRunning;
  const start = milestones.all.findLast(({ kind }) => kind === 'start')?.position;
  const from = since === 'now' ? position : (start ?? FIRST_POSITION);
  if (from < position) {
    runner.pause();
    runner.history.rewind(from);
  }
  runner.history.dropCheckpointsAfter(from);
  profiler.start(from);
  session.isProfileDue = false;
  if (from === position) return;
  startImmediately(session, function* () {
    yield* runner.replay(position);
    if (wasRunning)
      yield* session.debugger.runWithBreakpoints(({ runUntil }) => runUntil({}), 'all');
  });
}

export const CALL_COMMANDS = {
  startProfile: endpoint(z.enum(['program', 'now']), startProfile),
  stopProfile: endpoint(none, (session) => {
    session.system.profiler.stop();
    session.isProfileDue = false;
    session.runs.current.profile = null;
    session.runner.history.version++;
  }),
  callgrind: endpoint(none, (session) => {
    const { profile } = shownResults(session);
    if (!profile) throw new Refusal('There is no profile. Start one first');
    return toCallgrind(profile, session.runs.shown.plan.program || 'the boot');
  }),
};

export const CALL_PANELS = {
  callChoices: endpoint(none, ({ system }) => callChoices(system)),
  /**
   * Returns how many instructions the shown run's profile has counted, or null without a profile.
   */
  profiled: endpoint(none, ({ runs: { shown, current }, system, isProfileDue }) => {
    if (shown !== current) return shown.profile?.instructions ?? null;
    const { from } = system.profiler;
    if (from === null) return isProfileDue ? 0 : null;
    return Math.max(0, system.position - from);
  }),
};
