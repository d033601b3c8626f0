/** Carries out control characters and control sequences. */
import { PMB, type PrivateConUnit as Unit } from '../../../abi/console';
import { FSF } from '../../../abi/graphics/text';
import { type AnsiToken, CSI } from '../../../formats/ansi';
import { DisplayBeep } from '../../intuition/screens/beep';
import {
  AUTOMATIC,
  DEFAULT_PEN,
  fitToWindow,
  resetRendition,
  resetUnit,
  setTabStops,
  tabStopsOf,
} from './layout';
import type { Page } from './page';
import { feed, moveAlong, moveTo, print, tabulate } from './printing';
import { addInput } from './state';

const LARGEST_PARAMETER = 0x7fff;
const MODES: ReadonlyMap<string, number> = new Map([
  ['20', PMB.LNM],
  ['>1', PMB.ASM],
  ['?7', PMB.AWM],
]);

/** These parameters of SGR switch a style on. Each plus 20 switches it off, but bold has 22. */
const STYLES: Readonly<Record<number, number>> = { 1: FSF.BOLD, 3: FSF.ITALIC, 4: FSF.UNDERLINED };
const SGR = { FAINT: 2, NEGATIVE: 7, CONCEALED: 8, OFF: 20, INK: 30, CELL: 40, DEFAULT: 9 };
const TABS = { SET: 0, CLEAR: 2, CLEAR_ALL: 5, TBC_CLEAR_ALL: 3 };
const DSR_CPR = 6;

function numberIn(parameter: string | undefined, otherwise: number): number {
  const value = Number.parseInt(parameter ?? '', 10);
  return Number.isNaN(value) ? otherwise : Math.min(value, LARGEST_PARAMETER);
}

function selectRendition(unit: Unit, parameter: string): void {
  if (parameter.startsWith('>')) {
    unit.PagePen = numberIn(parameter.slice(1), 0);
    return;
  }
  const code = numberIn(parameter, 0);
  const [group, digit] = [code - (code % 10), code % 10];
  if (code === 0) resetRendition(unit);
  else if (group === SGR.INK) unit.cu_FgPen = digit === SGR.DEFAULT ? DEFAULT_PEN : digit;
  else if (group === SGR.CELL) unit.cu_BgPen = digit === SGR.DEFAULT ? 0 : digit;
  else if (group === 0 || group === SGR.OFF) {
    const isOn = group === 0;
    const style = code === SGR.OFF + SGR.FAINT ? FSF.BOLD : (STYLES[digit] ?? 0);
    unit.cu_AlgoStyle = isOn ? unit.cu_AlgoStyle | style : unit.cu_AlgoStyle & ~style;
    if (digit === SGR.FAINT) unit.IsFaint = isOn;
    if (digit === SGR.NEGATIVE) unit.IsReversed = isOn;
    if (digit === SGR.CONCEALED) unit.IsConcealed = isOn;
  }
}

function changeTabs(unit: Unit, how: number): void {
  const others = tabStopsOf(unit).filter((stop) => stop !== unit.cu_XCP);
  if (how === TABS.SET) setTabStops(unit, [...others, unit.cu_XCP]);
  if (how === TABS.CLEAR) setTabStops(unit, others);
  if (how === TABS.CLEAR_ALL) setTabStops(unit, []);
}

/** Each command gets its first parameter as a count, which is at least one. */
type Command = (page: Page, count: number, parameters: readonly string[]) => void;

const position: Command = (page, row, [, column]) => moveTo(page, numberIn(column, 1) - 1, row - 1);

function switching(set: 'cu_Modes' | 'cu_RawEvents', isOn: boolean): Command {
  return ({ unit }, _, parameters) => {
    for (const parameter of parameters) {
      const bit = set === 'cu_Modes' ? MODES.get(parameter) : numberIn(parameter, 0);
      if (bit !== undefined) unit.change(set, bit, isOn);
    }
  };
}

function setting(field: 'PageLength' | 'LineLength' | 'LeftOffset' | 'TopOffset'): Command {
  return (page, _, [value]) => {
    page.unit[field] = numberIn(value, AUTOMATIC);
    fitToWindow(page);
  };
}

