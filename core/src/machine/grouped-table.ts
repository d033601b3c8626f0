import { Table, type TableState } from './checkpoint';

const NONE: ReadonlySet<never> = new Set();

/** A table whose keys fall into groups. Finding those of one group takes no look at the others. */
export class GroupedTable<Key, Value, Group> extends Table<Key, Value> {
  /** No part of the state. It is built when it is first needed after a restore. */
  private groups: Map<Group, Set<Key>> | null = null;

  constructor(private readonly groupOf: (key: Key) => Group) {
    super();
  }

  /** In the table's order. The set is good until the table next changes. */
  keysIn(group: Group): ReadonlySet<Key> {
    if (!this.groups) {
      this.groups = new Map();
      for (const key of this.keys()) this.join(this.groups, key);
    }
    return this.groups.get(group) ?? NONE;
  }

  override set(key: Key, value: Value): this {
    if (this.groups && !this.has(key)) this.join(this.groups, key);
    return super.set(key, value);
  }

  override delete(key: Key): boolean {
    const existed = super.delete(key);
    if (existed && this.groups) this.leave(this.groups, key);
    return existed;
  }

  override clear(): void {
    this.groups = null;
    super.clear();
  }

  override restore(state: TableState<Key, Value>): void {
    this.groups = null;
    super.restore(state);
  }

  private join(groups: Map<Group, Set<Key>>, key: Key): void {
    const group = this.groupOf(key);
    groups.set(group, (groups.get(group) ?? new Set<Key>()).add(key));
  }

  private leave(groups: Map<Group, Set<Key>>, key: Key): void {
    const group = this.groupOf(key);
    const keys = groups.get(group);
    if (keys?.size === 1) groups.delete(group);
    else keys?.delete(key);
  }
}
