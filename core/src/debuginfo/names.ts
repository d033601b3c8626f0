/** Turns the names in debug data into what a user reads, and compares them with what a user types. */
import { demangle } from './demangle/demangle';

/** elf2hunk puts each symbol's size after its name, in hexadecimal. */
const SIZE_SUFFIX = /(?<=.)@([\da-f]{1,8})$/;
/** gcc adds these to the copies and parts of a function that it makes as it optimises. */
const CLONE_SUFFIX = /\.(constprop|isra|part|cold|lto_priv|localalias)(\.|$)/;

/** Returns the size that elf2hunk has put into a symbol's name, if it has. */
export function sizeInName(symbol: string): number | undefined {
  const [, digits] = SIZE_SUFFIX.exec(symbol) ?? [];
  return digits === undefined ? undefined : parseInt(digits, 16);
}

export function withoutSize(symbol: string): string {
  return symbol.includes('@') ? symbol.replace(SIZE_SUFFIX, '') : symbol;
}

function withoutSuffixes(symbol: string): string {
  const name = withoutSize(symbol);
  const end = name.search(CLONE_SUFFIX);
  return end > 0 ? name.slice(0, end) : name;
}

/** Demangles a symbol, and drops what tools have appended. A C compiler's prefix stays. */
export function readableName(symbol: string): string {
  const name = withoutSuffixes(symbol);
  return demangle(name)?.signature ?? name;
}

/** Lists the ways to write a symbol. A C++ name may lack its parameters and template arguments. */
export function spellingsOf(symbol: string): string[] {
  const name = withoutSuffixes(symbol);
  const demangled = demangle(name);
  const unprefixed = [symbol, name].map((each) => each.replace(/^[_@]/, ''));
  const inSource = demangled ? [demangled.signature, demangled.name, demangled.bareName] : [];
  return [...new Set([symbol, name, ...unprefixed, ...inSource])];
}

/** C compilers put `_` or `@` before each name, which the user need not type. */
export function matchesSymbol(symbol: string, typed: string): boolean {
  if (!symbol.includes(typed)) return false;
  const name = withoutSize(symbol);
  return symbol === typed || name === typed || name === `_${typed}` || name === `@${typed}`;
}

/** Returns a test that accepts every spelling, and that is quick to reject most symbols. */
export function spellingMatcher(typed: string): (symbol: string) => boolean {
  // Mangling keeps the identifier that a name ends in. An operator has none.
  const [, last = ''] = /(\w+)$/.exec(typed.split(/[(<]/)[0] ?? '') ?? [];
  const word = typed.includes('operator') ? '' : last;
  // The cold part of a function is never called, so a breakpoint on its name must not stop there.
  return (symbol) =>
    symbol === typed ||
    (symbol.includes(word) && !symbol.includes('.cold') && spellingsOf(symbol).includes(typed));
}

/** The user may leave out leading folders. Case and the kind of separator do not matter. */
export function matchesPath(path: string, typed: string): boolean {
  const [whole = '', end = ''] = [path, typed].map((each) =>
    each.toLowerCase().replace(/[\\:]/g, '/'),
  );
  return `/${whole}`.endsWith(end.startsWith('/') ? end : `/${end}`);
}
