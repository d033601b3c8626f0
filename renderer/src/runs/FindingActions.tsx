import type { Inspection } from '@execscope/core/protocol';
import { type JSX, useState } from 'react';
import { Dialog } from '../components/Dialog';
import { call } from '../engine/client';
import { storeProjectState, useProject } from '../files/project-store';
import { select } from '../workspace';

async function suppress(line: string): Promise<void> {
  const lines = useProject.getState().state?.configuration.suppress ?? [];
  // The later findings move up, so the selection would mean another one.
  if (storeProjectState(await call('suppress', [...lines, line]))) select(null);
}

/** Shows the inspector's buttons for a finding. */
export function FindingActions({ failure, suppressions = [] }: Inspection): JSX.Element {
  const [isAsking, setIsAsking] = useState(false);
  return (
    <>
      {failure !== undefined && (
        <button
          title="Reboot, and run the program with this one call failing"
          onClick={() => void call('replayFailure', failure)}
        >
          Reboot and replay this failure
        </button>
      )}
      {suppressions.length > 0 && <button onClick={() => setIsAsking(true)}>Suppress…</button>}
      {isAsking && (
        <Dialog
          title="Suppress findings"
          confirm="Suppress"
          onCancel={() => setIsAsking(false)}
          onConfirm={(form) => {
            setIsAsking(false);
            void suppress(form.get('line') as string);
          }}
        >
          <label>
            Of this kind, with this place anywhere in their backtrace
            <select name="line" className="mono">
              {suppressions.map((line) => (
                <option key={line}>{line}</option>
              ))}
            </select>
          </label>
          <p className="muted">
            It applies to every run, and is kept in the project. Under Settings you can take it
            back, or save it as a file for the command.
          </p>
        </Dialog>
      )}
    </>
  );
}
