/** Splits a C expression into tokens. */
import { ValueError } from '../value';

export interface Token {
  readonly kind: 'number' | 'name' | 'dollar' | 'character' | 'string' | 'operator' | 'end';
  readonly text: string;
  /** This counts from 1. */
  readonly column: number;
}

/** The first pattern that matches wins. */
const PATTERNS: readonly (readonly [Token['kind'], RegExp])[] = [
  // A file's name before `::` is one token, with or without quotes.
  ['name', /'[^']+'(?=\s*::)|\w+\.(?:c|cc|cpp|cxx|h|hpp|library|device)(?=\s*::)/iy],
  ['number', /0x(?:p[+-]|[\w.])*|\.?\d(?:e[+-]|[\w.])*/iy],
  ['name', /[a-z_]\w*/iy],
  ['dollar', /\$\w+/y],
  ['character', /'(?:[^'\\]|\\.)*'/sy],
  ['string', /"(?:[^"\\]|\\.)*"/sy],
  ['operator', /->|::|&&|\|\||\+\+|--|(?:<<|>>|[-+*/%&|^<>=!])=?|[~?:,.@()[\]]/y],
];
const SPACE = /\s*/y;
const CHANGING = /^(?:\+\+|--|(?:<<|>>|[-+*/%&|^])?=)$/;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

function tokenAt(source: string, at: number): Token {
  const column = at + 1;
  for (const [kind, pattern] of PATTERNS) {
    const text = matchAt(pattern, source, at);
    if (text === undefined) continue;
    if (kind !== 'operator' || !CHANGING.test(text)) return { kind, text, column };
    const hint = text === '=' ? '. To compare, write ==' : '';
    throw new ValueError(`${text} would change the program${hint}`, column);
  }
  const char = source.charAt(at);
  const isQuote = char === '"' || char === "'";
  throw new ValueError(
    isQuote ? `The closing ${char} is missing` : `${JSON.stringify(char)} has no meaning here`,
    column,
  );
}

export function tokensOf(source: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; ;) {
    at += matchAt(SPACE, source, at)?.length ?? 0;
    if (at === source.length) return tokens;
    const token = tokenAt(source, at);
    tokens.push(token);
    at += token.text.length;
  }
}
