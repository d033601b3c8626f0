/** Turns the symbol of a C++ function or variable back into its name in the source. */
import { unlessDamaged } from '../../formats/format-error';
import { parseGnu2 } from './gnu2';
import { parseItanium } from './itanium';
import { print } from './printer';
import type { Node } from './tree';

const MAX_SYMBOL_LENGTH = 4096;
const MAX_CACHED = 10_000;
/** In a hunk file, every symbol has an underscore more. */
const ITANIUM_PREFIX = /^__?Z/;
const LIKE_GNU2 = /__[\dCFQt]|^__?[$.]_/;

export interface Demangled {
  /** An example is `List<int>::add(int) const`. */
  readonly signature: string;
  /** An example is `List<int>::add`. */
  readonly name: string;
  /** An example is `List::add`. */
  readonly bareName: string;
}

/** The same few frames are named again for every finding and every update of a view. */
const cache = new Map<string, Demangled | undefined>();

/** Returns undefined for a symbol that is not mangled, or not in a way that is known. */
export function demangle(symbol: string): Demangled | undefined {
  if (symbol.length > MAX_SYMBOL_LENGTH) return undefined;
  if (!ITANIUM_PREFIX.test(symbol) && !LIKE_GNU2.test(symbol)) return undefined;
  if (cache.size > MAX_CACHED) cache.clear();
  if (!cache.has(symbol))
    cache.set(
      symbol,
      unlessDamaged(() => describe(parse(symbol))),
    );
  return cache.get(symbol);
}

function parse(symbol: string): Node {
  // gcc 2.95 makes hunk files only, so its symbols always have the further underscore.
  const asGnu2 = (): Node => parseGnu2(symbol.startsWith('_') ? symbol.slice(1) : '');
  if (!ITANIUM_PREFIX.test(symbol)) return asGnu2();
  return unlessDamaged(() => parseItanium(symbol.replace(ITANIUM_PREFIX, ''))) ?? asGnu2();
}

function describe(node: Node): Demangled {
  const signature = print(node);
  const name = (typeof node !== 'string' && node.kind === 'function' && node.name) || node;
  return { signature, name: print(name), bareName: print(name, false) };
}
