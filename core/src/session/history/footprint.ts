/** Rough sizes in a JavaScript heap. */
const OBJECT_BYTES = 48;
const SLOT_BYTES = 24;
/** A longer array is not looked into, and each element is taken to be a small record. */
const LONG_ARRAY = 1024;
const RECORD_BYTES = 128;

function isLeaf(value: object): boolean {
  return ArrayBuffer.isView(value) || (Array.isArray(value) && value.length > LONG_ARRAY);
}

function leafBytes(value: object): number {
  return ArrayBuffer.isView(value) ? value.byteLength : (value as unknown[]).length * RECORD_BYTES;
}

function partsOf(value: object): Iterable<unknown> {
  return value instanceof Map || value instanceof Set ? value.values() : Object.values(value);
}

/** Estimates the memory that some pieces of plain data hold, counting what they share once. */
export class Footprint {
  bytes = 0;
  private readonly references = new Map<object, number>();

  /** `onUnused` is told of each array of bytes or long array that no piece holds any more. */
  constructor(private readonly onUnused: (leaf: object) => void) {}

  add(value: unknown): void {
    this.change(value, 1);
  }

  /** It must have been added, and must not have changed since. */
  remove(value: unknown): void {
    this.change(value, -1);
  }

  private change(value: unknown, by: 1 | -1): void {
    if (typeof value === 'string') this.bytes += by * value.length;
    if (typeof value !== 'object' || value === null) return;
    const before = this.references.get(value) ?? 0;
    if (before + by > 0) this.references.set(value, before + by);
    else this.references.delete(value);
    if (before > 0 && before + by > 0) return;

    this.bytes += by * OBJECT_BYTES;
    if (isLeaf(value)) {
      this.bytes += by * leafBytes(value);
      if (by < 0) this.onUnused(value);
      return;
    }
    for (const part of partsOf(value)) {
      this.bytes += by * SLOT_BYTES;
      this.change(part, by);
    }
  }
}
