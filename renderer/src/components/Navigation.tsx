import { Fragment, type JSX } from 'react';
import { useStatus } from '../engine/hooks';
import { VIEW_GROUPS, type ViewName } from '../views/views';
import { showView, useWorkspace } from '../workspace';
import { moveFocus } from './move-focus';

/** The list scrolls in a low window, and a view may come forward by itself. */
function reveal(button: HTMLElement | null): void {
  button?.scrollIntoView({ block: 'nearest' });
}

export function Navigation(): JSX.Element {
  const view = useWorkspace((workspace) => workspace.view);
  const findings = useStatus((status) => status.run.findings);
  return (
    <nav aria-label="Views" onKeyDown={(event) => moveFocus(event)?.click()}>
      {Object.entries(VIEW_GROUPS).map(([group, views]) => (
        <Fragment key={group}>
          <p>{group}</p>
          {(Object.keys(views) as ViewName[]).map((name) => (
            <button
              key={name}
              ref={name === view ? reveal : undefined}
              aria-current={name === view ? 'page' : undefined}
              tabIndex={name === view ? 0 : -1}
              onClick={() => showView(name)}
            >
              {name}
              {name === 'Findings' && findings > 0 && <span className="badge">{findings}</span>}
            </button>
          ))}
        </Fragment>
      ))}
    </nav>
  );
}
