/** What the window has to tell the user, or to ask. */
import type { Answer } from '@execscope/core/protocol';
import { create } from 'zustand';

export type Loses = Extract<Answer, { kind: 'would-branch' | 'would-reboot' }>;

/** Whether the user agrees to what a command would lose. */
export interface Question {
  readonly loses: Loses;
  /** What has led to it, unless the user's own action has. */
  readonly cause: string;
  readonly answer: (isAgreed: boolean) => void;
}

interface Notices {
  /** Something that the user asked for could not be done. */
  readonly problem: string | null;
  /** It is about the open program or project, and holds until one is opened or read again. */
  readonly isLasting: boolean;
  readonly question: Question | null;
  /** Until the app is closed, the user does not want to be asked for a history's sake alone. */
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

/** What programs have written goes with the history, since it was made on the way. */
export function isHistoryAlone(loses: Loses): boolean {
  return (
    loses.kind === 'would-reboot' &&
    loses.losses.every(({ kind }) => kind === 'history' || kind === 'files')
  );
}

export function askToConfirm(loses: Loses, cause: string): Promise<boolean> {
  const { question, mayLoseHistory } = useNotices.getState();
  question?.answer(false);
  if (mayLoseHistory && isHistoryAlone(loses)) return Promise.resolve(true);
  return new Promise((resolve) => {
    const answer = (isAgreed: boolean): void => {
      useNotices.setState({ question: null });
      resolve(isAgreed);
    };
    useNotices.setState({ question: { loses, cause, answer } });
  });
}
