/** Carries out what the user does to a running system, between two of its instructions. */
import { Task } from '../../abi/exec/tasks';
import { GuestError } from '../../abi/guest-error';
import { APTR, LONG, ULONG } from '../../abi/types';
import { AddTask, newTask, RemTask } from '../exec/tasks/tasks';
import { andThen, continuation, proceed } from '../kernel/calls/continuation';
import type { Os } from '../kernel/os';
import { hostRoutine } from '../kernel/rom/routine';
import { LIBRARY_VERBS } from './libraries';
import { flush } from './memory';
import { NODE_VERBS } from './nodes';
import { TASK_VERBS } from './tasks';
import type { Verb } from './verb';

const VERBS = { flush, ...TASK_VERBS, ...LIBRARY_VERBS, ...NODE_VERBS } satisfies Record<
  string,
  Verb
>;

export type VerbName = keyof typeof VERBS;
export const VERB_NAMES = Object.keys(VERBS) as VerbName[];

export interface Action {
  readonly verb: VerbName;
  /** What it is done to, and a priority or a signal mask for the verbs that take one. */
  readonly address: number;
  readonly value: number;
}

const AGENT = { name: 'Execscope', priority: 127, stackSize: 8192 };
/** What the agent finds above its return address. */
const ORDERS = [ULONG, APTR, LONG];

export function needsTask({ verb }: Action): boolean {
  return (VERBS[verb] as Verb).needsTask ?? false;
}

/** Why the action cannot be taken now, or null. */
export function obstacleTo(os: Os, action: Action): string | null {
  if (needsTask(action) && os.state.agent.value) return 'The last action has not finished yet';
  return ownObstacle(os, VERBS[action.verb], action.address, action.value);
}

function ownObstacle(os: Os, verb: Verb, address: number, value: number): string | null {
  try {
    return verb.obstacle?.(os, address, value) ?? null;
  } catch (error) {
    if (error instanceof GuestError) return error.message;
    throw error;
  }
}

export function startAction(os: Os, action: Action): void {
  const { verb, address, value } = action;
  if (!needsTask(action)) {
    (VERBS[verb] as Verb).run(os, address, value);
    return;
  }
  const agent = newTask(os, Task, AGENT);
  if (!agent) return;
  for (const order of [value, address, VERB_NAMES.indexOf(verb)])
    os.memory.write32((agent.tc_SPReg -= ULONG.size), order);
  os.state.agent.value = agent.address;
  AddTask(os, agent, os.rom.addressOf(agentMain), 0);
}

const agentMain = hostRoutine('Agent', (os) => {
  const [index = 0, address = 0, value = 0] = ORDERS.map((type, slot) =>
    type.read(os.memory, os.cpu.registers.sp + (slot + 1) * ULONG.size),
  );
  const name = VERB_NAMES[index];
  const verb: Verb | undefined = name && VERBS[name];
  // A task inside Forbid may have changed things since the user asked.
  const isStillPossible = verb && ownObstacle(os, verb, address, value) === null;
  proceed(os, andThen(os, isStillPossible ? verb.run(os, address, value) : 0, agentDone()));
});

const agentDone = continuation('AgentDone', [], (os) => {
  os.state.agent.value = 0;
  os.machine.pause();
  return RemTask(os, null);
});