const COMMANDS: Readonly<Record<string, Command>> = {
  '@': (page, count) => page.shift(page.unit.cu_XCP, page.unit.cu_YCP, -count),
  A: (page, count) => moveTo(page, page.unit.cu_XCP, page.unit.cu_YCP - count),
  B: (page, count) => moveTo(page, page.unit.cu_XCP, page.unit.cu_YCP + count),
  C: (page, count) => moveAlong(page, count),
  D: (page, count) => moveAlong(page, -count),
  E: (page, count) => moveTo(page, 0, page.unit.cu_YCP + count),
  F: (page, count) => moveTo(page, 0, page.unit.cu_YCP - count),
  H: position,
  I: (page, count) => tabulate(page, count),
  J: (page) => {
    page.clearRow(page.unit.cu_XCP, page.unit.cu_YCP);
    page.clearBelow(page.unit.cu_YCP + 1);
  },
  K: (page) => page.clearRow(page.unit.cu_XCP, page.unit.cu_YCP),
  L: (page, count) => page.scroll(page.unit.cu_YCP, -count),
  M: (page, count) => page.scroll(page.unit.cu_YCP, count),
  P: (page, count) => page.shift(page.unit.cu_XCP, page.unit.cu_YCP, count),
  S: (page, count) => page.scroll(0, count),
  T: (page, count) => page.scroll(0, -count),
  W: ({ unit }, _, [how]) => changeTabs(unit, numberIn(how, TABS.SET)),
  Z: (page, count) => tabulate(page, -count),
  f: position,
  g: ({ unit }, how) => changeTabs(unit, how === TABS.TBC_CLEAR_ALL ? TABS.CLEAR_ALL : TABS.CLEAR),
  h: switching('cu_Modes', true),
  l: switching('cu_Modes', false),
  m: ({ unit }, _, parameters) => {
    for (const parameter of parameters.length > 0 ? parameters : ['0'])
      selectRendition(unit, parameter);
  },
  n: ({ os, unit }, report) => {
    if (report === DSR_CPR) addInput(os, unit, `${CSI}${unit.cu_YCP + 1};${unit.cu_XCP + 1}R`);
  },
  t: setting('PageLength'),
  u: setting('LineLength'),
  x: setting('LeftOffset'),
  y: setting('TopOffset'),
  '{': switching('cu_RawEvents', true),
  '}': switching('cu_RawEvents', false),
  ' p': ({ unit }, _, [isOn]) => (unit.IsCursorOn = numberIn(isOn, 1) !== 0),
  ' q': ({ os, unit, rows, columns }) => addInput(os, unit, `${CSI}1;1;${rows};${columns} r`),
};

const CONTROLS: Readonly<Record<string, (page: Page) => void>> = {
  '\x07': ({ os, unit }) => DisplayBeep(os, unit.cu_Window.WScreen),
  '\b': (page) => moveAlong(page, -1),
  '\t': (page) => tabulate(page, 1),
  '\n': (page) => feed(page, 1, page.unit.has('cu_Modes', PMB.LNM) ? 0 : page.unit.cu_XCP),
  '\v': (page) => feed(page, -1),
  '\f': (page) => {
    page.clearBelow(0);
    moveTo(page, 0, 0);
  },
  '\r': (page) => moveTo(page, 0, page.unit.cu_YCP),
  // These are SO and SI, and then IND, NEL, HTS and RI.
  '\x0e': ({ unit }) => (unit.IsShiftedOut = true),
  '\x0f': ({ unit }) => (unit.IsShiftedOut = false),
  '\x84': (page) => feed(page, 1),
  '\x85': (page) => feed(page, 1, 0),
  '\x88': ({ unit }) => changeTabs(unit, TABS.SET),
  '\x8d': (page) => feed(page, -1),
};

/** What the console does not know, it ignores. */
export function perform(page: Page, token: AnsiToken): void {
  if (token.kind === 'text') print(page, token.text);
  else if (token.kind === 'control') CONTROLS[token.character]?.(page);
  else if (token.kind === 'sequence') {
    const { command, parameters } = token;
    COMMANDS[command]?.(page, numberIn(parameters[0], 1) || 1, parameters);
  } else if (token.character === 'c') {
    resetUnit(page.os, page.unit);
    page.clearBelow(0);
  }
}
