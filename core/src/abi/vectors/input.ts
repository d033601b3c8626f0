import { WORD_MASK } from '../types';
import { DEVICE_VECTORS } from './standard';
import { fn } from './vector';

export const INPUT_VECTORS = {
  ...DEVICE_VECTORS,
  PeekQualifier: fn(-42, WORD_MASK).with({ since: 36 }),
};
