/** Takes a shell's command line apart. Nothing here looks at the machine. */
import { readItem, TextSource } from '../client/args/items';

export interface Redirections {
  readonly input: string | null;
  readonly output: string | null;
  readonly appends: boolean;
}

export interface CommandLine extends Redirections {
  readonly name: string;
  /** The arguments are as they were written, without the redirections. */
  readonly args: string;
}

const BACKTICKS = '`[^`]*`';
const QUOTED = `"(?:\\*.|${BACKTICKS}|[^"*])*"?`;
const WORD = `(?:${QUOTED}|\\*\`|${BACKTICKS}|[^\\s;])+`;
/** This matches a comment, or a word. */
const TOKEN = new RegExp(`;.*|${WORD}`, 'gs');

/** Once the backticks have been run, any that are left are ordinary characters. */
const PLAIN_QUOTED = '"(?:\\*.|[^"*])*"?';
/** This matches a comment, a redirection, or an argument with the blanks before it. */
const PIECE = new RegExp(
  `\\s*;.*|\\s*(<>|>>|<|>)\\s*(${PLAIN_QUOTED}|[^\\s;]+)|\\s*(?:${PLAIN_QUOTED}|[^\\s;])+`,
  'gs',
);

/** The arguments of these commands are a command line, with redirections and pipes of its own. */
const TAKES_A_LINE = /^(run|alias)$/i;

function unquoted(word: string): string {
  return word.startsWith('"') ? readItem(new TextSource(word)).text : word;
}

/** Inside quotes, and only there, `*` is AmigaDOS's escape character. */
export function escaped(text: string): string {
  return text.replace(/["*]/g, '*$&').replaceAll('\n', '*N');
}

/** KEY=value stays bare. */
export function quotedIfNeeded(word: string): string {
  return /^[^\s";]+$/.test(word) ? word : `"${escaped(word)}"`;
}

/** Tells whether the text so far ends inside quotes. */
export function endsInQuotes(text: string): boolean {
  const last = [...text.matchAll(/"(?:\*.|[^"*])*("|\*?$)/gs)].at(-1);
  return last !== undefined && last[1] !== '"';
}

/** Returns the first word of a line, and the rest with its blanks. */
export function splitName(line: string): [name: string, rest: string] {
  const [, name = '', rest = ''] = /^\s*([^\s;]*)(.*)/s.exec(line) ?? [];
  return [name, rest];
}

/**
 * Returns the commands of a pipeline, without the comment. A bar is a pipe if it stands alone,
 * unless a number follows, as in `Eval 6 | 1`.
 */
export function splitPipeline(line: string): string[] {
  const tokens = [...line.matchAll(TOKEN)];
  const end = tokens.find(([token]) => token.startsWith(';'))?.index ?? line.length;
  const bars = TAKES_A_LINE.test(splitName(line)[0])
    ? []
    : tokens.filter(([token], at) => token === '|' && !/^-?\d+$/.test(tokens[at + 1]?.[0] ?? ''));
  const starts = [0, ...bars.map(({ index }) => index + 1)];
  return starts.map((start, at) => line.slice(start, bars[at]?.index ?? end).trim());
}

/** The arguments go where an alias has `[]`, or else after it. */
export function expandAlias(alias: string, rest: string): string {
  return alias.includes('[]') ? alias.replace('[]', () => rest.trim()) : alias + rest;
}

export function parseCommandLine(line: string): CommandLine {
  const words: string[] = [];
  let [input, output, appends]: [string | null, string | null, boolean] = [null, null, false];
  for (const [piece, operator, target = ''] of line.matchAll(PIECE)) {
    if (piece.trimStart().startsWith(';')) break;
    if (!operator || (words.length > 1 && TAKES_A_LINE.test(words[0]?.trim() ?? ''))) {
      words.push(piece);
      continue;
    }
    if (operator.includes('<')) input = unquoted(target);
    if (operator.includes('>')) [output, appends] = [unquoted(target), operator === '>>'];
  }
  const [name = '', ...args] = words;
  return { name: unquoted(name.trim()), args: args.join('').trim(), input, output, appends };
}

/** Tells whether a line is only a name and its arguments, which the shell would pass on as they are. */
export function isPlainLine(line: string): boolean {
  const { input, output } = parseCommandLine(line);
  const [first, ...others] = splitPipeline(line);
  const isWhole = first === line.trim() && others.length === 0;
  return isWhole && input === null && output === null && !/[$`]/.test(line);
}
