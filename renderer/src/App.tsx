import type { JSX } from 'react';
import { Panel, Separator } from 'react-resizable-panels';
import { DropTarget } from './components/DropTarget';
import { Inspector } from './components/Inspector';
import { Navigation } from './components/Navigation';
import { Notices } from './components/Notices';
import { RememberedGroup } from './components/RememberedGroup';
import { StatusBar } from './components/StatusBar';
import { Timeline } from './components/Timeline';
import { Toolbar } from './components/Toolbar';
import { useEngine } from './engine/client';
import { useIsPaneEmpty } from './panes/empty-panes';
import { LowerPane } from './panes/LowerPane';
import { Dialogs } from './settings/Dialogs';
import { useIsMapShown } from './views/memory/memory-state';
import { VIEWS } from './views/views';
import { useWorkspace } from './workspace';

export function App(): JSX.Element {
  const hasStarted = useEngine(({ status }) => status !== null);
  return (
    <DropTarget>
      {hasStarted && <Toolbar />}
      <Notices />
      <Dialogs />
      {hasStarted ? <Workspace /> : <p className="empty">Starting the engine…</p>}
      {hasStarted && (
        <footer>
          <Timeline />
          <StatusBar />
        </footer>
      )}
    </DropTarget>
  );
}

/** An empty pane collapses through the style sheet, so the size that the user gave it is kept. */
function Workspace(): JSX.Element {
  const view = useWorkspace((workspace) => workspace.view);
  const View = VIEWS[view];
  const hasSelection = useWorkspace(({ selected }) => selected !== null);
  // The map would lay all its cells out anew if a click on one opened the inspector.
  const hasInspector = useIsMapShown() || hasSelection;
  const isPaneEmpty = useIsPaneEmpty();
  return (
    <div className="workspace">
      <Navigation />
      <RememberedGroup
        orientation="horizontal"
        className={hasInspector ? undefined : 'last-closed'}
        disabled={!hasInspector}
        name="across"
      >
        <Panel id="middle" minSize={400}>
          <main aria-label={view}>
            <RememberedGroup
              orientation="vertical"
              className={isPaneEmpty ? 'last-shrunk' : undefined}
              disabled={isPaneEmpty}
              name="down"
            >
              <Panel id="view" minSize={160}>
                <div className="view">
                  <View key={view} />
                </div>
              </Panel>
              <Separator className="separator" aria-label="Resize the lower pane" />
              <Panel id="lower" defaultSize="30%" minSize={34}>
                <LowerPane />
              </Panel>
            </RememberedGroup>
          </main>
        </Panel>
        <Separator className="separator" aria-label="Resize the inspector" />
        <Panel id="inspector" defaultSize={290} minSize={200}>
          {hasInspector && <Inspector />}
        </Panel>
      </RememberedGroup>
    </div>
  );
}
