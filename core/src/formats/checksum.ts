const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** Tells one version of a file or a text from another (FNV-1a). It is no guard against forgery. */
export function checksumOf(data: Uint8Array | string): string {
  const bytes = typeof data === 'string' ? new TextEncoder().encode(data) : data;
  let hash = FNV_OFFSET;
  for (const byte of bytes) hash = Math.imul(hash ^ byte, FNV_PRIME);
  return `${(hash >>> 0).toString(16).padStart(8, '0')}-${bytes.length}`;
}
