import { ERROR_TEXT } from '../../../abi/dos/errors';
import { writeString } from '../../../abi/memory';
import { followUp } from '../../kernel/calls/activation';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { callingProcess, SetIoErr } from '../context';
import { PutStr } from './io/buffered-io';

/** This value of pr_WindowPtr turns a process's requesters off. */
const NO_REQUESTERS = 0xffffffff;

export function faultText(code: number, header: string | null): string {
  return (header === null ? '' : `${header}: `) + (ERROR_TEXT[code] ?? `Error code ${code}`);
}

/** Returns the length of the text. IoErr stays as it is, although the autodoc says otherwise. */
export function Fault(
  os: Os,
  code: number,
  header: string | null,
  buffer: number,
  size: number,
): number {
  if (code === 0 || size <= 0) return 0;
  const text = faultText(code, header).slice(0, size - 1);
  writeString(os.memory, buffer, text);
  return text.length;
}

/** A code that has no text is printed as a number, and counts as a failure. */
export function PrintFault(os: Os, code: number, header: string | null): Outcome<boolean> {
  return code === 0 || faultPrinted(os, PutStr(os, `${faultText(code, header)}\n`), code);
}

const faultPrinted = followUp('FaultPrinted', (os, result: number, code: number) => {
  SetIoErr(os, code);
  return result === 0 && code in ERROR_TEXT;
});

/** The requester goes to the debug log, and is answered with Cancel. */
export function ErrorReport(os: Os, code: number): boolean {
  if (callingProcess(os)?.pr_WindowPtr !== NO_REQUESTERS)
    os.events.emit('debugOutput', { text: `${faultText(code, 'DOS requester')}\n` });
  SetIoErr(os, code);
  return true;
}
