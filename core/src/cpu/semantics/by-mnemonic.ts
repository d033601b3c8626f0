import { FPU_SEMANTICS } from '../fpu/semantics';
import type { Mnemonic } from '../instruction';
import type { Semantics } from '../translate/code-emitter';
import { ARITHMETIC } from './arithmetic';
import { FLOW } from './flow';
import { LOGIC } from './logic';
import { MOVES } from './moves';
import { MULTIPLY_DIVIDE } from './multiply-divide';
import { SHIFTS } from './shifts';

/** Gives what each instruction does. Steps and regions are both generated from this table. */
export const SEMANTICS: Readonly<Record<Mnemonic, Semantics>> = {
  ...MOVES,
  ...ARITHMETIC,
  ...LOGIC,
  ...MULTIPLY_DIVIDE,
  ...SHIFTS,
  ...FLOW,
  ...FPU_SEMANTICS,
};
