/** Reads from a waiting task's stack which OS function it sleeps in, and on what. */
import { IORequest } from '../../abi/exec/io';
import { List } from '../../abi/exec/lists';
import { SignalSemaphore } from '../../abi/exec/semaphores';
import { MsgPort, type Task, TS } from '../../abi/exec/tasks';
import { listMembers } from '../../abi/list-walks';
import { struct } from '../../abi/struct';
import { APTR, MASK } from '../../abi/types';
import { dosState } from '../../os/dos/state';
import { frozenTasks } from '../../os/exec/tasks/frozen';
import { TaskContext } from '../../os/exec/tasks/task-context';
import type { Os } from '../../os/kernel/os';

/** What lies above the registers: Wait's argument, and the continuation that comes after it. */
class WaitFrames extends struct('WaitFrames', { signals: MASK, next: APTR, argument: APTR }) {}

export interface Sleep {
  readonly port?: MsgPort;
  readonly request?: IORequest;
  readonly semaphore?: SignalSemaphore;
  /** For what has no struct to show. */
  readonly words?: string;
}

export function isWaiting(os: Os, task: Task): boolean {
  return (frozenTasks(os).get(task.address) ?? task.tc_State) === TS.WAIT;
}

/** Null if the task does not wait, or called Wait itself. */
export function sleepOf(os: Os, task: Task): Sleep | null {
  if (!isWaiting(os, task)) return null;
  if (dosState(os).console.value.readers.includes(task.address)) return { words: 'console input' };
  const { memory } = task;
  const { next, argument } = new WaitFrames(memory, task.tc_SPReg + TaskContext.size);
  switch (os.rom.trapAt(next)?.name.split('/').at(-1)) {
    case 'WaitPortAgain':
      return { port: new MsgPort(memory, argument) };
    case 'WaitIOAgain':
      return { request: new IORequest(memory, argument) };
    case 'AwaitSemaphore':
      return { semaphore: new SignalSemaphore(memory, argument) };
    case 'AwaitSemaphoreList': {
      const wanted = listMembers(SignalSemaphore, [new List(memory, argument)]).rows;
      return { semaphore: wanted.find(({ ss_Owner }) => !task.is(ss_Owner)) };
    }
    case 'AwaitPacketReply':
      return { words: "a packet's reply" };
    case 'UnitWaits':
      return { words: 'a request for its unit' };
    case 'MounterWoken':
      return { words: 'a disk change' };
    case 'ShellServes':
      return { words: 'a command to run' };
    default:
      return null;
  }
}
