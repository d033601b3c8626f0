/** Splits Latin-1 text into what a console prints and the control functions of ANSI X3.64. */

export const CSI = '\x9b';

export type AnsiToken =
  | { readonly kind: 'text'; readonly text: string }
  /** ESC and a capital come as the C1 character that they stand for. */
  | { readonly kind: 'control'; readonly character: string }
  /** This is ESC and any other character. */
  | { readonly kind: 'escape'; readonly character: string }
  /** The command is the last character, with any space before it. A parameter may be like `>1`. */
  | { readonly kind: 'sequence'; readonly command: string; readonly parameters: readonly string[] };

/** An unfinished sequence that grows longer than this is dropped. */
const LONGEST_SEQUENCE = 256;
const C1_OFFSET = 0x40;

/* eslint-disable no-control-regex -- control characters are what this file is about */
const TEXT = /[ -\x7f\xa0-\xff]+/y;
const SEQUENCE = /(?:\x9b|\x1b\[)([ -?]*)([@-~]?)/y;
const ESCAPE = /\x1b[ -/]*([0-~]?)/y;
/* eslint-enable no-control-regex */

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function sequenceOf([, body = '', last = '']: RegExpExecArray): AnsiToken {
  const parameters = body.replaceAll(/[ -/]/g, '');
  const command = body.replaceAll(/[0-?]/g, '').slice(-1) + last;
  return { kind: 'sequence', command, parameters: parameters ? parameters.split(';') : [] };
}

function escapeOf([whole, character = '']: RegExpExecArray): AnsiToken {
  return whole.length === 2 && /[@-_]/.test(character)
    ? { kind: 'control', character: String.fromCharCode(character.charCodeAt(0) + C1_OFFSET) }
    : { kind: 'escape', character };
}

/** `rest` is a sequence that has not ended yet. It belongs in front of the next text. */
export function scanAnsi(text: string): { tokens: AnsiToken[]; rest: string } {
  const tokens: AnsiToken[] = [];
  for (let at = 0; at < text.length;) {
    const plain = matchAt(TEXT, text, at);
    const sequence = plain ? null : matchAt(SEQUENCE, text, at);
    const match = plain ?? sequence ?? matchAt(ESCAPE, text, at);
    const start = at;
    at += match?.[0].length ?? 1;
    if (!match) tokens.push({ kind: 'control', character: text.charAt(start) });
    else if (plain) tokens.push({ kind: 'text', text: plain[0] });
    else if (match.at(-1)) tokens.push(sequence ? sequenceOf(match) : escapeOf(match));
    else if (at === text.length && at - start <= LONGEST_SEQUENCE)
      return { tokens, rest: text.slice(start) };
  }
  return { tokens, rest: '' };
}
