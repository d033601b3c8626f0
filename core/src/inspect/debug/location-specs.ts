/** Parses and resolves location specs, such as `main+$12` or `parser.c:120`. */
import { hex } from '../../abi/memory';
import { earliestLine } from '../../debuginfo/debug-info';
import { readableName } from '../../debuginfo/names';
import { sameName } from '../../os/dos/handlers/storage/storage';
import { parseNumber } from '../code';
import type { KnownModule, Location } from './modules';

export interface SymbolName {
  readonly kind: 'symbol';
  /** Without a module name, any module may have the symbol. */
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

/** Finds where the code of a line begins, or else that of the next line that has any. */
function findLine(modules: readonly KnownModule[], file: string, line: number): Location[] {
  const starts = modules.flatMap((module) =>
    module.debugInfo.findLine(file, line).map((start) => ({ ...start, module })),
  );
  return earliestLine(starts).map(({ module, segment, offset }) => ({
    module,
    hunk: segment,
    offset,
  }));
}

export function modulesNamed(modules: readonly KnownModule[], name?: string): KnownModule[] {
  return modules.filter((module) => name === undefined || sameName(module.name, name));
}

function candidates(modules: readonly KnownModule[], spec: LocationSpec): Location[] {
  switch (spec.kind) {
    case 'address':
      return [];
    case 'line':
      return findLine(modules, spec.file, spec.line);
    case 'hunk':
      return modulesNamed(modules, spec.module).map((module) => ({ ...spec, module }));
    case 'symbol':
      return modulesNamed(modules, spec.module).flatMap((module) =>
        module.debugInfo
          .findName(spec.symbol)
          .map(({ segment, offset }) => ({ module, hunk: segment, offset: offset + spec.offset })),
      );
  }
}

/** Finds every location in these modules that matches a spec. An address matches none. */
export function findLocations(modules: readonly KnownModule[], spec: LocationSpec): Location[] {
  return candidates(modules, spec).filter(
    ({ module, hunk, offset }) => offset < (module.hunks[hunk]?.size ?? 0),
  );
}

function plus(offset: number): string {
  return offset === 0 ? '' : `+${hex(offset, 1)}`;
}

export function nameByHunk({ module, hunk, offset }: Location): string {
  return `${module.name}/hunk ${hunk}${plus(offset)}`;
}

/** Formats a location as a symbol and an offset. The result is empty if no symbol precedes it. */
export function symbolAndOffset({ module, hunk, offset }: Location): string {
  const symbol = module.debugInfo.labelAt(hunk, offset);
  return symbol ? readableName(symbol.name) + plus(offset - symbol.offset) : '';
}

/**
 * Returns a spec that resolves to just this location. It prefers a symbol, which outlasts a
 * rebuild, unless two static functions share the name.
 */
export function stableSpecOf(location: Location): string {
  const { module, hunk, offset } = location;
  const bySymbol = `${module.name}/${symbolAndOffset(location)}`;
  const [found, ...others] = findLocations([module], parseLocationSpec(bySymbol));
  const isExact = others.length === 0 && found?.hunk === hunk && found.offset === offset;
  return isExact ? bySymbol : nameByHunk(location);
}
