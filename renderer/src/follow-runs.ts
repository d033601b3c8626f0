import { useEngine } from './engine/client';
import { select, showCode, showView, useWorkspace } from './workspace';

/** Moves the window along with what the machine does. */
export function followRuns(): void {
  let ledToFindings = -1;
  useEngine.subscribe(({ status }, { status: before }) => {
    // A new engine counts its generations from the start.
    if (!status) ledToFindings = -1;
    if (!status) return;
    if (status.generation !== before?.generation) select(null);
    // The debugger follows the machine whenever that comes to rest, and comes forward when it has
    // stopped it.
    if (status.stopReason && status.stopReason !== before?.stopReason) showCode(null);
    else if (!status.isRunning && (before?.isRunning || status.position !== before?.position))
      useWorkspace.setState({ codeFocus: null });
    // A run that has found something leads straight to it, once, unless a hunt is on.
    if (status.phase === 'ended' && status.findings > 0 && ledToFindings !== status.generation) {
      ledToFindings = status.generation;
      if (useWorkspace.getState().view.startsWith('Leak')) return;
      showView('Findings');
      select({ kind: 'finding', index: 0 });
    }
  });
}
