import { ERROR_TEXT } from '../../../abi/dos/errors';
import { writeString } from '../../../abi/memory';
import type { Os } from '../../kernel/os';
import { callingProcess, SetIoErr } from '../context';
import { PutStr } from './io/buffered-io';

/** In pr_WindowPtr. */
const NO_REQUESTERS = 0xffffffff;

export function faultText(code: number, header: string | null): string {
  return (header === null ? '' : `${header}: `) + (ERROR_TEXT[code] ?? `Error code ${code}`);
}

/** Returns the length of the text. */
export function Fault(
  os: Os,
  code: number,
  header: string | null,
  buffer: number,
  size: number,
): number {
  const text = code ? faultText(code, header).slice(0, Math.max(0, size - 1)) : '';
  if (size > 0) writeString(os.memory, buffer, text);
  SetIoErr(os, code);
  return text.length;
}

export function PrintFault(os: Os, code: number, header: string | null): boolean {
  const isPrinted = code !== 0 && PutStr(os, `${faultText(code, header)}\n`) === 0;
  SetIoErr(os, code);
  return isPrinted;
}

/** The requester goes to the debug log, and is answered with Cancel. */
export function ErrorReport(os: Os, code: number): boolean {
  if (callingProcess(os)?.pr_WindowPtr !== NO_REQUESTERS)
    os.events.emit('debugOutput', { text: `${faultText(code, 'DOS requester')}\n` });
  SetIoErr(os, code);
  return true;
}
