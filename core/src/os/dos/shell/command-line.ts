/** Takes a shell's command line apart. */
import { readItem, TextSource } from '../client/args/items';

export interface CommandLine {
  readonly name: string;
  /** The arguments are as they were written, without the redirections. */
  readonly args: string;
  readonly input: string | null;
  readonly output: string | null;
  readonly appends: boolean;
}

const QUOTED = '"(?:\\*.|[^"*])*"?';
/** This matches a comment, a redirection, or an argument with the blanks before it. */
const PIECE = new RegExp(
  `\\s*;.*|\\s*(<>|>>|<|>)\\s*(${QUOTED}|[^\\s;]+)|\\s*(?:${QUOTED}|[^\\s;])+`,
  'gs',
);

function unquoted(word: string): string {
  return word.startsWith('"') ? readItem(new TextSource(word)).text : word;
}

/**
 * Puts an alias in place of the first word. The arguments go where it has `[]`, or else after it.
 */
export function expandAlias(line: string, lookUp: (name: string) => string | null): string {
  const [, name = '', rest = ''] = /^\s*([^\s;]*)(.*)/s.exec(line) ?? [];
  const alias = lookUp(name);
  if (alias === null) return line;
  return alias.includes('[]') ? alias.replace('[]', () => rest.trim()) : alias + rest;
}

/** `lookUp` gives a variable's value, or null, in which case its name stays in the line. */
export function parseCommandLine(
  line: string,
  lookUp: (name: string) => string | null,
): CommandLine {
  const expanded = line.replace(
    /\*\$|\$(?:\{([^}]*)\}|(\w+))/g,
    (all, braced?: string, plain?: string) =>
      all === '*$' ? '$' : (lookUp(braced ?? plain ?? '') ?? all),
  );
  const words: string[] = [];
  let [input, output, appends]: [string | null, string | null, boolean] = [null, null, false];
  for (const [piece, operator, target = ''] of expanded.matchAll(PIECE)) {
    if (operator?.includes('<')) input = unquoted(target);
    if (operator?.includes('>')) [output, appends] = [unquoted(target), operator === '>>'];
    if (!operator && !piece.trimStart().startsWith(';')) words.push(piece);
  }
  const [name = '', ...args] = words;
  return { name: unquoted(name.trim()), args: args.join('').trim(), input, output, appends };
}
