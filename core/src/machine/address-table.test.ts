import { expect, test } from 'vitest';
import { AddressTable } from './address-table';

test('a range has its first address and its last, and neither neighbour', () => {
  const table = new AddressTable<true>();
  for (const address of [1022, 1023, 1024, 3000, 4095, 4096, 4097]) table.set(address, true);
  expect(table.keysWithin(1023, 3074)).toEqual([1023, 1024, 3000, 4095, 4096]);
  expect(table.keysWithin(1024, 3072)).toEqual([1024, 3000, 4095]);
  expect(table.keysWithin(1024, 0)).toEqual([]);
});
