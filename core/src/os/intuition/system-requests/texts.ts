/** Reads what a requester or an alert says, and prints that to the debug log. */
import { GuestError } from '../../../abi/guest-error';
import { IntuiText } from '../../../abi/intuition/imagery';
import { ALERT_POSITION_SIZE, EasyStruct } from '../../../abi/intuition/requesters';
import { hex, readString } from '../../../abi/memory';
import { format } from '../../exec/format';
import { Os } from '../../kernel/os';
import { textsFrom } from '../render/texts';

const MAX_TEXT_LENGTH = 4096;

export interface RequestTexts {
  readonly title: string;
  readonly lines: readonly string[];
  /** These are the labels from left to right. */
  readonly buttons: readonly string[];
}

function textAt(os: Os, address: number): string {
  return address ? readString(os.memory, address, MAX_TEXT_LENGTH) : '';
}

function print(os: Os, heading: string, lines: readonly string[]): void {
  const text = [`${heading}:`, ...lines.map((line) => `  ${line}`), ''].join('\n');
  os.events.emit('debugOutput', { text });
}

export function logRequest(os: Os, { title, lines, buttons }: RequestTexts): void {
  const labels = buttons.filter(Boolean).map((label) => `[${label}]`);
  print(os, title ? `Requester "${title}"` : 'Requester', [
    ...lines,
    ...(labels.length ? [labels.join(' ')] : []),
  ]);
}

/** The gadgets' arguments follow those of the body. */
export function easyTexts(os: Os, easy: EasyStruct, args: number): RequestTexts {
  const body = format(os.memory, textAt(os, easy.es_TextFormat), args);
  const gadgets = format(os.memory, textAt(os, easy.es_GadgetFormat), body.end);
  return {
    title: textAt(os, easy.es_Title),
    lines: body.text.split('\n'),
    buttons: gadgets.text.split('|'),
  };
}

export function autoTexts(
  os: Os,
  body: IntuiText | null,
  positive: IntuiText | null,
  negative: IntuiText | null,
): RequestTexts {
  const linesOf = (first: IntuiText | null): string[] =>
    textsFrom(first).map(({ IText }) => textAt(os, IText));
  const buttons = [...(positive ? [positive] : []), negative].map((text) =>
    linesOf(text).join(' '),
  );
  return { title: '', lines: linesOf(body), buttons };
}

/** An alert is never shown, and is answered with no. After each string comes a byte that says whether there is another. */
export function DisplayAlert(os: Os, alertNumber: number, strings: number): boolean {
  const lines: string[] = [];
  let address = strings;
  do {
    const line = textAt(os, address + ALERT_POSITION_SIZE);
    lines.push(line);
    address += ALERT_POSITION_SIZE + line.length + 1;
    if (address - strings > MAX_TEXT_LENGTH) throw new GuestError("An alert's text has no end");
  } while (os.memory.read8(address++));
  print(os, `Alert ${hex(alertNumber)}`, lines);
  return false;
}

export { DisplayAlert as TimedDisplayAlert };
