import type { JSX } from 'react';
import { losesOnlyHistory, type Question, useNotices } from '../notices';
import { Dialog } from './Dialog';

/** Asks before a command replaces the future, or reboots and loses something. */
export function QuestionDialog({ request, cause, answer }: Question): JSX.Element {
  const onCancel = (): void => answer(false);
  if (request.kind === 'would-branch')
    return (
      <Dialog
        title="Start a new future?"
        confirm="Start a new future"
        onConfirm={() => answer(true)}
        onCancel={onCancel}
      >
        <p>
          You have gone back in time. Doing this here discards the history of all that happened
          afterwards. What was found there stays in the list of runs.
        </p>
      </Dialog>
    );

  function onConfirm(form: FormData): void {
    if (form.has('always')) useNotices.setState({ mayLoseHistory: true });
    answer(true);
  }

  return (
    <Dialog title="Reboot?" confirm="Reboot" onConfirm={onConfirm} onCancel={onCancel}>
      <p>{cause} A reboot loses:</p>
      <ul className="losses">
        {request.losses.map(({ text }) => (
          <li key={text}>{text}</li>
        ))}
      </ul>
      <p>The findings so far stay in the list of runs.</p>
      {losesOnlyHistory(request) && (
        <label className="always">
          <input type="checkbox" name="always" />
          Until the app is closed, ask only about marks and bad sectors
        </label>
      )}
    </Dialog>
  );
}
