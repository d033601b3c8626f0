/**
 * An input is anything that reaches a system from outside. It is plain data, so it can be replayed.
 */
import { INTB } from '../abi/exec/interrupts';
import { GuestError } from '../abi/guest-error';
import type { LeakWatchScope } from '../checks/resources/leak-watch';
import type { Inspected } from '../inspect/inspected';
import { type ActionRequest, startAction } from '../os/actions/actions';
import { applyDiskAction, type DiskAction } from '../os/devices/disk/actions';
import { receiveUserInput, type UserInput } from '../os/devices/input/user-input';
import { type ConsoleInput, receiveInput } from '../os/dos/handlers/console';
import { submitCommand } from '../os/dos/shell/shell';
import type { Command } from '../os/dos/state';
import { reschedule } from '../os/exec/tasks/scheduler';
import { agreesToLeave } from '../os/intuition/system-requests/agreement';

export type Input =
  | ConsoleInput
  | { readonly kind: 'command'; readonly command: Command }
  | { readonly kind: 'action'; readonly action: ActionRequest }
  | { readonly kind: 'user'; readonly input: UserInput }
  | { readonly kind: 'agree-to-leave' }
  | { readonly kind: 'disk'; readonly action: DiskAction }
  | { readonly kind: 'leak-watch'; readonly scope: LeakWatchScope | 'mark' };

export function deliver({ os, checks }: Inspected, input: Input): void {
  /** The user's action may wake a task, or take the CPU from the running one. */
  const intervene = (work: () => void): void => {
    try {
      checks.backtraces.outsideAnyTask(work);
      // Any interrupt ends the idle loop's STOP, and the scheduler runs when it returns.
      if (os.cpu.isSupervisor) os.machine.interrupts.raise(INTB.SOFTINT);
      else reschedule(os);
    } catch (error) {
      if (!(error instanceof GuestError)) throw error;
      os.stop({ reason: 'fatal', message: `${error.message} (in an action of the monitor's)` });
    }
  };
  switch (input.kind) {
    case 'command':
      checks.forgetRun();
      intervene(() => submitCommand(os, input.command));
      break;
    case 'action':
      intervene(() => startAction(os, input.action));
      break;
    case 'user':
      intervene(() => receiveUserInput(os, input.input));
      break;
    case 'agree-to-leave':
      agreesToLeave(os).value = true;
      break;
    case 'disk':
      applyDiskAction(os, input.action);
      break;
    case 'leak-watch':
      checks.leakWatch.read(input.scope);
      break;
    default:
      receiveInput(os, input);
  }
}
