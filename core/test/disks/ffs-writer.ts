/** Makes OFS and FFS volumes. It shares no code or constants with the reader that it tests. */

interface Attributes {
  protection?: number;
  comment?: string;
  date?: [days: number, minute: number, tick: number];
}
export type Item = Attributes &
  ({ data: Uint8Array | string } | { items: Tree } | { hardLink: string } | { softLink: string });
export type Tree = Record<string, Item>;

export interface VolumePlan {
  name?: string;
  /** This is the last byte of the DOS type. */
  variant?: number;
  blocks?: number;
  blockSize?: number;
}

/** Makes the longs of a block add up to zero, by the one at this byte offset. */
export function seal(block: Buffer, at = 20): void {
  let sum = 0;
  block.writeInt32BE(0, at);
  for (let offset = 0; offset < block.length; offset += 4) sum += block.readInt32BE(offset);
  block.writeInt32BE(-sum | 0, at);
}

export class VolumeWriter {
  readonly bytes: Buffer;
  /** This maps each path to its header block. The root's path is empty. */
  readonly keys = new Map<string, number>();
  readonly used: number[] = [];
  private readonly unsealed = new Set<number>();
  private readonly size: number;
  private readonly variant: number;
  private readonly tableSize: number;

  constructor(tree: Tree, plan: VolumePlan = {}) {
    const { name = 'Test Disk', variant = 1, blocks = 1760, blockSize = 512 } = plan;
    [this.size, this.variant, this.tableSize] = [blockSize, variant, blockSize / 4 - 56];
    this.bytes = Buffer.alloc(blocks * blockSize);
    this.bytes.write(`DOS${String.fromCharCode(variant)}`);
    const root = (blocks + 1) >> 1;
    this.used.push(root);
    this.keys.set('', root);
    this.put(root, { 0: 2, 12: this.tableSize, [-200]: -1, [-92]: 5000, [-28]: 4000, [-4]: 1 });
    this.text(root, -80, name);
    this.addAll(tree, '');
    this.addBitmap(root, blocks);
    for (const key of this.used) if (!this.unsealed.has(key)) seal(this.block(key));
  }

  block(key: number): Buffer {
    return this.bytes.subarray(key * this.size, (key + 1) * this.size);
  }

  key(path: string): number {
    return this.keys.get(path) ?? NaN;
  }

  /** Sets longs by their byte offsets, where a negative one counts from the end. */
  put(key: number, longs: Record<number, number>): void {
    for (const [at, value] of Object.entries(longs))
      this.block(key).writeInt32BE(value | 0, (Number(at) + this.size) % this.size);
  }

  /** Works like `put` on a finished volume, and corrects the block's checksum. */
  alter(key: number, longs: Record<number, number>): this {
    this.put(key, longs);
    seal(this.block(key));
    return this;
  }

  slotOf(name: string): number {
    const letters = this.variant >= 2 ? /[a-zà-öø-þ]/g : /[a-z]/g;
    const upper = Buffer.from(
      name.replace(letters, (each) => each.toUpperCase()),
      'latin1',
    );
    const hash = upper.reduce((sum, byte) => (sum * 13 + byte) & 0x7ff, name.length);
    return 24 + 4 * (hash % this.tableSize);
  }

  private allocate(): number {
    const key = this.used.length + 1;
    const free = key >= this.key('') ? key + 1 : key;
    this.used.push(free);
    return free;
  }

  private text(key: number, at: number, text: string): void {
    this.block(key).write(String.fromCharCode(text.length) + text, this.size + at, 'latin1');
  }

  private addAll(tree: Tree, directory: string): void {
    const parent = this.key(directory);
    for (const [name, item] of Object.entries(tree)) {
      const key = this.allocate();
      const path = directory ? `${directory}/${name}` : name;
      const next = this.block(parent).readInt32BE(this.slotOf(name));
      this.keys.set(path, key);
      this.put(parent, { [this.slotOf(name)]: key });
      this.put(key, { 0: 2, 4: key, [-192]: item.protection ?? 0, [-16]: next, [-12]: parent });
      this.label(key, name, item);
      if ('data' in item) this.addData(key, Buffer.from(item.data));
      if ('items' in item) this.put(key, { [-4]: 2 });
      if ('items' in item) this.addAll(item.items, path);
      if ('softLink' in item) this.put(key, { [-4]: 3 });
      if ('softLink' in item) this.block(key).write(item.softLink, 24, 'latin1');
      if ('hardLink' in item) {
        const target = this.key(item.hardLink);
        const isFile = this.block(target).readInt32BE(this.size - 4) < 0;
        this.put(key, { [-44]: target, [-4]: isFile ? -4 : 4 });
      }
    }
  }

  private label(key: number, name: string, { comment = '', date = [6000, 0, 0] }: Item): void {
    const isLong = this.variant >= 6;
    const at = isLong ? -60 : -92;
    this.put(key, { [at]: date[0], [at + 4]: date[1], [at + 8]: date[2] });
    this.text(key, isLong ? -184 : -80, name);
    if (!isLong || name.length + comment.length <= 110) {
      this.text(key, isLong ? -183 + name.length : -184, comment);
      return;
    }
    const extra = this.allocate();
    this.put(key, { [-72]: extra });
    this.put(extra, { 0: 64, 4: extra, 8: key });
    this.text(extra, 24 - this.size, comment);
  }

  private addData(header: number, data: Buffer): void {
    const start = this.variant % 2 ? 0 : 24;
    const payload = this.size - start;
    this.put(header, { [-188]: data.length, [-4]: -3 });
    for (let index = 0, list = header, last = header; index * payload < data.length; index++) {
      const slot = index % this.tableSize;
      if (index && !slot) {
        const extension = this.allocate();
        this.put(list, { [-8]: extension });
        this.put((list = extension), { 0: 16, 4: extension, [-12]: header, [-4]: -3 });
      }
      const key = this.allocate();
      const length = data.copy(this.block(key), start, index * payload, (index + 1) * payload);
      this.put(list, { 8: slot + 1, [-204 - 4 * slot]: key });
      if (start || !index) this.put(last, { 16: key });
      if (start) this.put((last = key), { 0: 8, 4: header, 8: index + 1, 12: length });
      else this.unsealed.add(key);
    }
  }

  private addBitmap(root: number, blocks: number): void {
    const span = (this.size - 4) * 8;
    const maps = Array.from({ length: Math.ceil((blocks - 2) / span) }, () => this.allocate());
    maps.forEach((key, index) => {
      const map = this.block(key).fill(0xff);
      for (const bit of this.used.map((each) => each - 2 - index * span)) {
        const at = 4 + 4 * (bit >> 5);
        if (bit >= 0 && bit < span) map.writeInt32BE(map.readInt32BE(at) & ~(1 << bit), at);
      }
      seal(map, 0);
      this.unsealed.add(key);
      this.put(root, { [-196 + 4 * index]: key });
    });
  }
}
