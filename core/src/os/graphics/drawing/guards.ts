/** What every vector that takes a RastPort does before its function runs. */
import { SEMAPHORE, type SignalSemaphore } from '../../../abi/exec/semaphores';
import { RASTPORT, RastPort } from '../../../abi/graphics/rastport';
import type { Vector } from '../../../abi/vectors/vector';
import { ObtainSemaphore, ReleaseSemaphore } from '../../exec/tasks/semaphores';
import {
  andThen,
  continuation,
  type Result,
  Suspension,
  toRegister,
} from '../../kernel/calls/continuation';
import type { Implementation } from '../../kernel/calls/function-trap';
import type { LibraryFunction } from '../../kernel/calls/library-call';
import type { Os } from '../../kernel/os';
import { exists } from './planes';

type Guard = (name: string, vector: Vector, run: Implementation) => Implementation;

export function guarded(functions: readonly LibraryFunction[], guard: Guard): LibraryFunction[] {
  return functions.map(({ name, vector, implementation }) => ({
    name,
    vector,
    implementation: implementation && guard(name, vector, implementation),
  }));
}

/** Has a call ignored if its RastPort is gone, as a closed window's is. That gives one finding. */
export function onLiveRastPorts(functions: readonly LibraryFunction[]): LibraryFunction[] {
  return guarded(functions, (_, vector, run) => (os, ...args) => {
    for (const each of args)
      if (each instanceof RastPort && !exists(os.memory, each))
        return vector.fails?.test(-1, 0) ? -1 : 0;
    return run(os, ...args);
  });
}

/** Returns the lock of a RastPort's layer if another task has it. */
function busyLockOf(os: Os, argument: unknown): SignalSemaphore | null {
  const layer = argument instanceof RastPort ? argument.Layer : null;
  if (!layer || !os.memory.raw.isWritable(layer.address)) return null;
  const { Lock } = layer;
  return Lock.ss_NestCount > 0 && Lock.ss_Owner && !os.thisTask.is(Lock.ss_Owner) ? Lock : null;
}

/**
 * Has a call that draws wait while another task has locked the layer. Drawing takes one trap, within
 * which no task switch happens, so it needs the lock only to wait for it.
 */
export function whenLayerIsFree(functions: readonly LibraryFunction[]): LibraryFunction[] {
  const waiting = guarded(functions, (name, { parameters, result }, run) => {
    const types = parameters.map(({ type }) => type);
    if (!types.includes(RASTPORT)) return run;
    const resume = continuation(`${name}Locked`, [SEMAPHORE, ...types], (os, lock, ...args) => {
      ReleaseSemaphore(os, lock);
      const value = run(os, ...args.slice(0, types.length)) as Result | boolean | Suspension;
      if (value instanceof Suspension) return value;
      if (!result) return undefined;
      return typeof value === 'boolean' ? Number(value) : toRegister(value);
    });
    return (os, ...args) => {
      for (const each of args) {
        const lock = busyLockOf(os, each);
        if (lock && !os.cpu.isSupervisor)
          return andThen(os, ObtainSemaphore(os, lock), resume(lock, ...args));
      }
      return run(os, ...args);
    };
  });
  return onLiveRastPorts(waiting);
}
