/**
 * The property tests with "fuzz" in their names share this. `npm run fuzz` runs them for longer.
 */
import fc from 'fast-check';

/**
 * Returns options for `fc.assert`: a fixed seed and a few cases, unless `npm run fuzz` asks for
 * more.
 */
export function fuzzing(numRuns: number) {
  const { FUZZ_SECONDS, FUZZ_SEED } = process.env;
  const seed = Number(FUZZ_SEED ?? 1985);
  if (!FUZZ_SECONDS) return { seed, numRuns };
  return { seed, numRuns: 1e9, interruptAfterTimeLimit: Number(FUZZ_SECONDS) * 1000 };
}

/** Lengths, counts and offsets are where parsers go wrong. */
const EXTREMES = [0, 1, 0x7fff, 0xffff, 0x3fffffff, 0x7fffffff, 0x80000000, 0xffffffff];

/** Generates copies of a file with a few bytes or longs changed, and sometimes a part cut out. */
export function damaged(sample: Uint8Array) {
  const offset = fc.noBias(fc.nat(sample.length - 4));
  const long = fc.constantFrom(...EXTREMES).map((value) => {
    const bytes = Buffer.alloc(4);
    bytes.writeUInt32BE(value);
    return bytes;
  });
  const change = fc.oneof(
    fc.tuple(offset, fc.uint8Array({ minLength: 1, maxLength: 3 })),
    fc.tuple(
      offset.map((at) => at & ~3),
      long,
    ),
  );
  const cut = fc.option(fc.tuple(offset, fc.nat(64)), { freq: 2 });
  return fc.tuple(fc.array(change, { minLength: 1, maxLength: 6 }), cut).map(([changes, gap]) => {
    const bytes = Buffer.from(sample);
    for (const [at, values] of changes) bytes.set(values, at);
    return gap
      ? Buffer.concat([bytes.subarray(0, gap[0]), bytes.subarray(gap[0] + gap[1])])
      : bytes;
  });
}

/** Generates text made of a format's own words, mixed with anything else. */
export function soup(words: readonly string[]) {
  const glue = fc.constantFrom(' ', ' ', '\n', '\r\n', '\t', '"', '#', '');
  const word = fc.oneof(
    fc.constantFrom(...words),
    fc.integer().map(String),
    fc.string({ unit: 'binary' }),
  );
  return fc.array(fc.tuple(word, glue)).map((parts) => parts.flat().join(''));
}
