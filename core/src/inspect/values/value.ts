/** A value is a type and the place of its bytes. Making one reads nothing. */
import type { Member, Type } from '../../debuginfo/types';

/** A value cannot be had. The message is a phrase for the user, and the column counts from 1. */
export class ValueError extends Error {
  constructor(
    readonly reason: string,
    readonly column?: number,
  ) {
    super(column === undefined ? reason : `${reason} (column ${column})`);
  }
}

export type Place =
  | {
      readonly kind: 'memory';
      readonly address: number;
      /** The bytes are those of this register, which an inner call has saved. */
      readonly savedRegister?: number;
      /** The address is an offset from a null pointer, or in stack space that is not reserved yet. */
      readonly caveat?: 'null' | 'unreserved';
    }
  /** The bytes are in a register, or were calculated. The mask has their undefined bits. */
  | {
      readonly kind: 'bytes';
      readonly bytes: Uint8Array;
      readonly mask?: Uint8Array;
      readonly register?: number;
    }
  | { readonly kind: 'pieces'; readonly pieces: readonly { size: number; place: Place }[] }
  /** The compiler has removed a pointer, but what it would point to is known. */
  | { readonly kind: 'implicit-pointer'; readonly target: () => Place }
  | { readonly kind: 'absent'; readonly reason: string };

/** This says why the bits that a result was calculated from mean nothing. */
export type Doubt = 'never-written' | 'freed' | 'unallocated';

export interface Value {
  readonly type: Type;
  readonly place: Place;
  readonly bits?: Member['bits'];
  readonly doubt?: Doubt;
}

export const OPTIMISED_OUT: Place = { kind: 'absent', reason: 'optimised out' };

export function valueAt(type: Type, address: number): Value {
  return { type, place: { kind: 'memory', address: address >>> 0 } };
}

export function addressOfValue({ place }: Value): number | undefined {
  return place.kind === 'memory' && place.savedRegister === undefined ? place.address : undefined;
}

/** Returns the register that a place stands for, even if an inner call has saved that. */
export function registerOf(place: Place): number | undefined {
  if (place.kind === 'memory') return place.savedRegister;
  return place.kind === 'bytes' ? place.register : undefined;
}

/** Returns the place of `size` bytes that lie `offset` bytes into another. */
export function slice(place: Place, offset: number, size: number): Place {
  switch (place.kind) {
    case 'memory':
      return { ...place, address: (place.address + offset) >>> 0 };
    case 'bytes': {
      if (offset < 0 || offset + size > place.bytes.length)
        return { kind: 'absent', reason: 'outside the value' };
      const [bytes, mask] = [place.bytes, place.mask].map((each) =>
        each?.subarray(offset, offset + size),
      );
      return { ...place, bytes: bytes ?? place.bytes, mask };
    }
    case 'pieces':
      return slicePieces(place.pieces, offset, size);
    case 'implicit-pointer':
      return offset === 0 ? place : OPTIMISED_OUT;
    case 'absent':
      return place;
  }
}

function slicePieces(
  all: readonly { size: number; place: Place }[],
  offset: number,
  size: number,
): Place {
  const pieces: { size: number; place: Place }[] = [];
  let start = 0;
  for (const piece of all) {
    const [from, to] = [Math.max(offset, start), Math.min(offset + size, start + piece.size)];
    if (from < to)
      pieces.push({ size: to - from, place: slice(piece.place, from - start, to - from) });
    start += piece.size;
  }
  const [first] = pieces;
  if (!first) return OPTIMISED_OUT;
  return first.size === size ? first.place : { kind: 'pieces', pieces };
}
