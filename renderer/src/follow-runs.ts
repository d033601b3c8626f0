import type { RunSummary, Subject } from '@execscope/core/protocol';
import { useEngine } from './engine/client';
import { dropStaleSelection, select, showCode, showView, useWorkspace } from './workspace';

/** These subjects are numbered within one run, so in another they would be something else. */
function isOfRun(subject: Subject | null): boolean {
  return ['finding', 'leak-site', 'function'].includes(subject?.kind ?? '');
}

/**
 * Shows a run's findings or failure, and says whether it has any. The user is left in the Leaks and
 * LeakWatch views, and in the Boot view after a failure.
 */
function showResult({ status, findings }: RunSummary): boolean {
  const hasFailed = status === 'could not start';
  if (findings === 0 && !hasFailed) return false;
  const { view } = useWorkspace.getState();
  if (hasFailed ? view === 'Boot' : view.startsWith('Leak')) return true;
  showView('Findings');
  if (findings > 0) select({ kind: 'finding', index: 0 });
  return true;
}

/** Changes the view and the selection as the machine stops, ends a run or starts another. */
export function followRuns(): void {
  let shownResultOf = -1;
  let shownScreenOf = -1;
  useEngine.subscribe(({ status }, { status: before }) => {
    // A new engine numbers its runs from the start.
    if (!status) shownResultOf = shownScreenOf = -1;
    if (!status) return;
    if (status.generation !== before?.generation) dropStaleSelection();
    // A step over OpenWindow leaves the user in the Debugger.
    const isLive =
      status.phase === 'program' && status.isRunning && status.position >= status.horizon;
    if (status.hasWindow && isLive && shownScreenOf !== status.generation) {
      shownScreenOf = status.generation;
      showView('Screen');
    }
    // The debugger follows the machine whenever that pauses, and comes forward at a breakpoint.
    if (status.stopReason && status.stopReason !== before?.stopReason) showCode(null);
    else if (!status.isRunning && (before?.isRunning || status.position !== before?.position))
      useWorkspace.setState({ codeFocus: null, frame: null });
    if (status.run.number !== before?.run.number && isOfRun(useWorkspace.getState().selected))
      select(null);
    const { number, origin } = status.run;
    if (origin !== 'current' || status.phase !== 'ended' || shownResultOf === number) return;
    if (showResult(status.run)) shownResultOf = number;
  });
}
