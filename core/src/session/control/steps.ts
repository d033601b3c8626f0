/** The kinds of step, forwards and back. */
import { lastCallBefore } from '../../inspect/calls/calls';
import type { Session } from '../session';
import type { System } from '../system';
import type { Job } from './runner';
import { stepLine, stepOut } from './source-steps';
import type { Wire } from './tripwires';

export const STEP_UNITS = ['module', 'call', 'instruction', 'into', 'over', 'out'] as const;
export const STEP_BACK_UNITS = ['module', 'call', 'instruction', 'breakpoint'] as const;

/** During the boot, the OS's own routines count too: it does not call itself through vectors. */
function anyCall({ os, bootLog }: System): Wire {
  return {
    label: null,
    addresses: () => os.rom.trapsByAddress.keys(),
    holds: (address) => !bootLog.isFinished.value || os.rom.trapAt(address)?.call !== undefined,
  };
}

export function stepForward(session: Session, unit: (typeof STEP_UNITS)[number]): Job {
  const { system } = session;
  const from = system.position;
  return session.debugger.travel((journey) => {
    switch (unit) {
      case 'module':
        return journey.leg({ isDone: () => (system.milestones.all.at(-1)?.position ?? 0) > from });
      case 'call':
        return journey.leg({ goal: anyCall(system) });
      case 'instruction':
        return journey.leg({ limit: from + 1 });
      case 'into':
      case 'over':
        return stepLine(system, journey, unit === 'over');
      case 'out':
        return stepOut(system, journey);
    }
  });
}

export function stepBack(session: Session, unit: (typeof STEP_BACK_UNITS)[number]): Job {
  const { runner, system } = session;
  const from = system.position;
  switch (unit) {
    case 'module':
      return runner.seek(
        system.milestones.all.findLast(({ position }) => position < from)?.position ?? 0,
      );
    case 'call': {
      // The trace lacks the routines of the boot, and calls that are very old.
      const traced = system.bootLog.isFinished.value ? lastCallBefore(system, from) : null;
      if (traced !== null) return runner.seek(traced);
      return session.debugger.goBackTo([anyCall(system)], 'there was no call before this');
    }
    case 'instruction':
      return runner.seek(from - 1);
    case 'breakpoint':
      return session.debugger.goBackTo(session.debugger.wires, 'no breakpoint was passed before');
  }
}
