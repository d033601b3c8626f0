import { type JSX, useState } from 'react';
import { create } from 'zustand';
import { perform, titleOf } from '../../commands/commands';
import { Menu, type MenuItem } from '../../components/Menu';
import { call } from '../../engine/client';
import { usePanel, useStatus } from '../../engine/hooks';
import { ExploreButton } from '../leaks/ExploreButton';
import { Display } from './Display';
import type { Zoom } from './paint';

const ZOOMS: readonly Zoom[] = ['fit', 1, 2, 3];

/** The zoom stays while the user looks at another view. */
const useZoom = create<{ zoom: Zoom }>(() => ({ zoom: 'fit' }));

export function ScreenView(): JSX.Element {
  const { zoom } = useZoom();
  const [isPointing, setIsPointing] = useState(false);
  const gestures = usePanel('gestures') ?? [];
  const position = useStatus((status) => status.position);
  const items = gestures.toReversed().map((gesture): MenuItem => ({
    label: gesture.label,
    isCurrent: gesture.position === position,
    onChoose: () => call('seek', gesture.position),
  }));
  return (
    <section className="pane" aria-label="Screen">
      <header>
        <h2>Screen</h2>
        <div className="tools">
          <button
            aria-pressed={isPointing}
            title="Select a window or a gadget in the inspector by clicking it"
            onClick={() => setIsPointing(!isPointing)}
          >
            Point
          </button>
          <Menu
            caption={
              items.length > 0 ? 'Go to just before:' : 'Your clicks and keys are listed here.'
            }
            items={items}
          >
            Go back to
          </Menu>
          <button
            title={titleOf('saveEvents')}
            disabled={gestures.length === 0}
            onClick={() => perform('saveEvents')}
          >
            Save events…
          </button>
          <ExploreButton />
          <select
            aria-label="Zoom"
            value={ZOOMS.indexOf(zoom)}
            onChange={({ target }) => useZoom.setState({ zoom: ZOOMS[Number(target.value)] })}
          >
            {ZOOMS.map((each, index) => (
              <option key={each} value={index}>
                {each === 'fit' ? 'Fit' : `${each}×`}
              </option>
            ))}
          </select>
        </div>
      </header>
      <Display zoom={zoom} isPointing={isPointing} />
    </section>
  );
}
