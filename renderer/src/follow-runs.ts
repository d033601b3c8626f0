import type { RunSummary, Subject } from '@execscope/core/protocol';
import { useEngine } from './engine/client';
import { dropStaleSelection, select, showCode, showView, useWorkspace } from './workspace';

/** These are numbered within one run, so in another they would be something else. */
function isOfRun(subject: Subject | null): boolean {
  return ['finding', 'leak-site', 'function'].includes(subject?.kind ?? '');
}

/** Says whether the run has anything to lead to. A hunt, or a look at the boot, is not disturbed. */
function leadToResult({ status, findings }: RunSummary): boolean {
  const hasFailed = status === 'could not start';
  if (findings === 0 && !hasFailed) return false;
  const { view } = useWorkspace.getState();
  if (hasFailed ? view === 'Boot' : view.startsWith('Leak')) return true;
  showView('Findings');
  if (findings > 0) select({ kind: 'finding', index: 0 });
  return true;
}

/** Moves the window along with what the machine does. */
export function followRuns(): void {
  let ledToFindings = -1;
  useEngine.subscribe(({ status }, { status: before }) => {
    // A new engine numbers its runs from the start.
    if (!status) ledToFindings = -1;
    if (!status) return;
    if (status.generation !== before?.generation) dropStaleSelection();
    // The debugger follows the machine whenever that comes to rest, and comes forward when it has
    // stopped it.
    if (status.stopReason && status.stopReason !== before?.stopReason) showCode(null);
    else if (!status.isRunning && (before?.isRunning || status.position !== before?.position))
      useWorkspace.setState({ codeFocus: null });
    if (status.run.number !== before?.run.number && isOfRun(useWorkspace.getState().selected))
      select(null);
    const { number, origin } = status.run;
    if (origin !== 'current' || status.phase !== 'ended' || ledToFindings === number) return;
    if (leadToResult(status.run)) ledToFindings = number;
  });
}
