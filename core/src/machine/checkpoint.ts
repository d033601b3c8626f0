/**
 * A part of the machine that can be put back to an earlier moment. Its state is plain data that
 * nothing changes after `save`, so checkpoints may share it.
 */
export interface Stateful<State> {
  save(): State;
  restore(state: State): void;
}

type Parts = Record<string, Stateful<unknown>>;
export type StateOf<P extends Parts> = { readonly [Name in keyof P]: ReturnType<P[Name]['save']> };

/** Makes one stateful thing of several. */
export function combine<P extends Parts>(parts: P): Stateful<StateOf<P>> {
  const entries = Object.entries(parts);
  return {
    save: () =>
      Object.fromEntries(entries.map(([name, part]) => [name, part.save()])) as StateOf<P>,
    restore: (state) => entries.forEach(([name, part]) => part.restore(state[name])),
  };
}

/** One value that is replaced and never modified. */
export class Cell<Value> implements Stateful<Value> {
  constructor(public value: Value) {}

  save(): Value {
    return this.value;
  }

  restore(value: Value): void {
    this.value = value;
  }
}

/** Keys in the order in which they were set. A value of `undefined` deletes its key. */
interface Changes<Key, Value> {
  readonly keys: Key[];
  readonly values: (Value | undefined)[];
}

/** The changes that turn an empty table into this one. Checkpoints share all but the last. */
export type TableState<Key, Value> = readonly Changes<Key, Value>[];

const MAX_LAYERS = 128;
/** A restore goes through every entry of every layer, so they must not far outnumber the keys. */
const MAX_ENTRIES_PER_KEY = 1.2;

/** A map whose values are replaced and never modified. Saving it costs only what has changed. */
export class Table<Key, Value> extends Map<Key, Value> implements Stateful<TableState<Key, Value>> {
  private saved: TableState<Key, Value> = [];
  /** Since the last save or restore. Null when it is time for a whole copy. */
  private changes: Changes<Key, Value> | null = null;
  private room = 0;

  override set(key: Key, value: Value): this {
    if (this.changes) this.note(this.changes, key, value);
    return super.set(key, value);
  }

  override delete(key: Key): boolean {
    const existed = super.delete(key);
    if (existed && this.changes) this.note(this.changes, key, undefined);
    return existed;
  }

  override clear(): void {
    this.changes = null;
    super.clear();
  }

  save(): TableState<Key, Value> {
    const { changes, saved } = this;
    if (changes?.keys.length === 0) return saved;
    return this.startFrom(
      changes && saved.length < MAX_LAYERS
        ? [...saved, changes]
        : [{ keys: [...this.keys()], values: [...this.values()] }],
    );
  }

  restore(state: TableState<Key, Value>): void {
    if (state === this.saved && this.changes?.keys.length === 0) return;
    super.clear();
    for (const { keys, values } of state) {
      for (let index = 0; index < keys.length; index++) {
        const [key, value] = [keys[index] as Key, values[index]];
        if (value === undefined) super.delete(key);
        else super.set(key, value);
      }
    }
    this.startFrom(state);
  }

  private startFrom(state: TableState<Key, Value>): TableState<Key, Value> {
    this.changes = { keys: [], values: [] };
    this.room =
      MAX_ENTRIES_PER_KEY * this.size - state.reduce((sum, { keys }) => sum + keys.length, 0);
    return (this.saved = state);
  }

  private note(changes: Changes<Key, Value>, key: Key, value: Value | undefined): void {
    changes.values.push(value);
    if (changes.keys.push(key) > this.room) this.changes = null;
  }
}
