/** How a place in a program is written, such as `main+$12` or `parser.c:120`, and where it leads. */
import { hex } from '../../abi/memory';
import { entryAt, type LineEntry } from '../../formats/executable';
import { sameName } from '../../os/dos/handlers/storage/storage';
import { isSymbol, parseNumber } from '../code';
import type { Hunk, KnownModule, Location } from './modules';

export interface SymbolName {
  readonly kind: 'symbol';
  /** Without it, any module may have the symbol. */
  readonly module?: string;
  readonly symbol: string;
  readonly offset: number;
}

export type LocationSpec =
  | { readonly kind: 'address'; readonly address: number }
  | { readonly kind: 'line'; readonly file: string; readonly line: number }
  | {
      readonly kind: 'hunk';
      readonly module: string;
      readonly hunk: number;
      readonly offset: number;
    }
  | SymbolName;

export function parseLocationSpec(text: string): LocationSpec {
  const address = parseNumber(text);
  if (address !== null) return { kind: 'address', address: address >>> 0 };
  const [, file, line] = /^(.+):(\d+)$/.exec(text) ?? [];
  if (file) return { kind: 'line', file, line: Number(line) };
  const [, before = text, after = ''] = /^(.+)\+\s*([$\w]+)$/.exec(text) ?? [];
  const distance = parseNumber(after);
  const [whole, offset] = distance === null ? [text, 0] : [before.trimEnd(), distance];
  const [, module, symbol = whole] = /^(.+)\/(.+)$/.exec(whole) ?? [];
  const [, hunk] = /^hunk (\d+)$/.exec(symbol) ?? [];
  return module && hunk
    ? { kind: 'hunk', module, hunk: Number(hunk), offset }
    : { kind: 'symbol', module, symbol, offset };
}

/** A hunk's debug data is searched at every update of the list of breakpoints, and may be large. */
const searches = new WeakMap<Hunk, Map<string, unknown>>();
const MAX_SEARCHES = 1024;

function remembered<T>(hunk: Hunk, key: string, search: () => T): T {
  let known = searches.get(hunk);
  if (!known || known.size > MAX_SEARCHES) searches.set(hunk, (known = new Map<string, unknown>()));
  if (!known.has(key)) known.set(key, search());
  return known.get(key) as T;
}

function searchHunks<T extends { offset: number }>(
  modules: readonly KnownModule[],
  key: string,
  search: (hunk: Hunk) => readonly T[],
): (Location & { entry: T })[] {
  return modules.flatMap((module) =>
    module.hunks.flatMap((data, hunk) =>
      remembered(data, key, () => search(data)).map((entry) => ({
        module,
        hunk,
        offset: entry.offset,
        entry,
      })),
    ),
  );
}

/** The folders before the file's own name may be left out. */
function isFile(path: string, wanted: string): boolean {
  const [whole = '', end = ''] = [path, wanted].map((each) =>
    each.toLowerCase().replace(/[\\:]/g, '/'),
  );
  return `/${whole}`.endsWith(end.startsWith('/') ? end : `/${end}`);
}

/** Where the code of a line begins, or that of the next line that has any. */
function findLine(modules: readonly KnownModule[], file: string, line: number): Location[] {
  const begins = (entry: LineEntry, before: LineEntry | undefined): boolean =>
    entry.line >= line && entry.line !== before?.line && isFile(entry.file, file);
  const nearest = <T>(starts: readonly T[], lineOf: (start: T) => number): T[] => {
    const least = starts.reduce((so, start) => Math.min(so, lineOf(start)), Infinity);
    return starts.filter((start) => lineOf(start) === least);
  };
  const inEachHunk = searchHunks(modules, `line ${file}:${line}`, ({ lines }) =>
    nearest(
      lines.filter((entry, index) => begins(entry, lines[index - 1])),
      (entry) => entry.line,
    ),
  );
  return nearest(inEachHunk, ({ entry }) => entry.line);
}

export function modulesNamed(modules: readonly KnownModule[], name?: string): KnownModule[] {
  return modules.filter((module) => name === undefined || sameName(module.name, name));
}

function candidates(modules: readonly KnownModule[], name: LocationSpec): Location[] {
  switch (name.kind) {
    case 'address':
      return [];
    case 'line':
      return findLine(modules, name.file, name.line);
    case 'hunk':
      return modulesNamed(modules, name.module).map((module) => ({ ...name, module }));
    case 'symbol':
      return searchHunks(modulesNamed(modules, name.module), `symbol ${name.symbol}`, (hunk) =>
        hunk.symbols.filter((symbol) => isSymbol(symbol.name, name.symbol)),
      ).map((start) => ({ ...start, offset: start.offset + name.offset }));
  }
}

/** Wherever these modules have the place. An address belongs to none. */
export function findLocations(modules: readonly KnownModule[], name: LocationSpec): Location[] {
  return candidates(modules, name).filter(
    ({ module, hunk, offset }) => offset < (module.hunks[hunk]?.size ?? 0),
  );
}

function plus(offset: number): string {
  return offset === 0 ? '' : `+${hex(offset, 1)}`;
}

export function nameByHunk({ module, hunk, offset }: Location): string {
  return `${module.name}/hunk ${hunk}${plus(offset)}`;
}

/** The symbol before a location and the distance from it, or nothing if there is no such symbol. */
export function symbolAndOffset({ module, hunk, offset }: Location): string {
  const symbol = entryAt(module.hunks[hunk]?.symbols ?? [], offset);
  return symbol ? symbol.name + plus(offset - symbol.offset) : '';
}

/**
 * The name that leads back to just this location. One by symbol outlasts a rebuild, but two static
 * functions may share theirs.
 */
export function lastingName(location: Location): string {
  const { module, hunk, offset } = location;
  const bySymbol = `${module.name}/${symbolAndOffset(location)}`;
  const [found, ...others] = findLocations([module], parseLocationSpec(bySymbol));
  const isExact = others.length === 0 && found?.hunk === hunk && found.offset === offset;
  return isExact ? bySymbol : nameByHunk(location);
}
