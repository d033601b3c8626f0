import type { JSX } from 'react';
import { Group, Panel, Separator, useDefaultLayout } from 'react-resizable-panels';
import { DropTarget } from './components/DropTarget';
import { Inspector } from './components/Inspector';
import { Navigation } from './components/Navigation';
import { Notices } from './components/Notices';
import { StatusBar } from './components/StatusBar';
import { Timeline } from './components/Timeline';
import { Toolbar } from './components/Toolbar';
import { useEngine } from './engine/client';
import { LowerPane } from './panes/LowerPane';
import { VIEWS } from './views/views';
import { useWorkspace } from './workspace';

export function App(): JSX.Element {
  const hasStarted = useEngine(({ status }) => status !== null);
  return (
    <DropTarget>
      {hasStarted && <Toolbar />}
      <Notices />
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

function Workspace(): JSX.Element {
  const view = useWorkspace((workspace) => workspace.view);
  const View = VIEWS[view];
  const across = useDefaultLayout({ id: 'across', storage: localStorage });
  const down = useDefaultLayout({ id: 'down', storage: localStorage });
  return (
    <div className="workspace">
      <Navigation />
      <Group orientation="horizontal" {...across}>
        <Panel id="middle" minSize={400}>
          <main aria-label={view}>
            <Group orientation="vertical" {...down}>
              <Panel id="view" minSize={160}>
                <div className="view">
                  <View key={view} />
                </div>
              </Panel>
              <Separator className="separator" aria-label="Resize the lower pane" />
              <Panel id="lower" defaultSize="30%" minSize={34}>
                <LowerPane />
              </Panel>
            </Group>
          </main>
        </Panel>
        <Separator className="separator" aria-label="Resize the inspector" />
        <Panel id="inspector" defaultSize={310} minSize={200}>
          <Inspector />
        </Panel>
      </Group>
    </div>
  );
}
