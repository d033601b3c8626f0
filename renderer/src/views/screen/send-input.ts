import type { HostInput } from '@execscope/core/protocol';
import { ask, askWithConsent } from '../../engine/client';
import { showProblem, useNotices } from '../../notices';

/** A press in the past asks the user whether to start a new future. Nothing else does. */
export async function sendInput(inputs: readonly HostInput[]): Promise<void> {
  const answer = await ask('userInput', inputs);
  if (answer.kind === 'refused') showProblem(answer.message);
  if (answer.kind !== 'would-branch' || useNotices.getState().question) return;
  // The user lets go to answer the question, so the press becomes a whole click or keystroke.
  await askWithConsent('userInput', [...inputs, { kind: 'release' }]);
}
