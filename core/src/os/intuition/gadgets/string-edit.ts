/** Intuition's own edit hook, which says what a key does to the text of a string gadget. */
import { EITHER_SHIFT, IEQUALIFIER, RAWKEY } from '../../../abi/input';
import { GACT, Gadget, GFLG, StringInfo } from '../../../abi/intuition/gadgets';
import { EO, SGA, SGM, type SGWork } from '../../../abi/intuition/sghooks';
import { readString, writeString } from '../../../abi/memory';
import { clamp } from '../numbers';

export interface Line {
  readonly text: string;
  readonly cursor: number;
}

interface Edit extends Partial<Line> {
  readonly op: number;
  /** These SGA_ bits are added. */
  readonly actions?: number;
  /** This replaces the character, as the Code of the message that ends the input. */
  readonly code?: number;
}

const REFUSED: Edit = { op: EO.BADFORMAT, actions: SGA.BEEP };
const TAB_CODE = 9;

function moveTo(cursor: number): Edit {
  return { op: EO.MOVECURSOR, cursor };
}

function erase({ text, cursor }: Line, from: number, to: number): Edit {
  const start = Math.max(0, from);
  const op = start < cursor ? EO.DELBACKWARD : EO.DELFORWARD;
  return { op, text: text.slice(0, start) + text.slice(to), cursor: start };
}

const CLEAR: Edit = { op: EO.CLEAR, text: '', cursor: 0 };
const ENTER: Edit = { op: EO.ENTER, actions: SGA.END, code: 0 };

/** These are keyed by the letter that is typed with Ctrl. */
const CONTROL_KEYS: Readonly<Partial<Record<string, (line: Line) => Edit>>> = {
  A: () => moveTo(0),
  H: (line) => erase(line, line.cursor - 1, line.cursor),
  K: (line) => erase(line, line.cursor, Infinity),
  M: () => ENTER,
  U: (line) => erase(line, 0, line.cursor),
  W: (line) => erase(line, line.text.slice(0, line.cursor).search(/\S*\s*$/), line.cursor),
  X: () => CLEAR,
  Z: ({ text }) => moveTo(text.length),
};

function specialKey(work: SGWork, line: Line, key: number, isShifted: boolean): Edit | null {
  const { text, cursor } = line;
  const gadget = new Gadget(work.memory, work.Gadget);
  switch (key) {
    case RAWKEY.LEFT:
      return moveTo(isShifted ? 0 : cursor - 1);
    case RAWKEY.RIGHT:
      return moveTo(isShifted ? text.length : cursor + 1);
    case RAWKEY.BACKSPACE:
      if (work.Modes & SGM.FIXEDFIELD) return moveTo(cursor - 1);
      return erase(line, isShifted ? 0 : cursor - 1, cursor);
    case RAWKEY.DELETE:
      return erase(line, cursor, isShifted ? Infinity : cursor + 1);
    case RAWKEY.RETURN:
    case RAWKEY.ENTER:
      return ENTER;
    case RAWKEY.HELP:
      return work.Modes & SGM.EXITHELP ? { ...ENTER, code: RAWKEY.HELP } : { op: EO.NOOP };
    case RAWKEY.TAB: {
      const actions = SGA.END | (isShifted ? SGA.PREVACTIVE : SGA.NEXTACTIVE);
      return gadget.Flags & GFLG.TABCYCLE ? { op: EO.ENTER, actions, code: TAB_CODE } : null;
    }
    default:
      return null;
  }
}

/** Any other key with the right Amiga key may be a menu's shortcut, so it ends the input. */
function amigaKey({ memory }: SGWork, string: StringInfo, character: string): Edit {
  if (character.toLowerCase() === 'x') return CLEAR;
  if (character.toLowerCase() !== 'q') return { op: EO.NOOP, actions: SGA.END | SGA.REUSE };
  if (!string.UndoBuffer) return { op: EO.NOOP };
  const text = readString(memory, string.UndoBuffer, string.MaxChars - 1);
  return { op: EO.RESET, text, cursor: string.UndoPos };
}

function typed({ text, cursor }: Line, character: string, modes: number): Edit {
  const replaces = (modes & (SGM.REPLACE | SGM.FIXEDFIELD)) !== 0 && cursor < text.length;
  return {
    op: replaces ? EO.REPLACECHAR : EO.INSERTCHAR,
    text: text.slice(0, cursor) + character + text.slice(cursor + Number(replaces)),
    cursor: cursor + 1,
  };
}

function editFor(work: SGWork, string: StringInfo, line: Line): Edit {
  const { IEvent: event, Code: code, Modes: modes } = work;
  if (!event) return { op: EO.NOOP };
  const qualifier = event.ie_Qualifier;
  const special = specialKey(work, line, event.ie_Code, (qualifier & EITHER_SHIFT) !== 0);
  if (special) return special;
  if (!code) return { op: EO.NOOP };
  const character = String.fromCharCode(code);
  if (qualifier & IEQUALIFIER.RCOMMAND) return amigaKey(work, string, character);
  const isControl = (code & 0x7f) < 0x20;
  if (!isControl || modes & SGM.NOFILTER || qualifier & IEQUALIFIER.LCOMMAND)
    return typed(line, character, modes);
  return CONTROL_KEYS[String.fromCharCode(code + 0x40)]?.(line) ?? { op: EO.NOOP };
}

/** Returns null unless the text is a number that fits in a long, or the beginning of one. */
export function parseLong(text: string): number | null {
  if (!/^ *[+-]?\d*$/.test(text)) return null;
  const value = Number(text) || 0;
  return value === (value | 0) ? value : null;
}

/** Applies the key of an SGWork to its work buffer. */
export function editWithKey(work: SGWork): void {
  const { memory } = work;
  const string = new StringInfo(memory, work.StringInfo);
  const isNumber = (new Gadget(memory, work.Gadget).Activation & GACT.LONGINT) !== 0;
  const line = { text: readString(memory, work.WorkBuffer, work.NumChars), cursor: work.BufferPos };
  const isAllowed = ({ text, op }: Edit): boolean => {
    if (text === undefined) return true;
    if (work.Modes & SGM.FIXEDFIELD && text.length !== line.text.length) return false;
    const isTyped = op === EO.INSERTCHAR || op === EO.REPLACECHAR;
    return text.length < string.MaxChars && !(isNumber && isTyped && parseLong(text) === null);
  };
  const wanted = editFor(work, string, line);
  const edit = isAllowed(wanted) ? wanted : REFUSED;
  const { text = line.text, cursor = line.cursor } = edit;
  const last = work.Modes & SGM.FIXEDFIELD ? text.length - 1 : text.length;
  writeString(memory, work.WorkBuffer, text);
  work.NumChars = text.length;
  work.BufferPos = clamp(cursor, 0, last);
  work.EditOp = edit.op;
  work.Actions |= (edit.actions ?? 0) | (edit.op === EO.NOOP ? 0 : SGA.REDISPLAY);
  if (edit.code !== undefined) work.Code = edit.code;
  if (isNumber) work.LongInt = parseLong(text) ?? 0;
}
