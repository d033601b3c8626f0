/** Replaces an engine that has died, and gives the new one what the old one had. */
import type { CommandResult, PanelResult, Speed, Status } from '@execscope/core/protocol';
import { storeProjectState, useProject } from '../files/project-store';
import { showProblem } from '../notices';
import { ask, call, restartEngine, useEngine, watch } from './client';

/** A crash this soon after a restart probably has the same cause. */
const REPEAT_MILLISECONDS = 10_000;
const BREAKPOINTS_ID = 'recovery of breakpoints';
const WATCH_LIST_ID = 'recovery of the watch list';

let breakpoints: PanelResult<'breakpointList'> = [];
let watchList: PanelResult<'watchList'> = [];
let runs: CommandResult<'savedRuns'> = [];
let speed: Speed = 'full';
let restarted = -Infinity;
/** This counts the crashes in a row that came soon after a restart. */
let repeatedCrashes = 0;

export async function recoverEngine(isPaused: boolean): Promise<boolean> {
  const { state } = useProject.getState();
  restarted = Date.now();
  restartEngine();
  // Both are sent before the new engine can report its own, empty, state.
  const [, restored] = await Promise.all([
    call('speed', speed),
    state &&
      call('restore', {
        state,
        breakpoints,
        watchList,
        runs,
        isPaused: isPaused || !state.program,
      }),
  ]);
  return !state || storeProjectState(restored);
}

async function onDeath(): Promise<void> {
  repeatedCrashes = Date.now() - restarted < REPEAT_MILLISECONDS ? repeatedCrashes + 1 : 0;
  // The engine crashes even while paused, so the next try is left to the user.
  if (repeatedCrashes > 1) return;
  const isPaused = repeatedCrashes > 0;
  if (!(await recoverEngine(isPaused))) return;
  showProblem(
    isPaused
      ? 'The engine stopped unexpectedly again. It has been restarted, and is paused.'
      : 'The engine stopped unexpectedly, and has been restarted.',
  );
}

/** The key changes whenever there is a result that the page's copy of the runs lacks. */
function resultsKey({ run, currentRun }: Status): string {
  const { number, status, findings, sweep } = run;
  return [currentRun, number, status, status !== 'running' && findings, sweep?.state].join();
}

async function copyRuns(): Promise<void> {
  const answer = await ask('savedRuns');
  if (answer.kind === 'done') runs = answer.result as typeof runs;
}

export function guardEngine(): void {
  watch({ id: BREAKPOINTS_ID, name: 'breakpointList' });
  watch({ id: WATCH_LIST_ID, name: 'watchList' });
  useEngine.subscribe(({ status, panels, hasDied }, before) => {
    speed = status?.speed ?? speed;
    breakpoints = (panels[BREAKPOINTS_ID] as typeof breakpoints | undefined) ?? breakpoints;
    watchList = (panels[WATCH_LIST_ID] as typeof watchList | undefined) ?? watchList;
    if (status && before.status && resultsKey(status) !== resultsKey(before.status))
      void copyRuns();
    // The calls that were under way are answered first.
    if (hasDied && !before.hasDied) queueMicrotask(() => void onDeath());
  });
}
