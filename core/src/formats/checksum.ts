/** FNV-1a's offset basis is the hash of no data. */
export const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** Computes the 32-bit FNV-1a hash. To extend an earlier hash, pass it as `start`. */
export function fnv1a(values: Iterable<number>, start = FNV_OFFSET): number {
  let hash = start;
  for (const value of values) hash = Math.imul(hash ^ value, FNV_PRIME);
  return hash >>> 0;
}

/** Tells one version of a file or a text from another. It is no guard against forgery. */
export function checksumOf(data: Uint8Array | string): string {
  const bytes = typeof data === 'string' ? new TextEncoder().encode(data) : data;
  return `${fnv1a(bytes).toString(16).padStart(8, '0')}-${bytes.length}`;
}
