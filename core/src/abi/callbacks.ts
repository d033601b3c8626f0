/** These are the kinds of code that the system calls back, with the registers that each may change. */

/** D0, D1, A0 and A1 are always scratch, and no code may return with another stack pointer. */
export type KeptRegister = `d${2 | 3 | 4 | 5 | 6 | 7}` | `a${2 | 3 | 4 | 5 | 6}`;

export interface Callback {
  /** A finding calls the code by this noun. */
  readonly noun: string;
  /** It may change these besides the usual four. */
  readonly scratch: readonly KeptRegister[];
}

export const INTERRUPT_SERVER: Callback = { noun: 'interrupt server', scratch: ['a5', 'a6'] };
export const INTERRUPT_HANDLER: Callback = { noun: 'interrupt handler', scratch: ['a5', 'a6'] };
export const SOFTWARE_INTERRUPT: Callback = { noun: 'software interrupt', scratch: ['a5'] };
export const INPUT_HANDLER: Callback = { noun: 'input handler', scratch: ['a5', 'a6'] };
export const MEMORY_HANDLER: Callback = { noun: 'low-memory handler', scratch: ['a6'] };
export const INIT_FUNCTION: Callback = { noun: 'init function', scratch: ['a6'] };
export const HOOK_FUNCTION: Callback = { noun: 'hook', scratch: [] };
export const DISPATCHER: Callback = { noun: 'dispatcher', scratch: [] };
/** It keeps its place in A3 from one character to the next. */
export const PUT_CHARACTER: Callback = {
  noun: 'output function of RawDoFmt',
  scratch: ['a3', 'a6'],
};

/** C code calls these with its arguments on the stack, and some of their functions set registers. */
export const LIBRARIES_WITH_OWN_CONVENTION: readonly string[] = ['ixemul.library', 'ixnet.library'];
