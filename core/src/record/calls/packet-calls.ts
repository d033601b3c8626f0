/** Describes a packet as a call, so that the trace shows it below the function that sends it. */
import { type Action, declarationOf } from '../../abi/dos/actions';
import { MsgPort, PORT } from '../../abi/exec/tasks';
import { LONG, MASK } from '../../abi/types';
import { DOS_ZERO_WITH_ERROR } from '../../abi/vectors/failure';
import { d0, d1, d2, d3, d4, d5, d6, fn, type Vector } from '../../abi/vectors/vector';
import type { OsEvents } from '../../os/kernel/events';
import type { Os } from '../../os/kernel/os';
import type { LibraryCall } from '../../os/kernel/rom/routine';
import type { CallPlan } from './plan';
import type { Arguments } from './traced-call';

/** The trace lists packets under this name, where a function has that of its library. */
export const PACKET_LIBRARY = 'packet';

/** The values of a packet are its port, its five arguments and its type, in these "registers". */
const HANDLER = d0('handler', PORT);
const UNKNOWN = fn(
  0,
  LONG,
  d6('type', LONG),
  ...[d1, d2, d3, d4, d5].map((arg, index) => arg(`arg${index + 1}`, MASK)),
).with({ fails: DOS_ZERO_WITH_ERROR }) as Vector;

export function packetCall(action: Action | undefined): LibraryCall {
  const vector = action ? declarationOf(action) : UNKNOWN;
  return {
    library: PACKET_LIBRARY,
    name: action ? `ACTION_${action}` : 'unknown',
    vector: { ...vector, parameters: [HANDLER, ...vector.parameters] },
  };
}

export function packetArguments(
  os: Os,
  { registers, peeks }: CallPlan,
  { port, type, args }: OsEvents['packetAsked'],
): Arguments {
  const all = [port, ...Array.from({ length: 5 }, (_, index) => args[index] ?? 0), type];
  const numberIn = (register: number): number => {
    const value = all[register];
    return typeof value === 'number' ? value : 0;
  };
  const notes = peeks.map(({ register, peek }) => {
    const value = all[register] ?? 0;
    if (register === HANDLER.register) return ownerOf(os, port);
    if (typeof value === 'number') return peek(os, value >>> 0, numberIn);
    return typeof value === 'string' ? value : value.cString;
  });
  return { values: registers.map(numberIn), notes };
}

function ownerOf({ memory, names }: Os, port: number): string | null {
  const task = new MsgPort(memory.raw, port).mp_SigTask;
  return task && names.ofTask(task.address);
}
