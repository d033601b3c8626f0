import type { JSX } from 'react';
import { useEngine } from '../engine/client';
import { recoverEngine } from '../engine/recovery';
import { showProblem, useNotices } from '../notices';
import { Dialog } from './Dialog';

export function Notices(): JSX.Element {
  const { problem, answerBranch } = useNotices();
  const hasDied = useEngine((engine) => engine.hasDied);
  return (
    <>
      {(hasDied || problem !== null) && (
        <div className="notice">
          <p role="alert">
            {hasDied ? 'The engine stopped unexpectedly, time after time.' : problem}
          </p>
          {hasDied ? (
            <button
              onClick={() => {
                showProblem(null);
                void recoverEngine(true);
              }}
            >
              Restart
            </button>
          ) : (
            <button onClick={() => showProblem(null)}>Dismiss</button>
          )}
        </div>
      )}
      {answerBranch && (
        <Dialog
          title="Start a new future?"
          confirm="Start a new future"
          onConfirm={() => answerBranch(true)}
          onCancel={() => answerBranch(false)}
        >
          <p>You have gone back in time. Doing this here discards all that happened afterwards.</p>
        </Dialog>
      )}
    </>
  );
}
