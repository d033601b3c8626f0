import { RDAF, RDArgs } from '../../../../abi/dos/arguments';
import { DOSTRUE } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import { longAligned, readString, writeString } from '../../../../abi/memory';
import { APTR, LONG } from '../../../../abi/types';
import { allocateSystem, free, freeSystem, newStruct } from '../../../exec/memory/heap';
import type { Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { transact } from '../../context';
import { allocated, DosError } from '../../dos-error';
import { Flush, PutStr, readLine } from '../io/buffered-io';
import { Input, Output } from '../io/files';
import { guestSource, leadingNumber, type Source } from './items';
import { has, indexOfKeyword, matchTemplate, parseTemplate, type Slot } from './template';

/**
 * This bit of RDA_Flags says that ReadArgs allocated the structure itself, so FreeArgs frees it.
 */
const RDAF_OWNED = 2 ** 31;

export function FindArg(_: Os, template: string, keyword: string): number {
  return indexOfKeyword(parseTemplate(template), keyword);
}

function restOfLine(source: Source): string {
  let line = '';
  for (let char = source.next(); char !== '' && char !== '\n'; char = source.next()) line += char;
  return line;
}

const asksForHelp = /(^|\s)\?\s*$/;

/**
 * A line that ends in a lone `?` asks for the template, and a second one for the extended help.
 * The words before it still count.
 */
const readInputLine = procedure('ReadArgsLine', (template: string, given: RDArgs | null) => ({
  given,
  prompt: template,
  words: '',
}))
  .while(
    () => true,
    (loop) =>
      loop
        .let('line', (os) => readLine(os, Input(os)))
        .set('words', (_, { words, line }) => words + (line ?? '').replace(/[\0\n].*/s, ''))
        .returnIf(
          (_, { given, words }) =>
            Boolean((given?.RDA_Flags ?? 0) & RDAF.NOPROMPT) || !asksForHelp.test(words),
          (_, { words }) => words,
        )
        .do((os, { prompt }) => PutStr(os, `${prompt}: `))
        .do((os) => Flush(os, Output(os)))
        .set('words', (_, { words }) => words.slice(0, words.lastIndexOf('?')))
        .set('prompt', (os, { given, prompt }) =>
          given?.RDA_ExtHelp ? readString(os.memory, given.RDA_ExtHelp) : prompt,
        ),
  )
  .returns(() => '');

const parse = procedure('ReadArgs', (template: string, results: number, given: RDArgs | null) => ({
  template,
  results,
  given,
}))
  .let('line', (os, { template, given }) =>
    given?.RDA_Source.CS_Buffer
      ? restOfLine(guestSource(os, given.RDA_Source))
      : readInputLine(os, template, given),
  )
  .returns((os, { template, results, given, line }) =>
    store(os, matchTemplate(template, line), results, given),
  );

export function ReadArgs(
  os: Os,
  template: number,
  results: number,
  given: RDArgs | null,
): Outcome<RDArgs | null> {
  return transact(os, null, () => parse(os, readString(os.memory, template), results, given));
}

function numberOf(word: string): number {
  const number = leadingNumber(word);
  if (number?.length !== word.length) throw new DosError(ERROR.BAD_NUMBER);
  return number.value;
}

function bytesNeededFor(slot: Slot): number {
  if (has(slot, 'ST') || slot.values.length === 0) return 0;
  const values = slot.values.reduce(
    (sum, word) => sum + longAligned(has(slot, 'N') ? LONG.size : word.length + 1),
    0,
  );
  return values + (has(slot, 'M') ? (slot.values.length + 1) * APTR.size : 0);
}

/**
 * The strings, numbers and /M arrays go in the caller's buffer if they fit, or else in one block.
 */
function store(os: Os, slots: readonly Slot[], results: number, given: RDArgs | null): RDArgs {
  const { memory } = os;
  for (const slot of slots) if (has(slot, 'N') && !has(slot, 'ST')) slot.values.forEach(numberOf);
  const room = slots.reduce((sum, slot) => sum + bytesNeededFor(slot), 0);
  const args =
    given ??
    Object.assign(allocated(newStruct(os, RDArgs, 0, 'ReadArgs')), { RDA_Flags: RDAF_OWNED });
  let next = longAligned(args.RDA_Buffer);
  if (room > 0 && (!args.RDA_Buffer || next + room > args.RDA_Buffer + args.RDA_BufSiz)) {
    const block =
      args.RDA_Flags & RDAF.NOALLOC ? 0 : allocateSystem(os, APTR.size + room, 'ReadArgs');
    if (!block && !given) freeSystem(os, args);
    memory.write32(allocated(block), args.RDA_DAList);
    args.RDA_DAList = block;
    next = block + APTR.size;
  }

  const take = (size: number): number => (next += longAligned(size)) - longAligned(size);
  const storeValue = (slot: Slot, word: string): number => {
    const at = take(has(slot, 'N') ? LONG.size : word.length + 1);
    if (has(slot, 'N')) memory.write32(at, numberOf(word));
    else writeString(memory, at, word);
    return at;
  };
  const resultOf = (slot: Slot, word: string, old: () => number): number => {
    if (has(slot, 'S')) return DOSTRUE;
    if (has(slot, 'T')) return (word ? /^(on|yes)$/i.test(word) : !old()) ? DOSTRUE : 0;
    if (!has(slot, 'M')) return storeValue(slot, word);
    const list = take((slot.values.length + 1) * APTR.size);
    [...slot.values.map((each) => storeValue(slot, each)), 0].forEach((at, n) =>
      memory.write32(list + n * APTR.size, at),
    );
    return list;
  };
  slots.forEach((slot, index) => {
    const at = results + index * LONG.size;
    const [word] = slot.values;
    if (word !== undefined)
      memory.write32(
        at,
        resultOf(slot, word, () => memory.read32(at)),
      );
  });
  return args;
}

export function FreeArgs(os: Os, args: RDArgs | null): void {
  if (!args) return;
  const isLive = (block: number): boolean => os.memory.raw.isWritable(block, APTR.size);
  for (let block = args.RDA_DAList; isLive(block);) {
    const next = os.memory.read32(block);
    freeSystem(os, block);
    block = isLive(block) ? 0 : next;
  }
  args.RDA_DAList = 0;
  if (args.RDA_Flags & RDAF_OWNED) free(os, args.address, null, 'FreeArgs');
}
