/** Carries out what the user does to a running system, between two of its instructions. */
import { Task } from '../../abi/exec/tasks';
import { GuestError } from '../../abi/guest-error';
import { APTR, LONG, ULONG } from '../../abi/types';
import { AddTask, newTask, RemTask } from '../exec/tasks/tasks';
import { andThen, continuation, proceed } from '../kernel/calls/continuation';
import type { Os } from '../kernel/os';
import { hostRoutine } from '../kernel/rom/routine';
import { agentTask } from './agent';
import { DESKTOP_ACTIONS } from './desktop';
import type { ActionHandler } from './handler';
import { LIBRARY_ACTIONS } from './libraries';
import { flush } from './memory';
import { NODE_ACTIONS } from './nodes';
import { TASK_ACTIONS } from './tasks';

const HANDLERS = {
  flush,
  ...TASK_ACTIONS,
  ...LIBRARY_ACTIONS,
  ...NODE_ACTIONS,
  ...DESKTOP_ACTIONS,
} satisfies Record<string, ActionHandler>;

export type ActionName = keyof typeof HANDLERS;
export const ACTION_NAMES = Object.keys(HANDLERS) as ActionName[];

export interface ActionRequest {
  readonly name: ActionName;
  /** `address` is the action's target. `value` is a priority, a signal mask or the like. */
  readonly address: number;
  readonly value: number;
}

const AGENT = { name: 'Execscope', priority: 127, stackSize: 8192 };
/** The agent is the task that runs an action. It finds these arguments above its return address. */
const AGENT_ARGUMENTS = [ULONG, APTR, LONG];

export function needsTask({ name }: ActionRequest): boolean {
  return (HANDLERS[name] as ActionHandler).needsTask ?? false;
}

/** Returns why the action cannot be taken now, or null if it can. */
export function whyImpossible(os: Os, request: ActionRequest): string | null {
  if (needsTask(request) && agentTask(os).value) return 'The last action has not finished yet';
  return askHandler(os, HANDLERS[request.name], request.address, request.value);
}

function askHandler(os: Os, handler: ActionHandler, address: number, value: number): string | null {
  try {
    return handler.whyImpossible?.(os, address, value) ?? null;
  } catch (error) {
    if (error instanceof GuestError) return error.message;
    throw error;
  }
}

export function startAction(os: Os, request: ActionRequest): void {
  const { name, address, value } = request;
  if (!needsTask(request)) {
    (HANDLERS[name] as ActionHandler).run(os, address, value);
    return;
  }
  const agent = newTask(os, Task, AGENT);
  if (!agent) return;
  for (const argument of [value, address, ACTION_NAMES.indexOf(name)])
    os.memory.write32((agent.tc_SPReg -= ULONG.size), argument);
  agentTask(os).value = agent.address;
  AddTask(os, agent, os.rom.addressOf(agentMain), 0);
}

const agentMain = hostRoutine('Agent', (os) => {
  const [index = 0, address = 0, value = 0] = AGENT_ARGUMENTS.map((type, slot) =>
    type.read(os.memory, os.cpu.registers.sp + (slot + 1) * ULONG.size),
  );
  const name = ACTION_NAMES[index];
  const handler: ActionHandler | undefined = name && HANDLERS[name];
  // A task inside Forbid may have changed things since the user asked.
  const isStillPossible = handler && askHandler(os, handler, address, value) === null;
  proceed(os, andThen(os, isStillPossible ? handler.run(os, address, value) : 0, agentDone()));
});

const agentDone = continuation('AgentDone', [], (os) => {
  agentTask(os).value = 0;
  os.machine.pause();
  return RemTask(os, null);
});
