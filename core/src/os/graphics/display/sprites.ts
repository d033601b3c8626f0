/** Hands out the hardware sprites, and keeps their places. No frame shows them. */
import { RESERVED_SPRITE } from '../../../abi/graphics/display-resources';
import { type SimpleSprite, SPRITE_COUNT } from '../../../abi/graphics/sprite';
import { SPRITE_VECTORS } from '../../../abi/vectors/graphics/sprites';
import { implement } from '../../kernel/calls/library-call';
import type { Os } from '../../kernel/os';
import { gfxBase } from '../base';

const ANY = -1;
const NONE = -1;
const NUMBERS = Array.from({ length: SPRITE_COUNT }, (_, number) => number);

function isReserved(os: Os, number: number): boolean {
  return (gfxBase(os).SpriteReserved & (1 << number)) !== 0;
}

function GetSprite(os: Os, sprite: SimpleSprite, pick: number): number {
  const number = NUMBERS.find((each) => (pick === ANY || pick === each) && !isReserved(os, each));
  sprite.num = number ?? NONE;
  if (number === undefined) return NONE;
  gfxBase(os).SpriteReserved |= 1 << number;
  os.events.emit('acquired', { kind: RESERVED_SPRITE, handle: number + 1 });
  return number;
}

function FreeSprite(os: Os, number: number): void {
  if (!NUMBERS.includes(number)) return;
  gfxBase(os).SpriteReserved &= ~(1 << number);
  os.events.emit('released', { kind: RESERVED_SPRITE, handle: number + 1 });
}

function ChangeSprite(_: Os, __: number, sprite: SimpleSprite, data: number): void {
  sprite.posctldata = data;
}

function MoveSprite(_: Os, __: number, sprite: SimpleSprite, x: number, y: number): void {
  Object.assign(sprite, { x, y });
}

export const SPRITE_FUNCTIONS = implement(SPRITE_VECTORS, {
  GetSprite,
  FreeSprite,
  ChangeSprite,
  MoveSprite,
});
