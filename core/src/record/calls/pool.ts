/** Interns values: it keeps each one once, and gives it a number. */
export class Pool<T> {
  readonly values: T[] = [];
  private readonly ids = new Map<T, number>();
  /**
   * This gives, for each id, the one that was asked for next. Programs loop, so it is a good guess.
   */
  private readonly followers: number[] = [];
  private last = 0;

  idOf(value: T): number {
    const guess = this.followers[this.last] ?? 0;
    if (this.values[guess] === value) return (this.last = guess);
    return (this.last = this.followers[this.last] = this.lookUp(value));
  }

  /** Frees what is needed only for adding values. */
  forgetIds(): void {
    this.ids.clear();
    this.followers.length = this.last = 0;
  }

  private lookUp(value: T): number {
    let id = this.ids.get(value);
    if (id === undefined) this.ids.set(value, (id = this.values.push(value) - 1));
    return id;
  }
}
