/** Holds a program that Workbench has started to the rules for its WBStartup message. */
import { HANDED_LOCK } from '../../abi/dos/files';
import { NT } from '../../abi/exec/lists';
import { Message, Task } from '../../abi/exec/tasks';
import { portHolding } from '../../abi/rules/messages';
import { Cell } from '../../machine/checkpoint';
import type { OsEvents } from '../../os/kernel/events';
import { Check, type CheckContext } from '../check';
import type { Evidence } from '../report/findings';
import type { UnrepliedMessages } from '../usage/unreplied-messages';

export class WorkbenchStart extends Check {
  /** This is null unless such a program is running. */
  private readonly startup = new Cell<OsEvents['workbenchStarted'] | null>(null);

  constructor(
    context: CheckContext,
    private readonly messages: UnrepliedMessages,
  ) {
    super(context);
    const { os, mungwall } = context;
    os.events.on('workbenchStarted', (startup) => (this.startup.value = startup));
    os.events.on('released', ({ kind, handle }) => kind === HANDED_LOCK && this.judgeFree(handle));
    mungwall.events.on('removed', ({ address }) => this.judgeFree(address));
  }

  override auditExit(): Evidence[] {
    const { os, backtraces, programTasks } = this.context;
    const startup = this.startup.value;
    this.startup.value = null;
    if (!startup) return [];
    const message = new Message(os.memory.raw, startup.message);
    const where = this.messages.whereTaken(message) ?? backtraces.here();
    if (message.mn_Node.ln_Type !== NT.MESSAGE) {
      const text =
        'The WBStartup message was replied to outside Forbid, so Workbench may unload the program while it runs';
      return os.observed.TDNestCnt < 0 ? [{ kind: 'illegal-context', message: text, where }] : [];
    }
    // A task that goes on may reply in the program's place.
    if (programTasks.addresses.length > 0) return [];
    const fault = portHolding(message) ? 'taken from its port' : 'replied to';
    const text = `The WBStartup message was never ${fault}, so Workbench cannot unload the program`;
    return [{ kind: 'resource-leak', resource: 'WBStartup message', message: text, where }];
  }

  /** A handler may free the lock in its own process, while the program waits for it. */
  private judgeFree(lock: number): void {
    const startup = this.startup.value;
    if (!startup?.locks.includes(lock)) return;
    const { os, findings, backtraces, programTasks } = this.context;
    this.startup.value = { ...startup, locks: startup.locks.filter((each) => each !== lock) };
    const [task = backtraces.running] = programTasks.addresses;
    findings.report({
      kind: 'freed-in-use',
      message: 'A lock of the WBStartup message was unlocked, and Workbench will unlock it again',
      where: programTasks.includes(backtraces.running)
        ? backtraces.here()
        : backtraces.of(new Task(os.memory.raw, task)),
      explains: [lock],
    });
  }
}
