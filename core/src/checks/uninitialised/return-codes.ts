import { Cell } from '../../machine/checkpoint';
import { segmentStart } from '../../os/dos/client/process/segments';
import type { Os } from '../../os/kernel/os';

/**
 * Calls `onReturn` at the instruction with which a command returns to DOS, where a backtrace still
 * shows the command.
 */
export function watchCommandReturns(os: Os, onReturn: () => void): void {
  /** This is the entry of the command that is about to start. */
  const starting = os.machine.state.add(new Cell(0));
  // Hooks outlive going back, so each one stays and tells for itself whether it is wanted.
  const hooked = new Set<number>();
  os.events.on('commandEntered', ({ segList }) => {
    const entry = (starting.value = segmentStart(segList));
    if (hooked.has(entry)) return;
    hooked.add(entry);
    os.cpu.hooks.addFunctionHook(entry, {
      name: 'return code',
      onEntry: () => {
        const isCommand = starting.value === entry;
        if (isCommand) starting.value = 0;
        return isCommand;
      },
      onReturn: (isCommand) => {
        if (isCommand) onReturn();
      },
    });
  });
}
