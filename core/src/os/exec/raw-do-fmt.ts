/** RawDoFmt needs no memory but a little stack, and reads each string as it writes it out. */
import { PUT_CHARACTER } from '../../abi/callbacks';
import { writeString } from '../../abi/memory';
import { ref, struct } from '../../abi/struct';
import { APTR, array, UBYTE, ULONG, UWORD } from '../../abi/types';
import {
  andThen,
  callGuest,
  continuation,
  later,
  type Outcome,
} from '../kernel/calls/continuation';
import { dropLocal, reserveLocal } from '../kernel/calls/stack-locals';
import type { Os } from '../kernel/os';
import { formatField } from './format';

const LONGEST_NUMBER = '-2147483648\0';

class Progress extends struct('RawDoFmtProgress', {
  template: APTR,
  args: APTR,
  putChProc: APTR,
  /** These fields describe what is left to write of the current directive. */
  fill: UWORD,
  before: UWORD,
  source: APTR,
  length: ULONG,
  after: UWORD,
  digits: array(UBYTE, LONGEST_NUMBER.length),
}) {}
const PROGRESS = ref(() => Progress);

/** Calls `putChProc` with each character and then a null. Returns the end of the arguments. */
export function RawDoFmt(
  _: Os,
  template: number,
  args: number,
  putChProc: number,
  putChData: number,
): Outcome<number> {
  return later(begin(template, args, putChProc, putChData));
}

const begin = continuation(
  'Begin/RawDoFmt',
  [APTR, APTR, APTR, APTR],
  (os, template, args, putChProc, putChData) =>
    putNext(
      os,
      Object.assign(reserveLocal(os, Progress), { template, args, putChProc }),
      putChData,
    ),
);

/** The output function keeps its position in A3, so what it leaves there goes to its next call. */
function putNext(os: Os, progress: Progress, putChData: number): Outcome<number> {
  const character = nextCharacter(os, progress);
  const call = callGuest(
    progress.putChProc,
    { d0: character ?? 0, a3: putChData },
    { result: 'a3', callback: PUT_CHARACTER },
  );
  return andThen(os, call, (character === null ? finish : goOn)(progress));
}

const goOn = continuation('NextCharacter/RawDoFmt', [PROGRESS], putNext);

const finish = continuation('Finish/RawDoFmt', [PROGRESS], (os, { args }) => {
  dropLocal(os, Progress);
  return args;
});

/** Returns null at the end, since %c can give a zero. */
function nextCharacter(os: Os, progress: Progress): number | null {
  for (;;) {
    if (progress.before) {
      progress.before--;
      return progress.fill;
    }
    if (progress.length) {
      progress.length--;
      return os.memory.read8(progress.source++);
    }
    if (progress.after) {
      progress.after--;
      return ' '.charCodeAt(0);
    }
    const character = os.memory.read8(progress.template);
    if (character === 0) return null;
    if (character !== '%'.charCodeAt(0)) {
      progress.template++;
      return character;
    }
    const sign = startField(os, progress);
    if (sign) return sign.charCodeAt(0);
  }
}

/** Returns the sign, which comes before the padding. */
function startField(os: Os, progress: Progress): string {
  const field = formatField(os.memory, readDirective(os, progress.template), progress.args);
  progress.template += field.directiveLength;
  progress.args = field.end;
  progress.fill = field.fill.charCodeAt(0);
  progress.before = field.before;
  progress.source = field.source ?? progress.digits.address;
  progress.length = field.text.length;
  progress.after = field.after;
  if (!field.source) writeString(os.memory, progress.source, field.text);
  return field.sign;
}

/** Reads no further than the character that ends the directive. */
function readDirective(os: Os, address: number): string {
  for (let text = '%'; ;) {
    const byte = os.memory.read8(address + text.length);
    if (byte === 0) return text;
    const character = String.fromCharCode(byte);
    text += character;
    if (!/[-\d.l]/.test(character)) return text;
  }
}
