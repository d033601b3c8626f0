import type { JSX } from 'react';
import icon from '../../../assets/icons/icon.svg';
import { perform, titleOf } from '../commands/commands';
import { desktop } from '../desktop/desktop';
import { useStatus } from '../engine/hooks';
import { RunChooser } from '../runs/RunChooser';
import { AppMenu } from './AppMenu';
import { RunControls } from './RunControls';
import { SamplesMenu } from './SamplesMenu';

export function Toolbar(): JSX.Element {
  return (
    <header className="toolbar">
      <h1>
        <img src={icon} alt="Execscope" width={22} height={22} />
      </h1>
      <div className="controls">
        {!desktop && <AppMenu />}
        <button title={titleOf('open')} onClick={() => perform('open')}>
          Open…
        </button>
        <SamplesMenu />
      </div>
      <RunControls />
      <Summary />
      <RunChooser />
    </header>
  );
}

function Summary(): JSX.Element {
  const text = useStatus(({ summary, stopReason }) =>
    stopReason ? `${summary}: ${stopReason}` : summary,
  );
  return (
    <p role="status" title={text}>
      {text}
    </p>
  );
}
