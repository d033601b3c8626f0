/** Holds what a module keeps outside guest memory, without the kernel's knowing what it is. */
import { isStateful } from '../../machine/state-registry';
import type { Os } from './os';

/** This list is filled as source files load, and is constant after that. */
const declared: ((os: Os) => object)[] = [];

/**
 * Declares state that every system has, and returns the function that finds it. Checkpoints hold
 * it if it is a Cell or a Table, and otherwise hold those of its fields that are.
 */
export function moduleState<State extends object>(create: (os: Os) => State): (os: Os) => State {
  const slot = declared.length;
  const build = (os: Os): State => {
    const state = create(os);
    if (isStateful(state)) os.machine.state.add(state);
    else os.machine.state.addFieldsOf(state);
    return state;
  };
  const stateOf = (os: Os): State => (os.moduleStates[slot] ??= build(os)) as State;
  declared.push(stateOf);
  return stateOf;
}

export function createModuleStates(os: Os): void {
  for (const stateOf of declared) stateOf(os);
}
