/** The hash of nothing. */
export const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** The 32-bit FNV-1a hash. With an earlier hash as `start`, it goes on from there. */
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
