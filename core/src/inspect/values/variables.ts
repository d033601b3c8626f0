/** Turns the variables of the debug data into values. */
import { REGISTER } from '../../debuginfo/frame';
import { numberIn } from '../../debuginfo/unwind/registers';
import { resolveVariable, type Storage, type Variable } from '../../debuginfo/variables';
import type { KnownModule } from '../debug/modules';
import { moduleFrame } from '../debug/task-frames';
import type { Inspected } from '../inspected';
import { sizeOfType } from './parts';
import { registerPlace } from './registers';
import type { SourceFrame } from './stacks';
import { OPTIMISED_OUT, type Place, slice, type Value } from './value';

/** A variable is looked for in a frame. Only a variable in a register needs the task. */
type Home = Pick<SourceFrame, 'frame' | 'task'>;

export interface NamedValue {
  readonly name: string;
  readonly value: Value;
  readonly variable: Variable;
}

function placeOf(system: Inspected, home: Home, storage: Storage): Place {
  switch (storage.kind) {
    case 'memory':
      return storage;
    case 'register': {
      const { register, bytes } = storage;
      const whole = registerPlace(system, home.task, register);
      const all = (whole.kind === 'bytes' ? whole.mask : undefined) ?? new Uint8Array();
      // A float is converted on its way out of a register, so its bits are all in doubt or none.
      const mask =
        register < REGISTER.FP0 && bytes.length <= all.length
          ? all.subarray(all.length - bytes.length)
          : bytes.map(() => (all.some(Boolean) ? 0xff : 0));
      return { kind: 'bytes', bytes, mask, register };
    }
    case 'constant':
      return { kind: 'bytes', bytes: storage.bytes };
    case 'pieces': {
      const pieces = storage.pieces.map(({ size, storage: each }) => ({
        size,
        place: placeOf(system, home, each),
      }));
      return { kind: 'pieces', pieces };
    }
    case 'implicit-pointer': {
      const target = (): Place => {
        const { type, place } = valueOfVariable(system, home, storage.target);
        return slice(place, storage.offset, (sizeOfType(type) ?? 0) - storage.offset);
      };
      return { kind: 'implicit-pointer', target };
    }
    case 'optimised-away':
      return OPTIMISED_OUT;
    case 'unknown':
      return { kind: 'absent', reason: storage.reason };
  }
}

export function valueOfVariable(system: Inspected, home: Home, variable: Variable): Value {
  const { type, storage } = resolveVariable(variable, home.frame);
  const place = placeOf(system, home, storage);
  if (place.kind !== 'memory' || variable.kind !== 'local' || place.savedRegister !== undefined)
    return { type, place };
  // Until the function has made room for a local, its place holds what earlier calls left there.
  const isReserved = place.address >= (numberIn(home.frame.register(REGISTER.SP)) ?? 0);
  return { type, place: isReserved ? place : { ...place, caveat: 'unreserved' } };
}

export function valueOfGlobal(system: Inspected, module: KnownModule, variable: Variable): Value {
  const frame = moduleFrame(system.os, module.loaded);
  return valueOfVariable(system, { task: 0, frame }, variable);
}

/** Lists what a frame can name of its own. A variable hides any later one of its name. */
export function visibleVariables({ scope }: Pick<SourceFrame, 'scope'>): Variable[] {
  return scope ? [...scope.blocks.flat(), ...scope.parameters] : [];
}

/** Lists a frame's parameters and locals, without those that are hidden. */
export function localsOf(system: Inspected, frame: SourceFrame): NamedValue[] {
  const all = visibleVariables(frame);
  return all
    .filter((variable) => all.find(({ name }) => name === variable.name) === variable)
    .map((variable) => ({
      name: variable.name,
      variable,
      value: valueOfVariable(system, frame, variable),
    }));
}
