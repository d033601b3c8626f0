/** Reports a handler that answers nonsense, that has gone, or that never answers. */
import { nameOfPacket } from '../../abi/dos/actions';
import { FileHandle } from '../../abi/dos/files';
import { ACTION } from '../../abi/dos/packets';
import { MsgPort, Task } from '../../abi/exec/tasks';
import { hex } from '../../abi/memory';
import { Table } from '../../machine/checkpoint';
import { TICKS_PER_SECOND } from '../../machine/clock';
import { isPort } from '../../os/dos/client/ask';
import { knownHandlerName } from '../../os/dos/client/handed-out';
import { isConsolePort } from '../../os/dos/handlers/console';
import { dosState, type HandedOut } from '../../os/dos/state';
import type { PacketSent } from '../../os/kernel/events';
import { taskName } from '../../os/kernel/task-name';
import type { Backtrace } from '../backtraces';
import { Check, type CheckContext } from '../check';
import type { Evidence } from '../report/findings';

/** A handler that keeps the machine busy is given up on after this much emulated time. */
const PATIENCE_SECONDS = 300;
/** If the run reaches its limit after so long a wait, the handler is taken to be the cause. */
const SUSPICIOUS_SECONDS = 10;

interface Awaited extends PacketSent {
  readonly since: number;
}

export class HandlerFaults extends Check {
  /** This has the packet that each task waits for, by the task's address. */
  private readonly awaited = new Table<number, Awaited>();
  private readonly os = this.context.os;

  constructor(context: CheckContext) {
    super(context);
    const { os, backtraces, findings } = context;
    os.events.on('handlerFailed', ({ port, type, problem }) => {
      const message = problem
        ? `${this.nameOf(port)} answered ${nameOfPacket(type)} ${problem}`
        : `${nameOfPacket(type)} cannot be sent, since the port of its handler is gone`;
      findings.report({
        kind: 'handler-fault',
        message: message.replace(/^t/, 'T'),
        where: backtraces.here(),
      });
    });
    os.events.on('replyAwaited', (packet) => {
      if (packet) this.awaited.set(backtraces.running, { ...packet, since: this.seconds });
      else this.awaited.delete(backtraces.running);
    });
    os.events.on('taskRemoved', ({ task }) => this.awaited.delete(task.address));
    os.events.on('taskSwitched', () => {
      const overdue = this.awaited.size > 0 && this.overdue(PATIENCE_SECONDS);
      if (overdue) context.run.end('deadlock', { ...overdue, kind: 'deadlock' });
    });
  }

  /** Says what a task waits for, if that is a packet's reply. */
  describeWait({ address }: Task): string | null {
    const packet = this.awaited.get(address);
    return packet
      ? `waits for ${this.nameOf(packet.port)} to answer ${nameOfPacket(packet.type)}`
      : null;
  }

  /** A handler that loops without ever waiting shows only when the run has reached its limit. */
  limitReached(): void {
    const overdue = this.overdue(SUSPICIOUS_SECONDS);
    if (overdue) this.context.findings.report(overdue);
  }

  private get seconds(): number {
    return this.os.machine.clock.now / TICKS_PER_SECOND;
  }

  /** Only the program's own wait counts. Another task may well wait on a pipe for days. */
  private overdue(limit: number): Evidence | null {
    const { run, backtraces } = this.context;
    const address = run.ending.value ? 0 : (run.start.value?.task ?? 0);
    const packet = this.awaited.get(address);
    if (!packet || this.seconds - packet.since < limit || this.mayTakeForEver(packet)) return null;
    const { port, type } = packet;
    const owner = isPort(this.os, port) ? new MsgPort(this.os.memory.raw, port).mp_SigTask : null;
    const stackOf = (task: Task): Backtrace =>
      task.address === backtraces.running ? backtraces.here() : backtraces.of(task);
    return {
      kind: 'handler-fault',
      message: `In ${limit} seconds, ${this.nameOf(port)} has not answered ${nameOfPacket(type)}`,
      where: stackOf(new Task(this.os.memory.raw, address)),
      related: owner ? [['the handler', stackOf(owner)]] : [],
    };
  }

  /** These packets have a time limit of their own, or wait for a person. */
  private mayTakeForEver({ port, type }: PacketSent): boolean {
    if (type === ACTION.WAIT_CHAR || type === ACTION.LOCK_RECORD) return true;
    const { handedFiles } = dosState(this.os);
    const isInteractive = ([address, file]: [number, HandedOut]): boolean =>
      file.port === port && new FileHandle(this.os.memory.raw, address).fh_Interactive;
    const isConsole = isConsolePort(this.os, port) || [...handedFiles].some(isInteractive);
    return type === ACTION.READ && isConsole;
  }

  private nameOf(port: number): string {
    if (!isPort(this.os, port)) return 'a handler that has ended';
    const owner = new MsgPort(this.os.memory.raw, port).mp_SigTask;
    const name = knownHandlerName(this.os, port);
    if (name) return `the handler of ${name}`;
    return owner ? `the handler "${taskName(owner)}"` : `the handler at ${hex(port)}`;
  }
}
