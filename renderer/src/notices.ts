/** What the window has to tell the user, or to ask. */
import { create } from 'zustand';

interface Notices {
  /** Something that the user asked for could not be done. */
  readonly problem: string | null;
  /** Takes the answer to whether the future may be replaced, while that is being asked. */
  readonly answerBranch: ((mayBranch: boolean) => void) | null;
  readonly dialog: 'settings' | 'shortcuts' | null;
}

export const useNotices = create<Notices>(() => ({
  problem: null,
  answerBranch: null,
  dialog: null,
}));

export function showDialog(dialog: Notices['dialog']): void {
  useNotices.setState({ dialog });
}

export function showProblem(problem: string | null): void {
  useNotices.setState({ problem });
}

export function askToBranch(): Promise<boolean> {
  useNotices.getState().answerBranch?.(false);
  return new Promise((resolve) => {
    const answerBranch = (mayBranch: boolean): void => {
      useNotices.setState({ answerBranch: null });
      resolve(mayBranch);
    };
    useNotices.setState({ answerBranch });
  });
}
