import { Table, type TableState } from '../../../machine/checkpoint';
import type { Claim, VolumePath } from '../state';

type Held = Claim | 'console';

function keyOf({ volume, path }: VolumePath, isExclusive: boolean): string {
  return `${volume} ${isExclusive} ${path.join('/')}`;
}

function isSameClaim(a: Held | undefined, b: Held): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return false;
  return a.path === b.path && a.volume === b.volume && a.isExclusive === b.isExclusive;
}

/**
 * Holds locks or open files, with a count for each path: a program that leaks one in a loop has
 * very many.
 */
export class Claims<Value extends Held> extends Table<number, Value> {
  private readonly counts = new Map<string, number>();

  countOn(volumePath: VolumePath, isExclusive: boolean): number {
    return this.counts.get(keyOf(volumePath, isExclusive)) ?? 0;
  }

  override set(key: number, claim: Value): this {
    const old = this.get(key);
    // Each Read and Write comes here, only to move a file's position.
    if (!isSameClaim(old, claim)) {
      this.count(old, -1);
      this.count(claim, 1);
    }
    return super.set(key, claim);
  }

  override delete(key: number): boolean {
    this.count(this.get(key), -1);
    return super.delete(key);
  }

  override clear(): void {
    this.counts.clear();
    super.clear();
  }

  override restore(state: TableState<number, Value>): void {
    super.restore(state);
    this.counts.clear();
    for (const claim of this.values()) this.count(claim, 1);
  }

  private count(claim: Held | undefined, change: 1 | -1): void {
    if (typeof claim !== 'object') return;
    const key = keyOf(claim, claim.isExclusive);
    const count = (this.counts.get(key) ?? 0) + change;
    if (count > 0) this.counts.set(key, count);
    else this.counts.delete(key);
  }
}
