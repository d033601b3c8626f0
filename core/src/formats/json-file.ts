/** Reads JSON that a person may have edited, and says on which line it is wrong. */
import type * as z from 'zod';
import type { FormatError } from './format-error';
import { lineError } from './kicklayout';
import { readLines } from './text-file';

const MAX_DEPTH = 32;
const MAX_QUOTED = 200;
const SIMPLE_VALUE = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const REPLACEMENT = '\ufffd';
const BLANKS = /[ \t\n]*/y;

type JsonPath = readonly PropertyKey[];

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}

/** Follows the syntax only to know where things are, which JSON.parse does not tell. */
class Scanner {
  private at = 0;
  /** Where the value that is sought begins, or else the nearest one around it. */
  found = 0;

  constructor(
    private readonly text: string,
    private readonly sought: JsonPath,
  ) {
    this.value(0, true);
    if (this.peek() !== undefined) throw this.error('there is more after the closing brace');
  }

  error(message: string, at = this.at): FormatError {
    return lineError(lineAt(this.text, at), message);
  }

  private value(depth: number, isOnPath: boolean): void {
    const first = this.peek();
    if (isOnPath) this.found = this.at;
    if (depth > MAX_DEPTH) throw this.error('it is nested too deeply');
    if (first === '{' || first === '[') this.members(first === '{' ? '}' : ']', depth, isOnPath);
    else if (first === '"') this.string();
    else if (!this.skip(SIMPLE_VALUE)) throw this.expected('a value');
  }

  private members(end: '}' | ']', depth: number, isOnPath: boolean): void {
    const keys = new Set<string | number>();
    this.at++;
    if (this.take(end)) return;
    do {
      const key = end === ']' ? keys.size : this.string();
      if (keys.has(key)) throw this.error(`"${String(key).slice(0, MAX_QUOTED)}" is given twice`);
      keys.add(key);
      if (end === '}' && !this.take(':')) throw this.expected('a colon');
      this.value(depth + 1, isOnPath && key === this.sought[depth]);
    } while (this.take(','));
    if (!this.take(end)) throw this.expected(`a comma or ${end}`);
  }

  private string(): string {
    if (this.peek() !== '"') throw this.expected('a name in straight double quotes');
    const { text, at } = this;
    let end = at + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    try {
      const value = JSON.parse(text.slice(at, end + 1)) as string;
      this.at = end + 1;
      return value;
    } catch {
      throw this.error('a quote is not closed, or a backslash in it is not doubled');
    }
  }

  private expected(what: string): FormatError {
    return this.error(this.peek() === undefined ? 'the file is cut short' : `expected ${what}`);
  }

  private take(char: string): boolean {
    const isThere = this.peek() === char;
    if (isThere) this.at++;
    return isThere;
  }

  private peek(): string | undefined {
    this.skip(BLANKS);
    return this.text[this.at];
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const isThere = pattern.test(this.text);
    if (isThere) this.at = pattern.lastIndex;
    return isThere;
  }
}

/** One stray byte would have all of a UTF-8 file read as Latin-1, and its names changed. */
function refuseMixedEncodings(bytes: Uint8Array, text: string): void {
  const asUtf8 = new TextDecoder().decode(bytes);
  const stray = asUtf8.indexOf(REPLACEMENT);
  // In UTF-16 there are zeros, and a file may really hold the replacement character.
  if (stray < 0 || asUtf8.includes('\0') || text.includes(REPLACEMENT)) return;
  if (/[\x80-\ufffc]/.test(asUtf8))
    throw lineError(lineAt(asUtf8, stray), 'it mixes UTF-8 with another encoding');
}

export class JsonFile {
  private readonly text: string;
  private readonly value: unknown;

  /** Throws a FormatError if it is not JSON. */
  constructor(bytes: Uint8Array) {
    this.text = readLines(bytes).join('\n');
    refuseMixedEncodings(bytes, this.text);
    new Scanner(this.text, []);
    this.value = JSON.parse(this.text);
  }

  /** Throws a FormatError that names the first thing that the schema does not allow. */
  as<T>(schema: z.ZodType<T>): T {
    const { success, data, error } = schema.safeParse(this.value);
    if (success) return data;
    // A misspelt name is both unknown and missing, and the first says more.
    const issue = error.issues.find(({ code }) => code === 'unrecognized_keys') ?? error.issues[0];
    const { path = [], message = '' } = issue ?? {};
    const keys = issue?.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [];
    const scanner = new Scanner(this.text, [...path, ...keys]);
    const place = path.length > 0 ? `${path.map(String).join('.')}: ` : '';
    throw scanner.error(`${place}${message}`.slice(0, MAX_QUOTED), scanner.found);
  }
}

/** Text that reads back the same, though reading puts Unicode into its composed form. */
export function formatJson(value: unknown): string {
  const text = `${JSON.stringify(value, null, 2)}\n`;
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.normalize('NFC') === text ? text : text.replace(/[^\n -~]/g, escape);
}
