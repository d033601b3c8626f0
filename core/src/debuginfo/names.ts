/** Compares the names in debug data with what a user types. */

/** C compilers put `_` or `@` before each name, which the user need not type. */
export function matchesSymbol(name: string, typed: string): boolean {
  return name === typed || name === `_${typed}` || name === `@${typed}`;
}

/** The user may leave out leading folders. Case and the kind of separator do not matter. */
export function matchesPath(path: string, typed: string): boolean {
  const [whole = '', end = ''] = [path, typed].map((each) =>
    each.toLowerCase().replace(/[\\:]/g, '/'),
  );
  return `/${whole}`.endsWith(end.startsWith('/') ? end : `/${end}`);
}
