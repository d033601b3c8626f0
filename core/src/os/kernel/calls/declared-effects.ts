/** Does what a function's declaration asks for around its implementation. */
import { Process } from '../../../abi/dos/process';
import { NT } from '../../../abi/exec/lists';
import { RESOURCE_KINDS, type ResourceKind } from '../../../abi/resource-kind';
import { ULONG } from '../../../abi/types';
import type { ForcedFailure } from '../../../abi/vectors/failure';
import type { Vector } from '../../../abi/vectors/vector';
import type { Os } from '../os';
import { andThen, continuation, Suspension } from './continuation';
import type { Implementation } from './function-trap';

export function forcedResult(os: Os, failure: ForcedFailure, args: unknown[]): number {
  failure.prepare?.(...args);
  const task = os.thisTask;
  if (failure.ioErr !== undefined && task.tc_Node.ln_Type === NT.PROCESS)
    task.as(Process).pr_Result2 = failure.ioErr;
  return failure.result;
}

/** Lets a sweep make the function fail, if its declaration says how. */
export function failable(name: string, { sweep }: Vector, run: Implementation): Implementation {
  if (!sweep) return run;
  return (os, ...args) =>
    os.shouldFail(name, sweep.isPossible?.(...args) ?? true)
      ? forcedResult(os, sweep, args)
      : run(os, ...args);
}

const countResult = continuation('CountResource', [ULONG], (os, index, handle) => {
  const kind = RESOURCE_KINDS[index];
  if (kind && handle) os.events.emit('acquired', { kind, handle });
  return handle;
});

function acquiring(kind: ResourceKind, { result }: Vector, run: Implementation): Implementation {
  return (os, ...args) => {
    const outcome = run(os, ...args);
    const isReady = outcome instanceof Suspension || typeof outcome === 'number';
    const handle = isReady ? outcome : result?.encode(outcome);
    return andThen(os, handle, countResult(RESOURCE_KINDS.indexOf(kind)));
  };
}

function releasing(
  kind: ResourceKind,
  { parameters }: Vector,
  run: Implementation,
): Implementation {
  return (os, ...args) => {
    const handle = parameters[0]?.type.encode(args[0]);
    if (handle) os.events.emit('released', { kind, handle: handle >>> 0 });
    return run(os, ...args);
  };
}

/** Makes a function tell the checks of the resource that it acquires or releases. */
export function countingResources(vector: Vector, implementation: Implementation): Implementation {
  const { acquires, releases } = vector;
  let run = implementation;
  if (acquires && !acquires.countedBy) run = acquiring(acquires, vector, run);
  if (releases && !releases.countedBy) run = releasing(releases, vector, run);
  return run;
}

/** Makes a function that may wait on a real system say so. */
export function announcingWaits(
  name: string,
  { mayWait }: Vector,
  run: Implementation,
): Implementation {
  if (!mayWait) return run;
  const event = { name };
  return (os, ...args) => {
    if (mayWait === true || args[0] !== null) os.events.emit('blockingCall', event);
    return run(os, ...args);
  };
}
