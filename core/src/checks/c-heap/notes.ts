/** Says what of the C heap could not be checked. */
import type { LoadedModule } from '../../os/kernel/loaded-modules';
import type { Backtrace } from '../backtraces';
import { noteAt, plainNote } from '../report/notes';
import type { Note } from '../report/report';
import { counted } from '../report/wording';
import type { HeapFunction } from './functions';
import type { GuestFunction } from './guest-function';

/** A stripped file may keep the symbols of a few library stubs, but no more than one in this many bytes. */
const BYTES_PER_STRAY_SYMBOL = 1024;
/** A program that is smaller than this has no room for a C runtime. */
const MIN_PROGRAM_SIZE = 64;

function isStripped({ symbolFile: { sections } }: LoadedModule): boolean {
  const [first] = sections;
  const count = sections.reduce((sum, { symbols }) => sum + symbols.length, 0);
  const size = sections.reduce((sum, section) => sum + section.size, 0);
  const hasEntrySymbols =
    (first?.symbols.length ?? 0) * BYTES_PER_STRAY_SYMBOL > (first?.size ?? 0);
  return size >= MIN_PROGRAM_SIZE && !hasEntrySymbols && count * BYTES_PER_STRAY_SYMBOL <= size;
}

/** Makes the notes on a program that starts, given the functions that were found in it. */
export function coverageNotes(
  module: LoadedModule,
  found: readonly GuestFunction[],
  declarations: readonly HeapFunction[],
): Note[] {
  if (found.length === 0 && isStripped(module)) {
    const message = 'The program has no symbols, so its C heap, if it has one, was not checked';
    return [plainNote('c-heap-unchecked', message)];
  }
  const isMissing = ({ family, symbol }: HeapFunction): boolean =>
    family === 'named' && !found.some(({ declared }) => declared.symbol === symbol);
  return declarations
    .filter(isMissing)
    .map(({ name }) => plainNote('c-heap-unchecked', `The program has no function named ${name}`));
}

export function abandonedNote(name: string, where: Backtrace): Note {
  const message = `${name} returned a block that was never freed, so the C heap was checked no further`;
  return noteAt('c-heap-unchecked', message, where);
}

export function shortageNotes(count: number): Note[] {
  const message = `Memory was too short to check ${counted(count, 'block')} of the C heap; give the machine more fast memory`;
  return count > 0 ? [plainNote('c-heap-unchecked', message, count)] : [];
}
