/** keymap.library V40. */
import { INPUT_EVENT } from '../input';
import { KEY_MAP, KEY_MAP_OR_NULL } from '../keymap';
import { APTR, LONG, WORD } from '../types';
import { IF_NEGATIVE } from './failure';
import { a0, a1, a2, bytesOf, d0, d1, fn, required, since, VOID } from './vector';

const keyMap = a2('keyMap', KEY_MAP_OR_NULL);
const buffer = a1('buffer', required(APTR));

export const KEYMAP_VECTORS = since(36, {
  SetKeyMapDefault: fn(-30, VOID, a0('keyMap', KEY_MAP)),
  AskKeyMapDefault: fn(-36, KEY_MAP),
  MapRawKey: fn(-42, LONG, a0('event', INPUT_EVENT), buffer, d1('length', WORD), keyMap).with({
    fails: IF_NEGATIVE,
  }),
  MapANSI: fn(
    -48,
    LONG,
    a0('string', bytesOf('count')),
    d0('count', LONG),
    buffer,
    d1('length', LONG),
    keyMap,
  ).with({ fails: IF_NEGATIVE }),
});
