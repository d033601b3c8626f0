import { GroupedTable } from './grouped-table';

const BUCKET_SHIFT = 10;

/** This table is keyed by address, and can find all its keys in a range, such as a freed block. */
export class AddressTable<Value> extends GroupedTable<number, Value, number> {
  constructor() {
    super((address) => address >>> BUCKET_SHIFT);
  }

  keysWithin(start: number, length: number): number[] {
    const found: number[] = [];
    const end = start + length;
    for (let bucket = start >>> BUCKET_SHIFT; bucket <= end >>> BUCKET_SHIFT; bucket++) {
      for (const address of this.keysIn(bucket))
        if (address >= start && address < end) found.push(address);
    }
    return found;
  }
}
