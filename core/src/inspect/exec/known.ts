/** Finds the tasks, ports, semaphores and requests of a system, the private ones included. */
import { Process } from '../../abi/dos/process';
import { NT } from '../../abi/exec/lists';
import { SignalSemaphore } from '../../abi/exec/semaphores';
import { MsgPort, Task, TS } from '../../abi/exec/tasks';
import { collectWalk, listMembers, mergeWalks } from '../../abi/list-walks';
import { TimeRequest } from '../../abi/timer';
import { isSemaphore } from '../../os/actions/nodes';
import { TIMER_NAME } from '../../os/devices/timer/module';
import { MICROS_PER_SECOND, microsOf, TimerBase, uptime } from '../../os/devices/timer/time';
import { observedDosInfo } from '../../os/dos/client/fs/dos-list';
import { dosState } from '../../os/dos/state';
import { busyRequests } from '../../os/exec/libraries/busy-requests';
import { frozenTasks } from '../../os/exec/tasks/frozen';
import type { Os } from '../../os/kernel/os';
import type { Inspected } from '../inspected';
import type { Listing } from '../views';
import { sleepOf } from './sleep';

export function isProcess(task: Task): boolean {
  return task.tc_Node.ln_Type === NT.PROCESS;
}

/**
 * The shell and programs' tasks come before the ROM's, each in order of address: tasks change lists
 * all the time, and their rows must not jump about.
 */
export function knownTasks({ os, checks }: Inspected): Listing<Task> {
  const { ThisTask, TaskReady, TaskWait, memory } = os.observed;
  const frozen = frozenTasks(os);
  const { rows, problem } = mergeWalks([
    listMembers(Task, [TaskReady, TaskWait]),
    collectWalk(() => (checks.backtraces.running ? [ThisTask] : [])),
    collectWalk(() => [...frozen.keys()].map((address) => new Task(memory, address))),
  ]);
  const alive = rows.filter(({ address }) => frozen.get(address) !== TS.REMOVED);
  const rank = ({ address }: Task): number => {
    if (address === dosState(os).shell.value.process) return 0;
    return checks.mungwall.live.get(address)?.allocatedAt.addresses.length === 0 ? 2 : 1;
  };
  return { rows: alive.sort((a, b) => rank(a) - rank(b) || a.address - b.address), problem };
}

export function publicPorts(os: Os): Listing<MsgPort> {
  return listMembers(MsgPort, [os.observed.PortList]);
}

export function knownPorts(system: Inspected): Listing<MsgPort> {
  const { os, execWatch } = system;
  const tasks = knownTasks(system).rows;
  const others = [
    ...tasks.flatMap((task) => sleepOf(os, task)?.port ?? []),
    ...busyRequests(os).flatMap(({ io_Message }) => io_Message.mn_ReplyPort ?? []),
    ...[...execWatch.createdPorts.keys()].map((address) => new MsgPort(os.memory.raw, address)),
  ].sort((a, b) => a.address - b.address);
  const ofProcesses = new Map(
    tasks
      .filter(isProcess)
      .map((task) => task.as(Process).pr_MsgPort)
      .map((port) => [port.address, port]),
  );
  const ofOthers = others.filter(({ address }) => !ofProcesses.has(address));
  return mergeWalks([publicPorts(os), collectWalk(() => [...ofOthers, ...ofProcesses.values()])]);
}

export function publicSemaphores(os: Os): Listing<SignalSemaphore> {
  return listMembers(SignalSemaphore, [os.observed.SemaphoreList]);
}

/** The semaphores of the DOS list, with their names. */
export function dosSemaphores(os: Os): Map<number, string> {
  const [info] = collectWalk(() => [observedDosInfo(os) ?? []].flat()).rows;
  const names = ['di_DevLock', 'di_EntryLock', 'di_DeleteLock'] as const;
  return new Map(info ? names.map((name) => [info[name].address, name]) : []);
}

export function knownSemaphores({ os, execWatch }: Inspected): Listing<SignalSemaphore> {
  const others = [...dosSemaphores(os).keys(), ...execWatch.semaphores.keys()]
    .filter((address) => isSemaphore(os, address))
    .map((address) => new SignalSemaphore(os.memory.raw, address));
  return mergeWalks([publicSemaphores(os), collectWalk(() => others)]);
}

/** The request that is due first comes first. */
export function timerRequests(os: Os): Listing<TimeRequest> {
  return collectWalk(
    () =>
      os.observed.DeviceList.findName(TimerBase, TIMER_NAME)?.td_Requests.members(TimeRequest) ??
      [],
  );
}

/** The request must be in timer.device's queue, where its tr_time is its deadline. */
export function secondsLeft(os: Os, request: TimeRequest): number {
  return Math.max(0, microsOf(request.tr_time) - uptime(os)) / MICROS_PER_SECOND;
}
