/** Converts the dates and protection bits of files to text, and back. */
import { DateTime, DTF, FIBF } from '../../../abi/dos/dos';
import { ERROR } from '../../../abi/dos/errors';
import { readString, writeString } from '../../../abi/memory';
import { freeSystem, newStruct } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';
import { DateToStr, setTicks, StrToDate, ticksOf } from '../client/dates';
import { allocated, DosError } from '../dos-error';

/** The first letter stands for the highest bit. */
export const PROTECTION_LETTERS = 'hsparwed';
export const DENYING_BITS = FIBF.READ | FIBF.WRITE | FIBF.EXECUTE | FIBF.DELETE;
/** This is LEN_DATSTRING. */
const STRING_ROOM = 16;

export interface DateText {
  readonly day: string;
  readonly date: string;
  readonly time: string;
}

export function protectionText(protection: number): string {
  const bits = (protection ^ DENYING_BITS) & 0xff;
  return PROTECTION_LETTERS.replace(/./g, (letter, at: number) =>
    bits & (0x80 >> at) ? letter : '-',
  );
}

function withRequest<T>(os: Os, use: (request: DateTime, strings: number) => T): T {
  const request = allocated(newStruct(os, DateTime, 3 * STRING_ROOM));
  try {
    return use(request, request.address + DateTime.size);
  } finally {
    freeSystem(os, request);
  }
}

/** With `isRelative`, a date of the last week is a word such as Today. */
export function dateText(os: Os, ticks: number, isRelative = false): DateText {
  return withRequest(os, (request, strings) => {
    request.dat_Flags = isRelative ? DTF.SUBST : 0;
    request.dat_StrDay = strings;
    request.dat_StrDate = strings + STRING_ROOM;
    request.dat_StrTime = strings + 2 * STRING_ROOM;
    setTicks(request.dat_Stamp, ticks);
    DateToStr(os, request);
    return {
      day: readString(os.memory, request.dat_StrDay),
      date: readString(os.memory, request.dat_StrDate),
      time: readString(os.memory, request.dat_StrTime),
    };
  });
}

/** Returns the ticks at the start of a day such as 29-Apr-94 or Yesterday. */
export function parseDate(os: Os, text: string): number {
  return withRequest(os, (request, strings) => {
    request.dat_StrDate = strings;
    writeString(os.memory, strings, text.slice(0, STRING_ROOM - 1));
    if (!StrToDate(os, request)) throw new DosError(ERROR.BAD_TEMPLATE, `${text} is not a date`);
    return ticksOf(request.dat_Stamp);
  });
}
