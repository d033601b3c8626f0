import { GroupedTable } from './grouped-table';

const STRETCH_SHIFT = 10;

/** A table by address, of things that matter when the block that holds them is freed. */
export class AddressTable<Value> extends GroupedTable<number, Value, number> {
  constructor() {
    super((address) => address >>> STRETCH_SHIFT);
  }

  keysWithin(start: number, length: number): number[] {
    const found: number[] = [];
    const end = start + length;
    for (let stretch = start >>> STRETCH_SHIFT; stretch <= end >>> STRETCH_SHIFT; stretch++) {
      for (const address of this.keysIn(stretch))
        if (address >= start && address < end) found.push(address);
    }
    return found;
  }
}
