/** Follows messages from port to port, so that a deadlock can name the one that was not replied. */
import { NT } from '../../abi/exec/lists';
import { Message, type MsgPort, type Task } from '../../abi/exec/tasks';
import { portHolding, QUEUED_MESSAGE } from '../../abi/rules/messages';
import { AddressTable } from '../../machine/address-table';
import type { Backtrace } from '../backtraces';
import type { CheckContext } from '../check';
import type { KeptMemory } from './kept-memory';

export interface Unreplied {
  readonly message: Message;
  readonly sentAt: Backtrace;
  /** This is the port at which it is still queued, if nobody has taken it. */
  readonly port: MsgPort | null;
  /** This is null if it is still queued, or was taken without GetMsg. */
  readonly takenAt: Backtrace | null;
}

export class UnrepliedMessages {
  /** This says where each message was last taken, other than as a reply. */
  private readonly taken = new AddressTable<Backtrace>();

  constructor(
    private readonly context: CheckContext,
    private readonly kept: KeptMemory,
  ) {
    context.os.machine.state.addFieldsOf(this);
    context.mungwall.events.on('removed', ({ address, size }) => {
      if (this.taken.size === 0) return;
      for (const message of this.taken.keysWithin(address, size)) this.taken.delete(message);
    });
  }

  /** GetMsg is about to take the first message of a port. */
  noteTaking(port: MsgPort): void {
    const message = port.mp_MsgList.first(Message);
    if (message?.mn_Node.ln_Type !== NT.MESSAGE) return;
    const where = this.context.backtraces.here();
    if (this.taken.get(message.address) !== where) this.taken.set(message.address, where);
  }

  whereTaken({ address }: Message): Backtrace | undefined {
    return this.taken.get(address);
  }

  /** Returns a message whose reply would wake a sleeping task. */
  awaitedBy(task: Task): Unreplied | null {
    for (const [address, { where }] of this.kept.allOf(QUEUED_MESSAGE)) {
      const message = new Message(task.memory, address);
      const replyPort = message.mn_ReplyPort;
      if (message.mn_Node.ln_Type !== NT.MESSAGE || !replyPort) continue;
      if (!task.is(replyPort.mp_SigTask) || !(task.tc_SigWait & (1 << replyPort.mp_SigBit)))
        continue;
      const port = portHolding(message);
      return {
        message,
        sentAt: where,
        port,
        takenAt: port ? null : (this.taken.get(address) ?? null),
      };
    }
    return null;
  }
}
