/** input.device and keyboard.device. */
import { IND, KBD } from '../input';
import { withHandlerRules } from '../rules/input';
import { WORD_MASK } from '../types';
import { DEVICE_VECTORS } from './standard';
import { fn } from './vector';

export const INPUT_VECTORS = {
  ...DEVICE_VECTORS,
  BeginIO: withHandlerRules(DEVICE_VECTORS.BeginIO, 'an input handler', {
    add: IND.ADDHANDLER,
    remove: IND.REMHANDLER,
  }),
  PeekQualifier: fn(-42, WORD_MASK).with({ since: 36 }),
};

export const KEYBOARD_VECTORS = {
  ...DEVICE_VECTORS,
  BeginIO: withHandlerRules(DEVICE_VECTORS.BeginIO, 'a reset handler', {
    add: KBD.ADDRESETHANDLER,
    remove: KBD.REMRESETHANDLER,
  }),
};
