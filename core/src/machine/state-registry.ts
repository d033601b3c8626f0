import type { Stateful } from './checkpoint';

export function isStateful(value: unknown): value is Stateful<unknown> {
  return typeof value === 'object' && value !== null && 'save' in value && 'restore' in value;
}

/**
 * Everything that a checkpoint holds. Each device, module, check and recorder adds its own state
 * while the system is built. Parts are restored in the order in which they were added.
 */
export class StateRegistry implements Stateful<readonly unknown[]> {
  private readonly parts = new Set<Stateful<unknown>>();
  private readonly restoreListeners: (() => void)[] = [];
  private hasSaved = false;

  /** A part that is added twice is still saved once. */
  add<Part extends Stateful<unknown>>(part: Part): Part {
    if (this.hasSaved) throw new Error('State must be registered before the first checkpoint');
    this.parts.add(part);
    return part;
  }

  /** Adds each field that can be saved, such as a Cell or a Table, so that none is forgotten. */
  addFieldsOf<Owner extends object>(owner: Owner): Owner {
    for (const field of Object.values(owner)) if (isStateful(field)) this.add(field);
    return owner;
  }

  /** A cache of something in the state uses this to drop what it has. */
  onRestore(listener: () => void): void {
    this.restoreListeners.push(listener);
  }

  has(part: Stateful<unknown>): boolean {
    return this.parts.has(part);
  }

  save(): readonly unknown[] {
    this.hasSaved = true;
    return [...this.parts].map((part) => part.save());
  }

  restore(states: readonly unknown[]): void {
    if (states.length !== this.parts.size)
      throw new Error('The checkpoint is from a system that has other parts');
    [...this.parts].forEach((part, index) => part.restore(states[index]));
    for (const listener of this.restoreListeners) listener();
  }
}
