/** Matches a command line with a ReadArgs template. */
import { ITEM } from '../../../../abi/dos/arguments';
import { ERROR } from '../../../../abi/dos/errors';
import { DosError } from '../../dos-error';
import { foldCase } from '../../handlers/storage/storage';
import { type Item, readItem, TextSource } from './items';

export interface Slot {
  readonly names: readonly string[];
  /** These are the modifier letters, such as `KN` for /K/N. */
  readonly modifiers: string;
  /** These are the words that the slot matched. A switch gets an empty one. */
  readonly values: string[];
}

export function parseTemplate(template: string): Slot[] {
  return (template ? foldCase(template).split(',') : []).map((part): Slot => {
    const [names = '', ...modifiers] = part.split('/');
    return {
      names: names.trim().split('='),
      modifiers: modifiers.map((each) => each.charAt(0)).join(''),
      values: [],
    };
  });
}

export function has(slot: Slot, letters: string): boolean {
  return new RegExp(`[${letters}]`).test(slot.modifiers);
}

export function indexOfKeyword(slots: readonly Slot[], word: string): number {
  return word ? slots.findIndex(({ names }) => names.includes(foldCase(word))) : -1;
}

function nextItem(source: TextSource): Item {
  const item = readItem(source);
  if (item.kind === ITEM.ERROR) throw new DosError(ERROR.UNMATCHED_QUOTES);
  return item;
}

/** /F takes the line as it stands, unless all of that is one quoted item. */
function restOfLine(source: TextSource, from: number): string {
  source.position = from;
  const rest = source.rest.replace(/\n.*/s, '').trim();
  const first = readItem(source);
  const isOneItem = first.kind === ITEM.QUOTED && readItem(source).kind === ITEM.NOTHING;
  source.position = Infinity;
  return isOneItem ? first.text : rest;
}

function takeValueOfKeyword(source: TextSource, slot: Slot): void {
  if (has(slot, 'S')) {
    slot.values.push('');
    return;
  }
  const afterKeyword = source.position;
  let start = afterKeyword;
  let item = has(slot, 'F') ? readItem(source) : nextItem(source);
  if (item.kind === ITEM.EQUAL) [start, item] = [source.position, nextItem(source)];
  if (has(slot, 'T') && !/^(on|off|yes|no)$/i.test(item.text)) {
    source.position = afterKeyword;
    slot.values.push('');
    return;
  }
  if (item.kind === ITEM.NOTHING || item.kind === ITEM.EQUAL)
    throw new DosError(ERROR.KEY_NEEDS_ARG);
  slot.values.push(has(slot, 'F') ? restOfLine(source, start) : item.text);
}

export function matchTemplate(template: string, line: string): Slot[] {
  const slots = parseTemplate(template);
  const multiple = slots.filter((slot) => has(slot, 'M'));
  if (multiple.length > 1) throw new DosError(ERROR.BAD_TEMPLATE);
  const isOpen = (slot: Slot): boolean => slot.values.length === 0 || has(slot, 'M');

  const source = new TextSource(line);
  for (;;) {
    const start = source.position;
    const item = readItem(source);
    if (item.kind === ITEM.NOTHING) break;
    const keyword =
      item.kind === ITEM.UNQUOTED ? slots[indexOfKeyword(slots, item.text)] : undefined;
    if (keyword && isOpen(keyword)) {
      takeValueOfKeyword(source, keyword);
      continue;
    }
    const slot = slots.find((each) => isOpen(each) && !has(each, 'KST'));
    if (!slot) throw new DosError(ERROR.TOO_MANY_ARGS);
    if (has(slot, 'F')) slot.values.push(restOfLine(source, start));
    else if (item.kind === ITEM.ERROR) throw new DosError(ERROR.UNMATCHED_QUOTES);
    else if (item.kind === ITEM.EQUAL) throw new DosError(ERROR.LINE_TOO_LONG);
    else slot.values.push(item.text);
  }

  // /M has swallowed everything, and gives its last words to the required slots that are empty.
  const isMissing = (slot: Slot): boolean => has(slot, 'A') && slot.values.length === 0;
  for (const slot of slots.filter((each) => isMissing(each) && !has(each, 'KM')).reverse()) {
    slot.values.push(...(multiple[0]?.values.splice(-1) ?? []));
  }
  if (slots.some(isMissing)) throw new DosError(ERROR.REQUIRED_ARG_MISSING);
  return slots;
}
