/** Loads executables from files, and keeps the list of resident commands. */
import { MODE } from '../../../../abi/dos/dos';
import { Segment } from '../../../../abi/dos/dos-list';
import { ERROR } from '../../../../abi/dos/errors';
import { FILE } from '../../../../abi/dos/files';
import { chain } from '../../../../abi/guest-error';
import { readBString, writeBString } from '../../../../abi/memory';
import { fromBptr, toBptr } from '../../../../abi/types';
import { REGISTER } from '../../../../cpu/registers';
import { sizeInName } from '../../../../debuginfo/names';
import { elfNameFor, withElfBeside } from '../../../../formats/elf/pairing';
import type { Executable } from '../../../../formats/executable';
import { FormatError } from '../../../../formats/format-error';
import { isExecutable } from '../../../../formats/parse-executable';
import { freeSystem, newStruct } from '../../../exec/memory/heap';
import type { Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { SetIoErr, succeeds, transact } from '../../context';
import { allocated, DosError, optional } from '../../dos-error';
import { sameName } from '../../handlers/storage/storage';
import { dosState } from '../../state';
import { dosInfo } from '../fs/dos-list';
import { examineFile } from '../fs/examine';
import { directoryOf, joinPath, lastName } from '../fs/path-strings';
import { Close, openByName } from '../io/files';
import { readFile, readToEnd } from '../io/whole-files';
import { loadOverlayNode } from './overlay-nodes';
import { loadExecutable, UnLoadSeg } from './segments';

/** Only its symbols tell. Any other file is loaded without a look at the files beside it. */
function isFromElf2hunk({ sections }: Executable): boolean {
  return sizeInName(sections[0]?.symbols[0]?.name ?? '') !== undefined;
}

/** Parses the contents of the file at `path`, and adds the debug data that may lie beside it. */
const parseProgram = procedure('ParseProgram', (path: string, bytes: Uint8Array) => ({
  path,
  bytes,
}))
  .let('elf', (os, { path, bytes }) => {
    const name = joinPath(directoryOf(path), elfNameFor(lastName(path)));
    return isFromElf2hunk(executableIn(os, bytes)) ? optional(() => readFile(os, name)) : null;
  })
  .returns((os, { path, bytes, elf }) => {
    const executable = executableIn(os, bytes);
    return elf ? withElfBeside(executable, lastName(path), () => elf) : executable;
  });

export const readProgram = procedure('ReadProgram', (path: string) => ({ path }))
  .let('bytes', (os, { path }) => readFile(os, path))
  .returns((os, { path, bytes }) => parseProgram(os, path, bytes));

/** Fails as LoadSeg would for a file with these contents. */
export function executableIn(os: Os, bytes: Uint8Array): Executable {
  try {
    return dosState(os).executables.parse(bytes);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw new DosError(isExecutable(bytes) ? ERROR.BAD_HUNK : ERROR.FILE_NOT_OBJECT, error.message);
  }
}

/** The module gets its name as the file system spells it, if the handler can tell that. */
export const loadByName = procedure('LoadSeg', (name: string) => ({ name }))
  .let('file', (os, { name }) => openByName(os, name, MODE.OLDFILE))
  .finally((os, { file }) => Close(os, file))
  .let('info', (os, { file }) => optional(() => examineFile(os, file)))
  .let('bytes', (os, { file }) => readToEnd(os, file))
  .let('executable', (os, { name, bytes }) => parseProgram(os, name, bytes))
  .returns((os, { name, info, executable }) =>
    allocated(loadExecutable(os, info?.name || lastName(name), executable)),
  );

/** No tags are defined for NewLoadSeg. */
export function NewLoadSeg(os: Os, name: string): Outcome<number> {
  return transact(os, 0, () => loadByName(os, name));
}

/** An overlay manager gives no name, and has two more arguments in D2 and D3. */
export function LoadSeg(os: Os, name: string | null): Outcome<number> {
  if (name !== null) return NewLoadSeg(os, name);
  const { registers } = os.cpu;
  const [table, file] = [
    registers.get(REGISTER.d2),
    FILE.decode(os.memory, registers.get(REGISTER.d3)),
  ];
  return transact(os, 0, () => {
    if (!table || !file) throw new DosError(ERROR.OBJECT_NOT_FOUND);
    return loadOverlayNode(os, table, file);
  });
}

export function* residents(os: Os, first = dosInfo(os).di_NetHand): Generator<Segment> {
  const segmentAt = (link: number): Segment => new Segment(os.memory, fromBptr(link));
  const next = (link: number): number => segmentAt(link).seg_Next;
  for (const link of chain('The list of resident commands', first, next)) yield segmentAt(link);
}

export function AddSegment(os: Os, name: string, segList: number, useCount: number): boolean {
  return succeeds(os, () => {
    const room = name.length + 2;
    const segment = allocated(newStruct(os, Segment, room));
    writeBString(os.memory, segment.address + Segment.size, name, room);
    Object.assign(segment, {
      seg_Next: dosInfo(os).di_NetHand,
      seg_UC: useCount,
      seg_Seg: segList,
    });
    dosInfo(os).di_NetHand = toBptr(segment.address);
  });
}

/** System segments are those with a negative use count. */
export function FindSegment(os: Os, name: string, after: number, isSystem: boolean): number {
  for (const segment of residents(os, after ? new Segment(os.memory, after).seg_Next : undefined)) {
    const isNamed = sameName(readBString(os.memory, segment.address + Segment.size), name);
    if (isNamed && segment.seg_UC < 0 === isSystem) return segment.address;
  }
  SetIoErr(os, ERROR.OBJECT_NOT_FOUND);
  return 0;
}

export function RemSegment(os: Os, address: number): boolean {
  return succeeds(os, () => {
    const segment = new Segment(os.memory, address);
    if (segment.seg_UC !== 0) throw new DosError(ERROR.OBJECT_IN_USE);
    const before = [...residents(os)].find(({ seg_Next }) => seg_Next === toBptr(address));
    if (before) before.seg_Next = segment.seg_Next;
    else if (dosInfo(os).di_NetHand === toBptr(address)) dosInfo(os).di_NetHand = segment.seg_Next;
    else throw new DosError(ERROR.OBJECT_NOT_FOUND);
    UnLoadSeg(os, segment.seg_Seg);
    freeSystem(os, segment);
  });
}
