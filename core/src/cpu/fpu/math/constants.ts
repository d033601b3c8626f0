/** Holds the constants that FMOVECR reads from the FPU's ROM. */
import { type Float, fromScaled, normalised, zero } from './float';

/** Only these two bits of what follows a mantissa matter to rounding. */
const [EXACT, BELOW_HALF, ABOVE_HALF] = [0, 0x40000000, 0xc0000000];

/** A real 68882 rounds log10(2) and e down where they should go up, and calls log10(e) exact. */
const IRRATIONAL = new Map([
  [0x00, normalised(false, 1, 0xc90fdaa2, 0x2168c234, ABOVE_HALF)], // π
  [0x0b, normalised(false, -2, 0x9a209a84, 0xfbcff798, BELOW_HALF)], // log10(2)
  [0x0c, normalised(false, 1, 0xadf85458, 0xa2bb4a9a, BELOW_HALF)], // e
  [0x0d, normalised(false, 0, 0xb8aa3b29, 0x5c17f0bb, ABOVE_HALF)], // log2(e)
  [0x0e, normalised(false, -2, 0xde5bd8a9, 0x37287195, EXACT)], // log10(e)
  [0x30, normalised(false, -1, 0xb17217f7, 0xd1cf79ab, ABOVE_HALF)], // ln(2)
  [0x31, normalised(false, 1, 0x935d8ddd, 0xaaa8ac16, ABOVE_HALF)], // ln(10)
]);

/** These offsets have ten to the powers 0, 1, 2, 4 and so on, up to 4096. */
const POWERS_OF_TEN = { first: 0x32, last: 0x3f };

/** A loop may read a constant each time round, so each is calculated only once. */
const powersOfTen: Float[] = [];

/** The offsets that Motorola reserves give zero, as that of the constant zero does. */
export function romConstant(offset: number): Float {
  if (offset < POWERS_OF_TEN.first || offset > POWERS_OF_TEN.last)
    return IRRATIONAL.get(offset) ?? zero(false);
  const index = offset - POWERS_OF_TEN.first;
  return (powersOfTen[index] ??= fromScaled(false, 10n ** BigInt((1 << index) >> 1), 0));
}
