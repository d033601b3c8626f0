export class Counters {
  private values: Float64Array;

  constructor(saved?: Float64Array) {
    this.values = saved?.slice() ?? new Float64Array();
  }

  of(index: number): number {
    return this.values[index] ?? 0;
  }

  add(index: number, amount: number): void {
    if (index >= this.values.length) {
      const grown = new Float64Array(Math.ceil(index * 1.25) + 256);
      grown.set(this.values);
      this.values = grown;
    }
    this.values[index] = this.of(index) + amount;
  }

  save(): Float64Array {
    return this.values.slice();
  }
}
