import type { Session } from '../session';
import type { Job } from './runner';

export const STEP_UNITS = ['module', 'instruction'] as const;
export const STEP_BACK_UNITS = ['module', 'instruction'] as const;

export function stepForward({ runner, system }: Session, unit: (typeof STEP_UNITS)[number]): Job {
  const from = system.position;
  if (unit === 'instruction') return runner.forward(() => false, false, from + 1);
  return runner.forward(() => (system.milestones.all.at(-1)?.position ?? 0) > from, false);
}

export function stepBack({ runner, system }: Session, unit: (typeof STEP_UNITS)[number]): Job {
  const from = system.position;
  if (unit === 'instruction') return runner.seek(from - 1);
  return runner.seek(
    system.milestones.all.findLast(({ position }) => position < from)?.position ?? 0,
  );
}
