/** The simple sprite functions of graphics.library. */
import { RESERVED_SPRITE } from '../../graphics/display-resources';
import { SimpleSprite } from '../../graphics/sprite';
import { ref } from '../../struct';
import { APTR, WORD } from '../../types';
import { IF_MINUS_ONE } from '../failure';
import { a0, a1, a2, d0, d1, fn, VOID } from '../vector';

const SPRITE = ref(() => SimpleSprite);

export const SPRITE_VECTORS = {
  GetSprite: fn(-408, WORD, a0('sprite', SPRITE), d0('num', WORD)).with({
    fails: IF_MINUS_ONE,
    acquires: RESERVED_SPRITE,
  }),
  FreeSprite: fn(-414, VOID, d0('num', WORD)).with({ releases: RESERVED_SPRITE }),
  ChangeSprite: fn(-420, VOID, a0('vp', APTR), a1('sprite', SPRITE), a2('newData', APTR)),
  MoveSprite: fn(-426, VOID, a0('vp', APTR), a1('sprite', SPRITE), d0('x', WORD), d1('y', WORD)),
};
