import {
  type Access,
  counted,
  hex,
  type ShownValue,
  type VariableRow,
} from '@execscope/core/protocol';
import type { JSX } from 'react';
import { Menu } from '../../../components/Menu';
import { call } from '../../../engine/client';
import { followLink, showMemory, showPane } from '../../../workspace';
import { watchExpression } from './variables-state';

const ACCESSES: readonly [Access, string][] = [
  ['write', 'Writes'],
  ['read', 'Reads'],
  ['read-write', 'Reads and writes'],
];

interface Props {
  readonly row: VariableRow;
  readonly earlier: string | undefined;
  readonly onEdit: () => void;
}

/** Says what the selected value is and where it lies, and offers what can be done with it. */
export function ValueDetails({ row, earlier, onEdit }: Props): JSX.Element {
  const { name, value, problem, watchIndex } = row;
  const { expression, target } = value ?? {};
  return (
    <div className="value-details" role="group" aria-label={`Details of ${name}`}>
      <p className="muted">
        {value ? <Whereabouts value={value} /> : problem}
        {earlier !== undefined && (
          <>
            {' '}
            It was <code>{earlier}</code>.
          </>
        )}
      </p>
      {target && (
        <button className="link" onClick={() => followLink(target.link)}>
          {target.description ?? `The bytes at ${hex(target.address)}`}
        </button>
      )}
      <div className="inspector-buttons">
        {value?.place && <PlaceButtons value={value} />}
        {watchIndex === undefined ? (
          expression && <button onClick={() => void watchExpression(expression)}>Add watch</button>
        ) : (
          <>
            <button onClick={onEdit}>Edit</button>
            <button onClick={() => void call('removeFromWatchList', watchIndex)}>Remove</button>
          </>
        )}
      </div>
    </div>
  );
}

function Whereabouts({ value: { type, place } }: { value: ShownValue }): JSX.Element {
  return (
    <>
      <code>{type}</code>
      {place?.kind === 'register' && `, in ${place.name}`}
      {place?.kind === 'memory' && `, ${counted(place.length, 'byte')} at ${hex(place.address)}`}.
    </>
  );
}

function PlaceButtons({ value: { ref, place } }: { value: ShownValue }): JSX.Element {
  async function stopAt(access: Access): Promise<void> {
    if ((await call('watchValue', { ref, access })) !== null) showPane('Breakpoints');
  }

  return (
    <>
      <button onClick={() => void call('lastWriteOfValue', ref)}>Go to its last write</button>
      {place?.kind === 'memory' && (
        <>
          <Menu
            caption="Set a watchpoint on its:"
            items={ACCESSES.map(([access, label]) => ({ label, onChoose: () => stopAt(access) }))}
          >
            Stop at
          </Menu>
          <button onClick={() => showMemory(place.address)}>Bytes</button>
        </>
      )}
    </>
  );
}
