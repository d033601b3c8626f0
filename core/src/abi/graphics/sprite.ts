/** graphics/sprite.h. */
import { struct } from '../struct';
import { APTR, UWORD } from '../types';

export const SPRITE_COUNT = 8;

export class SimpleSprite extends struct('SimpleSprite', {
  posctldata: APTR,
  height: UWORD,
  x: UWORD,
  y: UWORD,
  num: UWORD,
}) {}
