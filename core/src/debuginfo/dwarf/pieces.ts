/** Turns what an expression gives into the storage of a value: section 2.6.1 of DWARF 5. */
import type { Frame } from '../frame';
import {
  bytesOf,
  DAMAGED,
  inRegister,
  integerOf,
  LONG_SIZE,
  MAX_VALUE_SIZE,
  readStorage,
} from '../storage';
import { OPTIMISED_AWAY, type Piece, type Storage, type Variable } from '../variables';
import type { Entry } from './entries';
import type { Place, PlacedPiece } from './expressions';
import { convert, integerValue } from './stack-values';

/** No compiler splits more than a few longs into single bits. */
const MAX_BITWISE_SIZE = 256;

export class StorageBuilder {
  constructor(
    private readonly frame: Frame,
    private readonly variableOf: (entry: Entry) => Variable,
  ) {}

  /** The size is that of the value's type. */
  build(placed: readonly PlacedPiece[], size: number): Storage {
    const [first] = placed;
    if (first && !first.bits) return this.whole(first.place, size);
    const totalBits = placed.reduce((sum, { bits }) => sum + (bits?.size ?? 0), 0);
    const isBytewise = placed.every(({ bits }) => bits?.offset === 0 && bits.size % 8 === 0);
    if (totalBits > 8 * (isBytewise ? MAX_VALUE_SIZE : MAX_BITWISE_SIZE)) return DAMAGED;
    const pieces = isBytewise
      ? placed.flatMap((each) => this.bytewise(each))
      : this.bitwise(placed);
    const rest = size - Math.ceil(totalBits / 8);
    if (rest > 0) pieces.push({ size: rest, storage: OPTIMISED_AWAY });
    const isGone = pieces.every(({ storage }) => storage.kind === 'optimised-away');
    return isGone ? OPTIMISED_AWAY : { kind: 'pieces', pieces };
  }

  private whole(place: Place, size: number): Storage {
    switch (place.kind) {
      case 'memory':
        return { kind: 'memory', address: Number(BigInt.asUintN(32, place.value.bits)) };
      case 'register':
        return inRegister(this.frame, place.register, size);
      case 'value': {
        const { value } = place;
        if (size > MAX_BITWISE_SIZE) return DAMAGED;
        const isFloat = value.type.encoding === 'float';
        const bits = isFloat
          ? convert(value, { size, encoding: 'float' }).bits
          : integerValue(value);
        return { kind: 'constant', bytes: bytesOf(bits, size) };
      }
      case 'bytes':
        return place.bytes.length < size
          ? DAMAGED
          : { kind: 'constant', bytes: place.bytes.subarray(0, size) };
      case 'implicit pointer':
        return {
          kind: 'implicit-pointer',
          target: this.variableOf(place.target),
          offset: place.offset,
        };
      case 'missing':
        return place.cause?.storage ?? OPTIMISED_AWAY;
    }
  }

  private bytewise({ place, bits }: PlacedPiece): readonly Piece[] {
    const size = (bits?.size ?? 0) / 8;
    const storage = this.whole(place, size);
    return storage.kind === 'pieces' ? storage.pieces : [{ size, storage }];
  }

  /** Joins pieces that are not whole bytes. A byte that lacks any of its bits is optimised away. */
  private bitwise(placed: readonly PlacedPiece[]): Piece[] {
    const digits = placed.map((each) => this.digitsOf(each)).join('');
    return (digits.match(/.{1,8}/g) ?? []).map((byte) => ({
      size: 1,
      storage: byte.includes('?')
        ? OPTIMISED_AWAY
        : { kind: 'constant', bytes: Uint8Array.of(parseInt(byte.padEnd(8, '0'), 2)) },
    }));
  }

  /** The offset of a piece counts from the first bit in memory, and elsewhere from the lowest. */
  private digitsOf({
    place,
    bits: { size, offset } = { size: 0, offset: 0 },
  }: PlacedPiece): string {
    const covered = Math.ceil((size + offset) / 8);
    const length = place.kind === 'register' ? Math.max(covered, LONG_SIZE) : covered;
    const bytes =
      length > MAX_BITWISE_SIZE
        ? undefined
        : readStorage(this.frame, this.whole(place, length), length);
    if (!bytes) return '?'.repeat(size);
    const digits = integerOf(bytes)
      .toString(2)
      .padStart(length * 8, '0');
    const start = place.kind === 'memory' ? offset : length * 8 - offset - size;
    return digits.slice(start, start + size);
  }
}
