/** Parses the type in a cast or after `sizeof`. */
import { TYPE_KEYWORDS } from '../c-types';
import type { Derivation, TypeName } from './syntax';
import type { TokenStream } from './token-stream';

const TAGS = ['struct', 'union', 'enum', 'class'];
const QUALIFIERS = ['const', 'volatile', 'restrict'];

export function beginsType(word: string): boolean {
  return TYPE_KEYWORDS.has(word) || TAGS.includes(word) || QUALIFIERS.includes(word);
}

function skipQualifiers(tokens: TokenStream): void {
  while (QUALIFIERS.includes(tokens.peek().text)) tokens.next();
}

function parseBase(tokens: TokenStream): TypeName['base'] {
  const keywords: string[] = [];
  for (skipQualifiers(tokens); TYPE_KEYWORDS.has(tokens.peek().text); skipQualifiers(tokens))
    keywords.push(tokens.next().text);
  if (keywords.length > 0) return keywords;
  const first = tokens.expectName('a type');
  const name = TAGS.includes(first) ? `${first} ${tokens.expectName()}` : first;
  skipQualifiers(tokens);
  return name;
}

/** No function is ever called, so its parameters do not matter. */
function skipParameters(tokens: TokenStream): void {
  for (let open = 1; open > 0;) {
    if (tokens.peek().kind === 'end') tokens.fail(')');
    const { text } = tokens.next();
    if (text === '(') open++;
    else if (text === ')') open--;
  }
}

function parseCount(tokens: TokenStream): Derivation {
  if (tokens.accept(']')) return { count: undefined };
  const count = Number(tokens.peek().text);
  if (tokens.peek().kind !== 'number' || !Number.isSafeInteger(count)) tokens.fail('a count');
  tokens.next();
  tokens.expect(']');
  return { count };
}

function parseDeclarator(tokens: TokenStream): Derivation[] {
  const pointers: Derivation[] = [];
  for (; tokens.accept('*'); skipQualifiers(tokens)) pointers.push('pointer');
  let inner: Derivation[] = [];
  if (tokens.peek(1).text === '*' && tokens.accept('(')) {
    inner = tokens.nested(() => parseDeclarator(tokens));
    tokens.expect(')');
  }
  const suffixes: Derivation[] = [];
  for (;;) {
    if (tokens.accept('[')) {
      suffixes.unshift(parseCount(tokens));
    } else if (tokens.accept('(')) {
      skipParameters(tokens);
      suffixes.unshift('function');
    } else {
      return [...pointers, ...suffixes, ...inner];
    }
  }
}

/** Parses a type with the parentheses around it. */
export function parseTypeName(tokens: TokenStream): TypeName {
  tokens.expect('(');
  const { column } = tokens.peek();
  const type = { base: parseBase(tokens), derivations: parseDeclarator(tokens), column };
  tokens.expect(')');
  return type;
}
