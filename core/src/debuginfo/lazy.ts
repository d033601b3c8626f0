/** Returns a function that computes a value when it is first called, and then remembers it. */
export function lazy<T>(compute: () => T): () => T {
  let known: { readonly value: T } | undefined;
  return () => (known ??= { value: compute() }).value;
}

/** Adds a property to an object, whose value `get` supplies whenever it is read. */
export function withLazy<const Fields extends object, Key extends string, T>(
  fields: Fields,
  key: Key,
  get: () => T,
): Fields & Readonly<Record<Key, T>> {
  return Object.defineProperty(fields, key, { get, enumerable: true }) as Fields & Record<Key, T>;
}
