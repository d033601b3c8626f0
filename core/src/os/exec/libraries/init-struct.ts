import type { Os } from '../../kernel/os';

/** The top two bits of a command say where the data goes. */
const PLACEMENT = { copy: 0, repeat: 1, byteOffset: 2, longOffset: 3 } as const;
/** The next two bits give the item size. The fourth code is not allowed, and is taken as a byte. */
const ITEM_SIZES = [4, 2, 1];

/**
 * Clears `size` bytes, and fills them in from a table made with the macros of exec/initializers.
 */
export function InitStruct(os: Os, table: number, base: number, size: number): void {
  const { memory } = os;
  const even = (address: number): number => address + (address % 2);
  memory.writeBytes(base, new Uint8Array(size));
  let from = table;
  let to = base;
  for (let command = memory.read8(from); command !== 0; command = memory.read8(from)) {
    const placement = command >> 6;
    const itemSize = ITEM_SIZES[(command >> 4) & 3] ?? 1;
    const count = (command & 0xf) + 1;
    if (placement === PLACEMENT.byteOffset) {
      to = base + memory.read8(from + 1);
      from += 2;
    } else if (placement === PLACEMENT.longOffset) {
      to = base + (memory.read32(from) & 0xffffff);
      from += 4;
    } else {
      from += 1;
    }
    if (itemSize > 1) [from, to] = [even(from), even(to)];

    const repeats = placement === PLACEMENT.repeat ? count : 1;
    const data = memory.readBytes(from, (itemSize * count) / repeats);
    for (let done = 0; done < repeats; done++, to += data.length) memory.writeBytes(to, data);
    from = even(from + data.length);
  }
}
