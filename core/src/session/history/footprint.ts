/** These are rough sizes in a JavaScript heap. */
const OBJECT_BYTES = 48;
const SLOT_BYTES = 24;
/** A longer array is only sampled, and each element counts as at least a small record. */
const LONG_ARRAY = 1024;
const SAMPLE = 16;
const RECORD_BYTES = 128;

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function isLeaf(value: object): boolean {
  return ArrayBuffer.isView(value) || (Array.isArray(value) && value.length > LONG_ARRAY);
}

function leafBytes(value: object): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  const records = value as unknown[];
  return records.length * Math.max(RECORD_BYTES, nestedBytes(records));
}

/**
 * Estimates the bytes that one record refers to and its neighbours do not. Most blocks share their
 * backtraces, but each has its own while a program keeps loading code.
 */
function nestedBytes(records: readonly unknown[]): number {
  const seen = new Set<unknown>();
  const bytesBelow = (value: unknown): number => {
    let bytes = 0;
    for (const part of isObject(value) && !isLeaf(value) ? partsOf(value) : []) {
      if (!isObject(part) || isLeaf(part) || seen.has(part)) continue;
      seen.add(part);
      const slots = [...partsOf(part)].length;
      bytes += OBJECT_BYTES + slots * SLOT_BYTES + bytesBelow(part);
    }
    return bytes;
  };
  const bytesOfSample = (start: number): number =>
    records.slice(start, start + SAMPLE).reduce<number>((sum, each) => sum + bytesBelow(each), 0);
  const middle = records.length >> 1;
  // The first sample marks the shared objects as seen, so that the second does not count them.
  bytesOfSample(middle - SAMPLE);
  return Math.round(bytesOfSample(middle) / SAMPLE);
}

function partsOf(value: object): Iterable<unknown> {
  return value instanceof Map || value instanceof Set ? value.values() : Object.values(value);
}

/** Estimates the memory that some pieces of plain data hold, counting what they share once. */
export class Footprint {
  bytes = 0;
  private readonly references = new Map<object, number>();

  /** `onUnused` is called with each typed array or long array that nothing refers to any more. */
  constructor(private readonly onUnused: (leaf: object) => void) {}

  add(value: unknown): void {
    this.change(value, 1);
  }

  /** The value must have been added, and must not have changed since. */
  remove(value: unknown): void {
    this.change(value, -1);
  }

  private change(value: unknown, by: 1 | -1): void {
    if (typeof value === 'string') this.bytes += by * value.length;
    if (!isObject(value)) return;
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
