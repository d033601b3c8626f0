/** These rules are about the handlers that input.device and keyboard.device keep. */
import { Interrupt } from '../exec/interrupts';
import { type IORequest, IOStdReq } from '../exec/io';
import type { Library } from '../exec/libraries';
import type { Vector } from '../vectors/vector';
import { hasCode, keepInterrupt } from './interrupts';
import { listOf } from './lists';
import { badArgument, type Rule } from './rule';

type BeginIO = Vector<[Library, IORequest], void>;

function handlerIn(request: IORequest): Interrupt {
  return new Interrupt(request.memory, request.as(IOStdReq).io_Data);
}

/** Adds the rules of two commands, which add a handler and remove it. */
export function withHandlerRules(
  vector: BeginIO,
  noun: string,
  { add, remove }: { readonly add: number; readonly remove: number },
): BeginIO {
  const keepHandler = keepInterrupt(`${noun} that is still installed`);
  const isSound: Rule<[Library, IORequest]> = (call, _, request) => {
    const command = request.io_Command;
    if (command !== add && command !== remove) return null;
    const handler = handlerIn(request);
    const isListed = listOf(handler.memory, handler.address) !== 0;
    if (command === remove)
      return isListed
        ? null
        : badArgument(`was asked to remove ${noun} that is not installed`, handler.address);
    return isListed
      ? badArgument(`was given ${noun} that has been added already`, handler.address)
      : hasCode(call, handler);
  };
  return vector.with({
    rules: [...(vector.rules ?? []), isSound],
    keeps: (keep, _, request) => {
      if (request.io_Command === add) keepHandler(keep, handlerIn(request));
    },
  });
}
