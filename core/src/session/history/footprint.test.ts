import { expect, test } from 'vitest';
import { Footprint } from './footprint';

const RECORDS = 5000;

function bytesOf(value: unknown) {
  const footprint = new Footprint(() => undefined);
  footprint.add(value);
  const { bytes } = footprint;
  footprint.remove(value);
  expect(footprint.bytes).toBe(0);
  return bytes;
}

test('what the records of a long array refer to counts for each, unless they share it', () => {
  const newTrace = () => ({ addresses: new Array<number>(40).fill(1) });
  const shared = newTrace();
  const bytesWith = (trace: () => object | null) =>
    bytesOf(Array.from({ length: RECORDS }, () => ({ trace: trace() })));
  expect(bytesWith(() => shared)).toBe(bytesWith(() => null));
  expect(bytesWith(newTrace) / RECORDS).toBeCloseTo(bytesOf(shared), -1);
});
