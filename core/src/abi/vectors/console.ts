/** console.device V40, after the six vectors that every device has. */
import { INPUT_EVENT } from '../input';
import { KEY_MAP_OR_NULL } from '../keymap';
import { hasWindow } from '../rules/console';
import { APTR, LONG } from '../types';
import { IF_NEGATIVE } from './failure';
import { DEVICE_VECTORS } from './standard';
import { a0, a1, a2, d1, fn, required } from './vector';

export const CONSOLE_VECTORS = {
  ...DEVICE_VECTORS,
  DevOpen: DEVICE_VECTORS.DevOpen.with({ rules: [hasWindow] }),
  CDInputHandler: fn(-42, APTR, a0('events', APTR)).with({ ignoresBase: true }),
  RawKeyConvert: fn(
    -48,
    LONG,
    a0('events', INPUT_EVENT),
    a1('buffer', required(APTR)),
    d1('length', LONG),
    a2('keyMap', KEY_MAP_OR_NULL),
  ).with({ fails: IF_NEGATIVE }),
};
