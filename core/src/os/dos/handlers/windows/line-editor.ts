/** Edits the line that the user types into a CON: window, and says what to echo. */
import { type AnsiToken, CSI } from '../../../../formats/ansi';

export interface Line {
  readonly text: string;
  readonly cursor: number;
  /** These are the earlier lines, oldest first. `recalled` counts back from the newest. */
  readonly history: readonly string[];
  readonly recalled: number;
}

export interface Edit {
  readonly line: Line;
  readonly echo: string;
  /** This text is now there to be read. An empty one is the end of the file. */
  readonly entered?: string;
}

export const EMPTY_LINE: Line = { text: '', cursor: 0, history: [], recalled: 0 };
const LONGEST_LINE = 1023;
const HISTORY_LENGTH = 50;
const DELETE = '\x7f';

function move(by: number): string {
  return by === 0 ? '' : `${CSI}${Math.abs(by)}${by < 0 ? 'D' : 'C'}`;
}

/** Rewrites the line from the first character that differs. */
function changed(line: Line, text: string, wanted: number): Edit {
  const cursor = Math.max(0, Math.min(wanted, text.length));
  const result = { ...line, text, cursor };
  if (text === line.text) return { line: result, echo: move(cursor - line.cursor) };
  let same = 0;
  while (text[same] === line.text[same]) same++;
  const shown = text.padEnd(line.text.length);
  // A tab would not move the cursor by one place.
  const tail = shown.slice(same).replaceAll('\t', ' ');
  return { line: result, echo: move(same - line.cursor) + tail + move(cursor - shown.length) };
}

function replaced(line: Line, from: number, to: number, by = ''): Edit {
  const start = Math.max(0, from);
  const text = line.text.slice(0, start) + by + line.text.slice(to);
  return text.length > LONGEST_LINE ? { line, echo: '' } : changed(line, text, start + by.length);
}

function recall(line: Line, wanted: number): Edit {
  const recalled = Math.max(0, Math.min(wanted, line.history.length));
  const text = line.history[line.history.length - recalled] ?? '';
  return changed({ ...line, recalled }, text, text.length);
}

function enter({ text, cursor, history }: Line, ending: string): Edit {
  const kept = text && text !== history.at(-1) ? [...history, text] : history;
  const line = { ...EMPTY_LINE, history: kept.slice(-HISTORY_LENGTH) };
  return { line, echo: move(text.length - cursor) + ending, entered: text + ending };
}

function control(letter: string): string {
  return String.fromCharCode(letter.charCodeAt(0) & 0x1f);
}

export const END_OF_FILE = control('\\');

function nameOf(key: AnsiToken): string {
  if (key.kind === 'sequence') return CSI + key.command;
  return key.kind === 'control' ? key.character : '';
}

/** A key that means nothing here, such as a function key, changes nothing. */
export function editLine(line: Line, key: AnsiToken): Edit {
  const { text, cursor, recalled } = line;
  if (key.kind === 'text')
    return key.text === DELETE
      ? replaced(line, cursor, cursor + 1)
      : replaced(line, cursor, cursor, key.text);
  switch (nameOf(key)) {
    case '\r':
    case '\n':
      return enter(line, '\n');
    case END_OF_FILE:
      return enter(line, '');
    case '\t':
      return replaced(line, cursor, cursor, '\t');
    case '\b':
      return replaced(line, cursor - 1, cursor);
    case control('W'):
      return replaced(line, text.slice(0, cursor).trimEnd().lastIndexOf(' ') + 1, cursor);
    case control('U'):
      return replaced(line, 0, cursor);
    case control('K'):
      return replaced(line, cursor, text.length);
    case control('X'):
      return replaced(line, 0, text.length);
    case `${CSI}D`:
      return changed(line, text, cursor - 1);
    case `${CSI}C`:
      return changed(line, text, cursor + 1);
    case control('A'):
    case `${CSI} A`:
      return changed(line, text, 0);
    case control('Z'):
    case `${CSI} @`:
      return changed(line, text, text.length);
    case `${CSI}A`:
      return recall(line, recalled + 1);
    case `${CSI}B`:
      return recall(line, recalled - 1);
    case control('B'):
    case `${CSI}S`:
      return recall(line, 0);
    default:
      return { line, echo: '' };
  }
}
