/** Lets a class use the methods of a plain kind of gadget. */
import type { IClass } from '../../../abi/intuition/classes';
import type { Msg } from '../../../abi/intuition/classusr';
import { Gadget } from '../../../abi/intuition/gadgets';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import type { GadgetMethod } from '../gadgets/kind';
import type { Method } from './methods';
import { methodCall } from './rom-class';

type Kind = Readonly<Record<number, GadgetMethod>>;

export function asMethods(kind: Kind): Record<number, Method> {
  const entries = Object.entries(kind).map(([id, method]): [string, Method] => [
    id,
    (os, _, object, message) => method(os, new Gadget(os.memory, object), message),
  ]);
  return Object.fromEntries(entries);
}

/** Makes a method that lets the plain kind take the input, and then gets its result. */
export function afterInput(
  name: string,
  kind: Kind,
  next: (os: Os, cl: IClass, gadget: Gadget, message: Msg, result: number) => Outcome<number>,
): Method {
  return procedure(name, methodCall)
    .let('gadget', (os, { object }) => new Gadget(os.memory, object))
    .let('result', (os, { gadget, message }) => kind[message.MethodID]?.(os, gadget, message) ?? 0)
    .returns((os, { cl, gadget, message, result }) => next(os, cl, gadget, message, result));
}
