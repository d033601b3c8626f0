import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BIG, numbered, SIZE } from '../../../test/disks/images';
import { fuzzing } from '../../../test/fuzz';
import { sourceOfBytes } from './image-source';
import { listPatches, NO_PATCHES, patchedSource, withPatch } from './patches';

test('fuzz: patches read as the same writes to an array do, and spoil no earlier state', () => {
  const source = sourceOfBytes('', Buffer.from(BIG));
  const write = fc.tuple(fc.nat(BIG.length), fc.nat(20_000), fc.nat(255));
  const property = fc.property(fc.array(write, { maxLength: 6 }), (writes) => {
    const states = [{ patches: NO_PATCHES, model: Buffer.from(BIG) }];
    for (const [offset, length, value] of writes) {
      const { patches = NO_PATCHES, model = BIG } = states.at(-1) ?? {};
      const bytes = Buffer.alloc(Math.min(length, BIG.length - offset), value);
      const next = Buffer.from(model).fill(value, offset, offset + bytes.length);
      states.push({ patches: withPatch(source, patches, { offset, bytes }), model: next });
    }
    for (const { patches, model } of states) {
      const saved = Buffer.from(BIG);
      for (const { offset, bytes } of listPatches(patches)) saved.set(bytes, offset);
      expect(model.equals(saved)).toBe(true);
      expect(model.subarray(5).equals(patchedSource(source, patches).read(5, 1e6))).toBe(true);
    }
  });
  fc.assert(property, fuzzing(100));
});

test('a patch far into a huge image takes one chunk', () => {
  const offset = 3000 * SIZE.GB;
  const patches = withPatch(numbered(2 * offset), NO_PATCHES, { offset, bytes: Uint8Array.of(7) });
  expect(listPatches(patches).map((each) => [each.offset, each.bytes[0]])).toEqual([[offset, 7]]);
  expect(patches.bytes).toBe(8192);
});
