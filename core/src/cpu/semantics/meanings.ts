import type { Mnemonic } from '../instruction';
import type { Meaning } from '../translate/code-emitter';
import { ARITHMETIC } from './arithmetic';
import { FLOW } from './flow';
import { LOGIC } from './logic';
import { MOVES } from './moves';
import { PRODUCTS } from './products';
import { SHIFTS } from './shifts';

export const MEANINGS: Readonly<Record<Mnemonic, Meaning>> = {
  ...MOVES,
  ...ARITHMETIC,
  ...LOGIC,
  ...PRODUCTS,
  ...SHIFTS,
  ...FLOW,
};
