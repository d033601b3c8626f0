/** Reads JSON that a person may have edited, and says on which line it is wrong. */
import { findNodeAtLocation, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import type * as z from 'zod';
import { lineError } from './format-error';
import { readLines } from './text-file';

const MAX_DEPTH = 32;
const MAX_QUOTED = 200;
const REPLACEMENT = '\ufffd';
const BAD_STRING = 'a quote is not closed, or a backslash in it is not doubled';

const SYNTAX_ERRORS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: 'expected a name in straight double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  EndOfFileExpected: 'there is more after the closing brace',
  InvalidCommentToken: 'JSON cannot hold comments',
  UnexpectedEndOfNumber: 'a number is not complete',
  UnexpectedEndOfString: BAD_STRING,
  InvalidUnicode: BAD_STRING,
  InvalidEscapeCharacter: BAD_STRING,
  InvalidCharacter: BAD_STRING,
};

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}

/** Throws a FormatError at the first fault. JSON.parse gives no line, and allows a name twice. */
function checkSyntax(text: string): void {
  /** The open objects and arrays, innermost last. An object has the names that it has given. */
  const open: (Set<string> | 'array')[] = [];
  const fail = (offset: number, message: string): never => {
    throw lineError(lineAt(text, offset), message);
  };
  const begin = (offset: number, container: Set<string> | 'array'): void => {
    // The parser is recursive, so deep nesting would overflow the stack.
    if (open.push(container) > MAX_DEPTH + 1) fail(offset, 'it is nested too deeply');
  };
  const describe = (error: ReturnType<typeof printParseErrorCode>, token: string): string => {
    if (token === '') return 'the file is cut short';
    if (error === 'CommaExpected')
      return `expected a comma or ${open.at(-1) === 'array' ? ']' : '}'}`;
    return (
      SYNTAX_ERRORS[error] ?? `${quoted(token)} is not JSON; text needs straight double quotes`
    );
  };
  visit(
    text,
    {
      onObjectBegin: (offset) => begin(offset, new Set()),
      onArrayBegin: (offset) => begin(offset, 'array'),
      onObjectEnd: () => open.pop(),
      onArrayEnd: () => open.pop(),
      onObjectProperty: (name, offset) => {
        const names = open.at(-1) as Set<string>;
        if (names.has(name)) fail(offset, `"${name.slice(0, MAX_QUOTED)}" is given twice`);
        names.add(name);
      },
      onError: (code, offset, length) =>
        fail(offset, describe(printParseErrorCode(code), text.slice(offset, offset + length))),
    },
    { disallowComments: true },
  );
}

/** Escapes what is invisible in a token, such as a no-break space or a control character. */
function quoted(token: string): string {
  return `"${token.slice(0, MAX_QUOTED).replace(/[\p{C}\p{Z}]/gu, unicodeEscape)}"`;
}

function unicodeEscape(char: string): string {
  return `\\u${(char.codePointAt(0) ?? 0).toString(16).padStart(4, '0')}`;
}

/** Returns the line of the value at a path, or else that of the nearest value around it. */
function lineOfValue(text: string, path: readonly PropertyKey[]): number {
  let node = parseTree(text);
  for (const key of path) {
    const child = node && typeof key !== 'symbol' && findNodeAtLocation(node, [key]);
    if (!child) break;
    node = child;
  }
  return lineAt(text, node?.offset ?? 0);
}

/** One stray byte would cause a whole UTF-8 file to be read as Latin-1, and garble its names. */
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
    checkSyntax(this.text);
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
    const prefix = path.length > 0 ? `${path.map(String).join('.')}: ` : '';
    const line = lineOfValue(this.text, [...path, ...keys]);
    throw lineError(line, `${prefix}${message}`.slice(0, MAX_QUOTED));
  }
}

/** Reading normalises Unicode, so text that is not in composed form is written with escapes. */
export function formatJson(value: unknown): string {
  const text = `${JSON.stringify(value, null, 2)}\n`;
  return text.normalize('NFC') === text ? text : text.replace(/[^\n -~]/g, unicodeEscape);
}
