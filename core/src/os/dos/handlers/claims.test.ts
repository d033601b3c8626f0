import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Claim } from '../state';
import { Claims } from './claims';
import { isSamePath } from './volume-paths';

const PATHS = [[], ['a'], ['a'], ['a', 'b']];
const CLAIMS = [0, 1].flatMap((volume) =>
  PATHS.flatMap((path) => [false, true].map((isExclusive) => ({ volume, path, isExclusive }))),
);

test('the counts are those of the claims in the table, also after a restore', () => {
  const verb = fc.constantFrom(
    'set',
    'set',
    'set',
    'console',
    'delete',
    'clear',
    'save',
    'restore',
  );
  const step = fc.tuple(verb, fc.nat(4), fc.constantFrom(...CLAIMS));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
      const claims = new Claims<Claim | 'console'>();
      let saved = claims.save();
      for (const [action, key, claim] of steps) {
        if (action === 'set') claims.set(key, claim);
        else if (action === 'console') claims.set(key, 'console');
        else if (action === 'delete') claims.delete(key);
        else if (action === 'clear') claims.clear();
        else if (action === 'save') saved = claims.save();
        else claims.restore(saved);
      }
      const held = [...claims.values()].filter((each) => each !== 'console');
      for (const claim of CLAIMS) {
        const { isExclusive } = claim;
        const alike = held.filter(
          (each) => isSamePath(each, claim) && each.isExclusive === isExclusive,
        );
        expect(claims.countOn(claim, isExclusive)).toBe(alike.length);
      }
    }),
    { seed: 1985, numRuns: 300 },
  );
});
