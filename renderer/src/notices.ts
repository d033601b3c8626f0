/** Holds what the window has to tell the user, or to ask. */
import type { Answer } from '@execscope/core/protocol';
import { create } from 'zustand';

export type ConsentRequest = Extract<Answer, { kind: 'would-branch' | 'would-reboot' }>;

/** A question asks whether the user agrees to what a command would lose. */
export interface Question {
  readonly request: ConsentRequest;
  /** This says what led to the question. It is empty if the user's own action did. */
  readonly cause: string;
  readonly answer: (isAgreed: boolean) => void;
}

interface Notices {
  /** This says why something that the user asked for could not be done. */
  readonly problem: string | null;
  /**
   * The problem is about the open program or project, and stays until one is opened or reloaded.
   */
  readonly isLasting: boolean;
  readonly question: Question | null;
  /**
   * Until the app is closed, the user does not want to be asked if only the history would be lost.
   */
  readonly mayLoseHistory: boolean;
  readonly dialog: 'settings' | 'shortcuts' | null;
}

export const useNotices = create<Notices>(() => ({
  problem: null,
  isLasting: false,
  question: null,
  mayLoseHistory: false,
  dialog: null,
}));

export function showDialog(dialog: Notices['dialog']): void {
  useNotices.setState({ dialog });
}

export function showProblem(problem: string | null, isLasting = false): void {
  useNotices.setState({ problem, isLasting });
}

/** The user has gone on to something else, so the last refusal is no longer of interest. */
export function forgetProblem(): void {
  if (!useNotices.getState().isLasting) showProblem(null);
}

/** Files that programs wrote count as history, since running again would make them again. */
export function losesOnlyHistory(request: ConsentRequest): boolean {
  return (
    request.kind === 'would-reboot' &&
    request.losses.every(({ kind }) => kind === 'history' || kind === 'files')
  );
}

export function askToConfirm(request: ConsentRequest, cause: string): Promise<boolean> {
  const { question, mayLoseHistory } = useNotices.getState();
  question?.answer(false);
  if (mayLoseHistory && losesOnlyHistory(request)) return Promise.resolve(true);
  return new Promise((resolve) => {
    const answer = (isAgreed: boolean): void => {
      useNotices.setState({ question: null });
      resolve(isAgreed);
    };
    useNotices.setState({ question: { request, cause, answer } });
  });
}
