import type { JSX } from 'react';
import { Tabs } from '../components/Tabs';
import { showPane, useWorkspace } from '../workspace';
import { type PaneName, PANES } from './panes';

export function LowerPane(): JSX.Element {
  const pane = useWorkspace((workspace) => workspace.pane);
  const Pane = PANES[pane];
  return (
    <section className="pane lower" aria-label={pane}>
      <Tabs
        label="Lower pane"
        names={Object.keys(PANES) as PaneName[]}
        chosen={pane}
        onChoose={showPane}
      />
      <Pane />
    </section>
  );
}
