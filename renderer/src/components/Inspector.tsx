import { type Field, hex, type Link, type Section, type Subject } from '@execscope/core/protocol';
import { type JSX, useLayoutEffect, useRef } from 'react';
import { call } from '../engine/client';
import { usePanel } from '../engine/hooks';
import { FindingActions } from '../runs/FindingActions';
import { PastScreen } from '../views/screen/PastScreen';
import {
  followLink,
  goBackInTrail,
  select,
  showMemory,
  showPane,
  useWorkspace,
} from '../workspace';
import { Backtrace } from './Backtrace';
import { ActionButton } from './ActionButton';

const INDENT = 10;

export function Inspector(): JSX.Element {
  const selected = useWorkspace((workspace) => workspace.selected);
  const hasTrail = useWorkspace(({ trail }) => trail.length > 0);
  return (
    <aside className="pane" aria-label="Inspector">
      <header>
        <h2>Inspector</h2>
        <div className="tools">
          {hasTrail && <button onClick={goBackInTrail}>‹ Previous</button>}
          <button
            aria-label="Clear the selection"
            title="Clear the selection"
            disabled={!selected}
            onClick={() => select(null)}
          >
            ✕
          </button>
        </div>
      </header>
      {selected ? (
        <Details subject={selected} />
      ) : (
        <p className="empty">Select something to look inside it.</p>
      )}
    </aside>
  );
}

async function addBreakpoint(place: string): Promise<void> {
  if ((await call('addBreakpoint', { kind: 'code', place })) !== null) showPane('Breakpoints');
}

function Details({ subject }: { subject: Subject }): JSX.Element | null {
  const inspection = usePanel('inspection', subject);
  const scroller = useRef<HTMLDivElement>(null);
  const shown = JSON.stringify(subject);
  useLayoutEffect(() => {
    const element = scroller.current;
    element?.scrollTo({ top: 0 });
    // The link that was followed is about to go, and would take the focus with it.
    if (element?.contains(document.activeElement)) element.focus();
  }, [shown]);
  if (inspection === undefined) return null;
  if (!inspection) return <p className="empty">That does not exist at this moment.</p>;
  const { title, summary, address, breakAt } = inspection;
  const { actions = [], stacks = [], sections = [] } = inspection;
  return (
    <div ref={scroller} className="inspection" tabIndex={0} role="group" aria-label={title}>
      <h3>{title}</h3>
      <p>{summary}</p>
      <div className="actions">
        {actions.map((action) => (
          <ActionButton key={action.label} {...action} />
        ))}
      </div>
      <div className="inspector-buttons">
        <FindingActions {...inspection} />
        {breakAt !== undefined && (
          <button onClick={() => void addBreakpoint(breakAt)}>Break on this call</button>
        )}
        {address !== undefined && (
          <button title={`Show the bytes at ${hex(address)}`} onClick={() => showMemory(address)}>
            Bytes
          </button>
        )}
      </div>
      {stacks.map((stack, index) => (
        <Backtrace key={index} {...stack} />
      ))}
      {inspection.screen && <PastScreen {...inspection.screen} />}
      {sections.map((section, index) => (
        <Fields key={index} {...section} />
      ))}
    </div>
  );
}

function Fields({ title, fields }: Section): JSX.Element {
  return (
    <section>
      <h4>{title}</h4>
      <dl className="fields">
        {fields.map((field, index) => (
          <FieldRow key={index} {...field} />
        ))}
      </dl>
    </section>
  );
}

function titleOf(link: Link): string | undefined {
  if (link.kind === 'struct') return `Inspect the ${link.type} at ${hex(link.address)}`;
  if (link.kind === 'code' || link.kind === 'bytes')
    return `Show the ${link.kind} at ${hex(link.address)}`;
  return 'address' in link ? `Inspect the block at ${hex(link.address)}` : undefined;
}

function FieldRow({ name, value, depth, link }: Field): JSX.Element {
  return (
    <div>
      <dt style={{ paddingLeft: depth * INDENT }}>{name}</dt>
      <dd>
        {link ? (
          <button className="link" title={titleOf(link)} onClick={() => followLink(link)}>
            {value}
          </button>
        ) : (
          value
        )}
      </dd>
    </div>
  );
}
