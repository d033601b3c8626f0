/** Finds the parts of a line of C that have a value, such as each name in `list->items[i].name`. */

export interface Piece {
  readonly text: string;
  /** Pointing at the piece asks for this: the whole chain of members and indexes up to it. */
  readonly expression?: string;
}

/** A token is a comment, a string, a character, a word or number, an arrow, or anything else. */
const TOKEN = /\/\/.*|\/\*.*?(?:\*\/|$)|"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?|\w+|->|\s+|./g;
const KEYWORDS = new Set(
  `auto break case char const continue default define do double else endif enum extern float for goto
  if ifdef ifndef include inline int long register return short signed sizeof static struct switch
  typedef union unsigned void volatile while`.split(/\s+/),
);
const TAG_KEYWORDS = ['struct', 'union', 'enum'];
const OPENERS: Readonly<Record<string, string>> = { ']': '[', ')': '(' };
const MAX_LINE = 1000;

function isName(token = ''): boolean {
  return /^[A-Za-z_]/.test(token) && !KEYWORDS.has(token);
}

/** Returns the index of the bracket that is closed at `end`, or -1. */
function openerOf(tokens: readonly string[], end: number): number {
  const closer = tokens[end] ?? '';
  for (let index = end, depth = 0; index >= 0; index--) {
    depth += Number(tokens[index] === closer) - Number(tokens[index] === OPENERS[closer]);
    if (depth === 0) return index;
  }
  return -1;
}

/** Returns where the postfix expression that ends at `end` begins, or -1 if it holds a call. */
function startOf(tokens: readonly string[], end: number): number {
  const token = tokens[end];
  if (token === ']') return startOf(tokens, openerOf(tokens, end) - 1);
  if (token === ')') {
    const opener = openerOf(tokens, end);
    return isName(tokens[opener - 1]) ? -1 : opener;
  }
  if (!isName(token)) return -1;
  return ['.', '->'].includes(tokens[end - 1] ?? '') ? startOf(tokens, end - 2) : end;
}

export function piecesOf(line: string): Piece[] {
  if (line.length > MAX_LINE) return [{ text: line }];
  const all = [...line.matchAll(TOKEN)].filter(([text]) => !/^(\s|\/[/*])/.test(text));
  const tokens = all.map(([text]) => text);
  const pieces: Piece[] = [];
  let done = 0;
  all.forEach(({ 0: text, index: column }, index) => {
    const isOther = tokens[index + 1] === '(' || TAG_KEYWORDS.includes(tokens[index - 1] ?? '');
    const first = text === ')' || isOther ? undefined : all[startOf(tokens, index)];
    if (!first) return;
    const end = column + text.length;
    pieces.push({ text: line.slice(done, column) });
    pieces.push({ text, expression: line.slice(first.index, end) });
    done = end;
  });
  return [...pieces, { text: line.slice(done) }];
}
