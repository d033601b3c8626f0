import type { JSX } from 'react';
import { useEngine } from '../engine/client';
import { recoverEngine } from '../engine/recovery';
import { showProblem, useNotices } from '../notices';
import { QuestionDialog } from './QuestionDialog';

export function Notices(): JSX.Element {
  const { problem, question } = useNotices();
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
      {question && <QuestionDialog {...question} />}
    </>
  );
}
