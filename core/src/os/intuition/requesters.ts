/** There is no screen, so requesters and alerts go to the debug log and are answered with no. */
import { chain, GuestError } from '../../abi/guest-error';
import { IntuiText } from '../../abi/intuition/imagery';
import { ALERT_POSITION_SIZE, type EasyStruct } from '../../abi/intuition/requesters';
import { hex, readString } from '../../abi/memory';
import { format } from '../exec/format';
import type { Os } from '../kernel/os';

const CANCEL = 0;
const MAX_TEXT_LENGTH = 4096;

function textAt(os: Os, address: number): string {
  return address ? readString(os.memory, address, MAX_TEXT_LENGTH) : '';
}

function show(os: Os, heading: string, lines: readonly string[], gadgets: string[] = []): number {
  const buttons = gadgets.filter(Boolean).map((gadget) => `[${gadget}]`);
  const body = [...lines, ...(buttons.length ? [buttons.join(' ')] : [])];
  const text = [`${heading}:`, ...body.map((line) => `  ${line}`), ''].join('\n');
  os.events.emit('debugOutput', { text });
  return CANCEL;
}

/** The gadgets' arguments follow those of the body. */
export function EasyRequestArgs(
  os: Os,
  _window: number,
  easy: EasyStruct,
  _idcmp: number,
  args: number,
): number {
  const title = textAt(os, easy.es_Title);
  const body = format(os.memory, textAt(os, easy.es_TextFormat), args);
  const gadgets = format(os.memory, textAt(os, easy.es_GadgetFormat), body.end);
  const heading = title ? `Requester "${title}"` : 'Requester';
  return show(os, heading, body.text.split('\n'), gadgets.text.split('|'));
}

function linesOf(os: Os, first: IntuiText | null): string[] {
  const next = (address: number): number => new IntuiText(os.memory, address).NextText;
  return Array.from(chain('A chain of IntuiTexts', first?.address ?? 0, next), (address) =>
    textAt(os, new IntuiText(os.memory, address).IText),
  );
}

export function AutoRequest(
  os: Os,
  _window: number,
  body: IntuiText | null,
  positive: IntuiText | null,
  negative: IntuiText | null,
): number {
  const gadgets = [positive, negative].map((text) => linesOf(os, text).join(' '));
  return show(os, 'Requester', linesOf(os, body), gadgets);
}

/** After each string comes a byte that says whether there is another. */
export function DisplayAlert(os: Os, alertNumber: number, strings: number): number {
  const lines: string[] = [];
  let address = strings;
  do {
    const line = textAt(os, address + ALERT_POSITION_SIZE);
    lines.push(line);
    address += ALERT_POSITION_SIZE + line.length + 1;
    if (address - strings > MAX_TEXT_LENGTH) throw new GuestError("An alert's text has no end");
  } while (os.memory.read8(address++));
  return show(os, `Alert ${hex(alertNumber)}`, lines);
}

// A Build function that cannot open a window returns the answer, 0 or 1, in place of one.
export {
  EasyRequestArgs as BuildEasyRequestArgs,
  AutoRequest as BuildSysRequest,
  DisplayAlert as TimedDisplayAlert,
};

/** Passes on the answer that a Build function gave in place of a window. */
export function SysReqHandler(_: Os, window: number): number {
  return window === 1 ? window : CANCEL;
}

export function FreeSysRequest(): void {
  // No window was opened, so there is nothing to free.
}
