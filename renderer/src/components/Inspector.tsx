import { type Field, hex, type Section, type Subject } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { call } from '../engine/client';
import { usePanel } from '../engine/hooks';
import { FindingActions } from '../runs/FindingActions';
import { followLink, retraceLink, showMemory, showPane, useWorkspace } from '../workspace';
import { Backtrace } from './Backtrace';
import { OfferButton } from './OfferButton';

const INDENT = 10;

export function Inspector(): JSX.Element {
  const selected = useWorkspace((workspace) => workspace.selected);
  const hasTrail = useWorkspace(({ trail }) => trail.length > 0);
  return (
    <aside className="pane" aria-label="Inspector">
      <header>
        <h2>Inspector</h2>
        {hasTrail && (
          <button className="tools" onClick={retraceLink}>
            ‹ Previous
          </button>
        )}
      </header>
      {selected ? (
        <Details subject={selected} />
      ) : (
        <p className="empty">Select a row to look inside it.</p>
      )}
    </aside>
  );
}

async function addBreakpoint(place: string): Promise<void> {
  if ((await call('addBreakpoint', { kind: 'code', place })) !== null) showPane('Breakpoints');
}

function Details({ subject }: { subject: Subject }): JSX.Element | null {
  const inspection = usePanel('inspection', subject);
  if (inspection === undefined) return null;
  if (!inspection) return <p className="empty">That does not exist at this moment.</p>;
  const { title, summary, address, breakAt } = inspection;
  const { offers = [], stacks = [], sections = [] } = inspection;
  return (
    <div className="inspection" tabIndex={0} role="group" aria-label={title}>
      <h3>{title}</h3>
      <p>{summary}</p>
      <div className="offers">
        {offers.map((offer) => (
          <OfferButton key={offer.label} {...offer} />
        ))}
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

function FieldRow({ name, value, depth, link }: Field): JSX.Element {
  return (
    <div>
      <dt style={{ paddingLeft: depth * INDENT }}>{name}</dt>
      <dd>
        {link ? (
          <button className="link" onClick={() => followLink(link)}>
            {value}
          </button>
        ) : (
          value
        )}
      </dd>
    </div>
  );
}
