import { Table, type TableState } from '../../../machine/checkpoint';

type Children = Map<string, Set<string>>;

export function parentKey(key: string): string {
  return key.slice(0, key.lastIndexOf('/'));
}

function link(children: Children, key: string): void {
  if (key)
    children.set(parentKey(key), (children.get(parentKey(key)) ?? new Set<string>()).add(key));
}

/** A table by paths such as `/a/b`, with an empty one for the root. It knows what is below each. */
export class PathTable<Value> extends Table<string, Value> {
  /** No part of the state. It is built when it is first needed after a restore. */
  private children: Children | null = null;

  /** In the table's order. */
  childrenOf(key: string): string[] {
    if (!this.children) {
      this.children = new Map();
      for (const each of this.keys()) link(this.children, each);
    }
    return [...(this.children.get(key) ?? [])];
  }

  /** A key and all below it, each before its children. */
  treeOf(key: string): string[] {
    const tree = [key];
    for (const each of tree) for (const child of this.childrenOf(each)) tree.push(child);
    return tree;
  }

  override set(key: string, value: Value): this {
    if (this.children && !this.has(key)) link(this.children, key);
    return super.set(key, value);
  }

  override delete(key: string): boolean {
    const siblings = this.children?.get(parentKey(key));
    siblings?.delete(key);
    if (siblings?.size === 0) this.children?.delete(parentKey(key));
    return super.delete(key);
  }

  override clear(): void {
    this.children = null;
    super.clear();
  }

  override restore(state: TableState<string, Value>): void {
    this.children = null;
    super.restore(state);
  }
}
