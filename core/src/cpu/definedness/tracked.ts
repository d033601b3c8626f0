import type { Size } from '../instruction';
import type { CodeEmitter, Value } from '../translate/code-emitter';
import type { Use } from './definedness';
import { DEFINED, type Masked, union } from './mask-rules';

/** This is a register, a flag or a load that an instruction has read. */
export interface Input {
  readonly mask: Value;
  readonly origin: Value;
}

/** This is a value in an instruction, with all that is needed to say how defined it is. */
export interface Tracked {
  readonly value: Value;
  /** Emits the code that works the mask out, at the place where it is needed. */
  readonly mask: () => Value;
  /** The value is defined whenever all of these are. */
  readonly inputs: readonly Input[];
}

/** This is what steps and regions must each add to their emitter for tracking. */
export interface TrackingBackend extends CodeEmitter {
  loadTracked(size: Size, address: Value): Masked & Input;
  storeTracked(size: Size, address: Value, value: Value, mask: Value, origin: Value): void;
  /** Makes the space undefined by which the stack pointer has gone down from `from`. */
  reserveFrame(from: Value, length: number | null): void;
  reportUse(use: Use, origin: Value): void;
  /** Is told the mask of each input. */
  noteInput(mask: Value): void;
}

export function defined(value: Value): Tracked {
  return { value, mask: () => DEFINED, inputs: [] };
}

export function fromInput(value: Value, input: Input): Tracked {
  return { value, mask: () => input.mask, inputs: [input] };
}

export function inputsOf(values: readonly Tracked[]): Input[] {
  return [...new Set(values.flatMap(({ inputs }) => inputs))];
}

export function anyUndefined(inputs: readonly Input[]): Value {
  return union(inputs.map(({ mask }) => mask));
}

/** A result takes the origin of its first input that is not defined. */
export function originAmong([first, ...rest]: readonly Input[]): Value {
  if (!first) return '0';
  return rest.length ? `(${first.mask} ? ${first.origin} : ${originAmong(rest)})` : first.origin;
}

/** Names a mask, unless it is a name already. */
export function keepIn(backend: CodeEmitter, mask: Value): Value {
  return /^\w+$/.test(mask) ? mask : backend.value(mask);
}
