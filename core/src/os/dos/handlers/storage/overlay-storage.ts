import { ERROR } from '../../../../abi/dos/errors';
import { combine, type Stateful, Table } from '../../../../machine/checkpoint';
import { DosError } from '../../dos-error';
import { MEMORY_VOLUME_SIZE, MemoryStorage } from './memory-storage';
import {
  type Attributes,
  type Entry,
  foldCase,
  MAX_PATH_DEPTH,
  type Path,
  type ReadableStorage,
  type Storage,
} from './storage';

/** Shows another storage, and keeps every change to it in memory. */
export class OverlayStorage implements Storage {
  readonly state: Stateful<unknown>;

  constructor(
    private readonly base: ReadableStorage,
    private readonly changed = new MemoryStorage(0),
    /** The base no longer shows at and below these paths. */
    private readonly hidden = new Table<string, true>(),
  ) {
    this.state = combine({ changed: changed.state, hidden, base: base.state ?? combine({}) });
  }

  find(path: Path): Entry | null {
    return this.layerOf(path)?.find(path) ?? null;
  }

  list(path: Path): string[] {
    const own = this.changed.list(path);
    const inherited = this.showsBase(path) && this.base.find(path) ? this.base.list(path) : [];
    return [...own, ...inherited.filter((name) => this.layerOf([...path, name]) === this.base)];
  }

  read(path: Path, position: number, length: number): Uint8Array {
    return (this.layerOf(path) ?? this.changed).read(path, position, length);
  }

  write(path: Path, position: number, bytes: Uint8Array, date: number): void {
    this.copyUp(path).write(path, position, bytes, date);
  }

  resize(path: Path, size: number, date: number): void {
    this.copyUp(path, size).resize(path, size, date);
  }

  create(path: Path, isDirectory: boolean, date: number): void {
    this.copyUp(path.slice(0, -1)).create(path, isDirectory, date);
  }

  remove(path: Path): void {
    if (this.changed.find(path)) this.changed.remove(path);
    this.hidden.set(foldCase(path.join('/')), true);
  }

  rename(from: Path, to: Path): void {
    this.copyTree(from);
    this.copyUp(to.slice(0, -1)).rename(from, to);
    this.hidden.set(foldCase(from.join('/')), true);
  }

  setAttributes(path: Path, attributes: Partial<Attributes>): void {
    this.copyUp(path).setAttributes(path, attributes);
  }

  unsaved(): Path[] {
    return this.changed.unsaved();
  }

  refresh(occasion: object): void {
    this.base.refresh?.(occasion);
  }

  preview(): ReadableStorage {
    const { base, changed, hidden } = this;
    return new OverlayStorage(base.preview?.() ?? base, changed, hidden);
  }

  private showsBase(path: Path): boolean {
    return !path.some((_, last) => this.hidden.has(foldCase(path.slice(0, last + 1).join('/'))));
  }

  private layerOf(path: Path): ReadableStorage | null {
    if (path.length > 0 && this.changed.find(path)) return this.changed;
    return this.showsBase(path) ? this.base : null;
  }

  /**
   * Brings an object and the directories above it into memory, with up to `length` of its bytes.
   */
  private copyUp(path: Path, length = Infinity): Storage {
    const { changed, base } = this;
    const entry = path.length > 0 && this.layerOf(path) === base ? base.find(path) : null;
    if (!entry) return changed;
    const { isDirectory, size, date, protection, comment } = entry;
    if (Math.min(size, length) > MEMORY_VOLUME_SIZE) throw new DosError(ERROR.DISK_FULL);
    const bytes = isDirectory ? null : base.read(path, 0, Math.min(size, length));
    this.copyUp(path.slice(0, -1)).create(path, isDirectory, date);
    if (bytes) changed.write(path, 0, bytes, date);
    changed.setAttributes(path, { protection, comment });
    return changed;
  }

  private copyTree(path: Path): void {
    this.copyUp(path);
    if (path.length >= MAX_PATH_DEPTH || !this.find(path)?.isDirectory) return;
    for (const name of this.list(path)) this.copyTree([...path, name]);
  }
}
