import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { damaged, fuzzing } from '../../../../test/fuzz';
import { TDERR } from '../../../abi/disk/trackdisk';
import { AMIGA_TRACK } from './amiga-track';
import { PC_TRACK } from './pc-track';
import { bytesAt, findSyncs } from './track';

const where = { cylinder: 40, head: 1 };

describe.each([
  ['Amiga DD', AMIGA_TRACK, 11],
  ['Amiga HD', AMIGA_TRACK, 22],
  ['PC DD', PC_TRACK, 9],
  ['PC HD', PC_TRACK, 21],
])('%s', (_, coding, count) => {
  // The data has the bytes of a sync word and of its decoded form.
  const sectors = Array.from({ length: count }, (_, index) => ({
    data: new Uint8Array(512).map((_, at) => [0x44, 0x89, 0xa1, at * index][at % 4] ?? 0),
    error: index === 3 ? TDERR.BadSecSum : 0,
  }));
  const raw = coding.encode(where, sectors);

  function expectDecodesFrom(bit: number) {
    const decoded = coding.decode(where, count, bytesAt(raw, bit, raw.length));
    const plain = ({ data, error }: (typeof decoded)[0]) => `${error} ${data.join()}`;
    expect(decoded.map(plain)).toEqual(sectors.map(plain));
  }

  test('a track decodes when it starts among its sync words', () => {
    for (const bit of findSyncs(raw).slice(0, 6))
      for (const by of [-9, 0, 1]) expectDecodesFrom(bit + by);
  });

  test('fuzz: a track decodes from whichever bit it starts at', () => {
    const property = fc.property(fc.nat(raw.length * 8), expectDecodesFrom);
    fc.assert(property, fuzzing(8));
  });

  test('fuzz: each sector of a damaged track has all its bytes, or an error', () => {
    const property = fc.property(fc.oneof(damaged(raw), fc.uint8Array()), (bits) => {
      const decoded = coding.decode(where, count, bits);
      expect(decoded.filter(({ data, error }) => error || data.length === 512)).toHaveLength(count);
    });
    fc.assert(property, fuzzing(16));
  });

  test('the sectors of another cylinder are not taken', () => {
    const errors = coding.decode({ ...where, cylinder: 41 }, count, raw).map(({ error }) => error);
    expect(new Set(errors)).toEqual(new Set([TDERR.BadSecHdr]));
  });
});
