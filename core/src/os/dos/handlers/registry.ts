/** Knows the system's own handlers, and runs their actions. */
import type { Action, ArgumentsOf, ResultOf } from '../../../abi/dos/actions';
import { ERROR } from '../../../abi/dos/errors';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { DosError } from '../dos-error';
import { dosState } from '../state';

/** An action throws a DosError to fail. `port` says which of the handler's processes is meant. */
export type Actions = {
  readonly [A in Action]?: (os: Os, port: number, ...args: ArgumentsOf<A>) => Outcome<ResultOf<A>>;
};

/** A request is a packet whose arguments are decoded. */
export interface PacketRequest {
  readonly action: Action;
  readonly args: readonly unknown[];
}

export interface Handler {
  readonly name: string;
  /** Its actions may run in the task that asks, with no packet. */
  readonly isDirect: boolean;
  readonly actions: Actions;
  /** This is called in place of each action, and calls `perform` in turn. */
  readonly around?: (os: Os, port: number, request: PacketRequest) => unknown;
}

/** This is filled as source files load, and is constant after that. */
const HANDLERS = new Map<string, Handler>();

export function defineHandler(name: string, plan: Omit<Handler, 'name'>): Handler {
  const handler = { name, ...plan };
  HANDLERS.set(name, handler);
  return handler;
}

/** Returns the handler behind a port, if that is one of the system's own. */
export function handlerAt(os: Os, port: number): Handler | undefined {
  const name = dosState(os).handlers.get(port);
  return name === undefined ? undefined : HANDLERS.get(name);
}

function run(os: Os, handler: Handler | undefined, port: number, request: PacketRequest): unknown {
  const act = handler?.actions[request.action] as
    ((os: Os, port: number, ...args: unknown[]) => unknown) | undefined;
  if (!act) throw new DosError(ERROR.ACTION_NOT_KNOWN);
  return act(os, port, ...request.args);
}

export function perform(os: Os, port: number, request: PacketRequest): unknown {
  return run(os, handlerAt(os, port), port, request);
}

/** Gives a request to a handler, whether or not it came in a packet. */
export function serve(os: Os, handler: Handler, port: number, request: PacketRequest): unknown {
  return handler.around ? handler.around(os, port, request) : run(os, handler, port, request);
}
