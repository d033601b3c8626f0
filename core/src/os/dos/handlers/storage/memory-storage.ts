import { ERROR } from '../../../../abi/dos/errors';
import { Cell, combine } from '../../../../machine/checkpoint';
import { MIB } from '../../../../machine/configuration';
import { GroupedTable } from '../../../../machine/grouped-table';
import { DosError } from '../../dos-error';
import { type Attributes, type Entry, foldCase, type Path, type Storage } from './storage';

/** A write after a checkpoint copies only the chunks that it touches, and shares the rest. */
const CHUNK_SIZE = 8192;
export const MEMORY_VOLUME_SIZE = 256 * MIB;
/** Each entry counts as this many bytes, so that empty files fill the volume too. */
const ENTRY_COST = 2048;

interface Item extends Entry {
  /** What is missing of a chunk is all zeros, and so is what lies past the end of the file. */
  readonly chunks: (Uint8Array | undefined)[];
}

function keyOf(path: Path): string {
  return path.length > 0 ? foldCase(`/${path.join('/')}`) : '';
}

/** The root, whose key is empty, is not its own child. */
function parentKey(key: string): string {
  return key ? key.slice(0, key.lastIndexOf('/')) : '/';
}

function newItem(name: string, isDirectory: boolean, date: number): Item {
  return { name, isDirectory, date, size: 0, protection: 0, comment: '', chunks: [] };
}

/**
 * Keeps files in the host's memory. They are machine state, but take none of the guest's memory.
 */
export class MemoryStorage implements Storage {
  private readonly items = new GroupedTable<string, Item, string>(parentKey);
  private readonly used = new Cell(0);
  /** No checkpoint has these chunks and lists of chunks, so only they may be changed in place. */
  private unshared = new WeakSet<object>();
  readonly state = combine({
    items: this.items,
    used: this.used,
    unshared: { save: () => this.shareAll(), restore: () => this.shareAll() },
  });

  constructor(date: number) {
    this.items.set('', newItem('', true, date));
  }

  find(path: Path): Entry | null {
    return this.items.get(keyOf(path)) ?? null;
  }

  list(path: Path): string[] {
    return Array.from(this.items.keysIn(keyOf(path)), (key) => this.itemAt(key).name);
  }

  read(path: Path, position: number, length: number): Uint8Array {
    const { size, chunks } = this.item(path);
    const bytes = new Uint8Array(Math.max(0, Math.min(length, size - position)));
    eachChunk(position, bytes.length, (index, start, count, done) => {
      bytes.set(chunks[index]?.subarray(start, start + count) ?? [], done);
    });
    return bytes;
  }

  write(path: Path, position: number, bytes: Uint8Array, date: number): void {
    const item = this.item(path);
    const size = Math.max(item.size, position + bytes.length);
    this.reserve(size - item.size);
    const chunks = this.unshared.has(item.chunks) ? item.chunks : [...item.chunks];
    this.unshared.add(chunks);
    eachChunk(position, bytes.length, (index, start, count, done) => {
      const chunk = (chunks[index] = this.changeable(chunks[index], start + count));
      chunk.set(count === bytes.length ? bytes : bytes.subarray(done, done + count), start);
    });
    this.items.set(keyOf(path), { ...item, chunks, size, date });
  }

  resize(path: Path, size: number, date: number): void {
    const item = this.item(path);
    this.reserve(size - item.size);
    const chunks = item.chunks
      .slice(0, Math.ceil(size / CHUNK_SIZE))
      .map((chunk, index) => chunk?.subarray(0, size - index * CHUNK_SIZE));
    this.items.set(keyOf(path), { ...item, chunks, size, date });
  }

  create(path: Path, isDirectory: boolean, date: number): void {
    this.reserve(ENTRY_COST);
    this.items.set(keyOf(path), newItem(path.at(-1) ?? '', isDirectory, date));
    this.setAttributes(path.slice(0, -1), { date });
  }

  remove(path: Path): void {
    this.reserve(-ENTRY_COST - this.item(path).size);
    this.items.delete(keyOf(path));
  }

  rename(from: Path, to: Path): void {
    const old = keyOf(from);
    const tree = [old];
    for (const key of tree) for (const child of this.items.keysIn(key)) tree.push(child);
    const moved = tree.map((key) => [key, this.itemAt(key)] as const);
    for (const [key] of moved) this.items.delete(key);
    for (const [key, item] of moved) {
      this.items.set(
        keyOf(to) + key.slice(old.length),
        key === old ? { ...item, name: to.at(-1) ?? '' } : item,
      );
    }
  }

  setAttributes(path: Path, attributes: Partial<Attributes>): void {
    this.items.set(keyOf(path), { ...this.item(path), ...attributes });
  }

  unsaved(): Path[] {
    const spelled = (key: string): Path =>
      key ? [...spelled(parentKey(key)), this.items.get(key)?.name ?? ''] : [];
    return [...this.items].flatMap(([key, { isDirectory }]) => (isDirectory ? [] : [spelled(key)]));
  }

  /** Returns the chunk or a copy of it, with at least this length. */
  private changeable(chunk: Uint8Array | undefined, needed: number): Uint8Array {
    const length = chunk?.length ?? 0;
    if (chunk && needed <= length && this.unshared.has(chunk)) return chunk;
    const grown = Math.max(needed, Math.min(2 * length, CHUNK_SIZE));
    const copy = new Uint8Array(needed <= length ? length : grown);
    copy.set(chunk ?? []);
    this.unshared.add(copy);
    return copy;
  }

  private shareAll(): null {
    this.unshared = new WeakSet();
    return null;
  }

  private item(path: Path): Item {
    return this.itemAt(keyOf(path));
  }

  private itemAt(key: string): Item {
    const item = this.items.get(key);
    if (!item) throw new DosError(ERROR.OBJECT_NOT_FOUND);
    return item;
  }

  private reserve(bytes: number): void {
    if (this.used.value + bytes > MEMORY_VOLUME_SIZE) throw new DosError(ERROR.DISK_FULL);
    this.used.value += bytes;
  }
}

function eachChunk(
  position: number,
  length: number,
  visit: (index: number, start: number, count: number, done: number) => void,
): void {
  for (let done = 0; done < length;) {
    const start = (position + done) % CHUNK_SIZE;
    const count = Math.min(CHUNK_SIZE - start, length - done);
    visit(Math.floor((position + done) / CHUNK_SIZE), start, count, done);
    done += count;
  }
}
