/** The fixed codes of the Itanium C++ ABI's mangling. */
import { nested, type Node } from './tree';

function table<T>(entries: Record<string, T>): ReadonlyMap<string, T> {
  return new Map(Object.entries(entries));
}

export const BUILT_IN_TYPES = table({
  ...{ v: 'void', b: 'bool', w: 'wchar_t', z: '...', c: 'char', a: 'signed char' },
  ...{ s: 'short', i: 'int', l: 'long', x: 'long long', n: '__int128' },
  ...{ h: 'unsigned char', t: 'unsigned short', j: 'unsigned int', m: 'unsigned long' },
  ...{ y: 'unsigned long long', o: 'unsigned __int128' },
  ...{ f: 'float', d: 'double', e: 'long double', g: '__float128' },
  ...{ Du: 'char8_t', Ds: 'char16_t', Di: 'char32_t' },
  ...{ Da: 'auto', Dc: 'decltype(auto)', Dn: 'decltype(nullptr)' },
});

export const LITERAL_SUFFIXES = table({
  ...{ int: '', long: 'l', 'long long': 'll' },
  ...{ 'unsigned int': 'u', 'unsigned long': 'ul', 'unsigned long long': 'ull' },
});

/** Each text follows the word `operator`. */
export const OPERATORS = table({
  ...{ nw: ' new', na: ' new[]', dl: ' delete', da: ' delete[]', aw: ' co_await' },
  ...{ ps: '+', ng: '-', ad: '&', de: '*', co: '~', nt: '!', pp: '++', mm: '--' },
  ...{ pl: '+', mi: '-', ml: '*', dv: '/', rm: '%', an: '&', or: '|', eo: '^', ls: '<<', rs: '>>' },
  ...{ aS: '=', pL: '+=', mI: '-=', mL: '*=', dV: '/=', rM: '%=' },
  ...{ aN: '&=', oR: '|=', eO: '^=', lS: '<<=', rS: '>>=' },
  ...{ eq: '==', ne: '!=', lt: '<', gt: '>', le: '<=', ge: '>=', ss: '<=>', aa: '&&', oo: '||' },
  ...{ cm: ',', pm: '->*', pt: '->', cl: '()', ix: '[]' },
});

function ofChar(name: string, ...further: Node[]): Node {
  return { kind: 'template', name: nested('std', name), args: ['char', ...further] };
}

const TRAITS = ofChar('char_traits');

/** Each letter follows an S. */
export const ABBREVIATIONS = table({
  a: nested('std', 'allocator'),
  b: nested('std', 'basic_string'),
  s: ofChar('basic_string', TRAITS, ofChar('allocator')),
  i: ofChar('basic_istream', TRAITS),
  o: ofChar('basic_ostream', TRAITS),
  d: ofChar('basic_iostream', TRAITS),
});
