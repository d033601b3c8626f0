/** Loads executables from files, and keeps the list of resident commands. */
import { Segment } from '../../../../abi/dos/dos-list';
import { ERROR } from '../../../../abi/dos/errors';
import { chain } from '../../../../abi/guest-error';
import { readBString, writeBString } from '../../../../abi/memory';
import { fromBptr, toBptr } from '../../../../abi/types';
import { sizeInName } from '../../../../debuginfo/names';
import { withElfBeside } from '../../../../formats/elf/pairing';
import type { Executable } from '../../../../formats/executable';
import { FormatError } from '../../../../formats/format-error';
import { isExecutable } from '../../../../formats/parse-executable';
import { freeSystem, newStruct } from '../../../exec/memory/heap';
import type { Outcome } from '../../../kernel/calls/continuation';
import type { Os } from '../../../kernel/os';
import { SetIoErr, succeeds, transact } from '../../context';
import { allocated, DosError, orNull } from '../../dos-error';
import { existing } from '../../handlers/volume-paths';
import { resolve } from '../../handlers/resolve';
import { sameName } from '../../handlers/storage/storage';
import { readWholeFile } from '../../handlers/streams';
import { dosState, type VolumePath } from '../../state';
import { dosInfo } from '../fs/dos-list';
import { loadExecutable, UnLoadSeg } from './segments';

export function readExecutable(os: Os, volumePath: VolumePath): Executable {
  const executable = executableIn(os, readWholeFile(os, volumePath));
  if (!isFromElf2hunk(executable)) return executable;
  const { volume, path } = volumePath;
  return withElfBeside(executable, path.at(-1) ?? '', (name) =>
    orNull(() => readWholeFile(os, { volume, path: [...path.slice(0, -1), name] })),
  );
}

/** Only its symbols tell. Any other file is loaded without a look at the files beside it. */
function isFromElf2hunk({ sections }: Executable): boolean {
  return sizeInName(sections[0]?.symbols[0]?.name ?? '') !== undefined;
}

export function readProgram(os: Os, name: string): Outcome<Executable> {
  return readExecutable(os, resolve(os, name));
}

/** Fails as LoadSeg would for a file with these contents. */
export function executableIn(os: Os, bytes: Uint8Array): Executable {
  try {
    return dosState(os).executables.parse(bytes);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw new DosError(isExecutable(bytes) ? ERROR.BAD_HUNK : ERROR.FILE_NOT_OBJECT, error.message);
  }
}

export function LoadSeg(os: Os, name: string): number {
  return transact(os, 0, () => {
    const volumePath = resolve(os, name);
    return allocated(
      loadExecutable(os, existing(os, volumePath).name, readExecutable(os, volumePath)),
    );
  });
}

/** No tags are defined for NewLoadSeg, so it is the same as LoadSeg. */
export { LoadSeg as NewLoadSeg };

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
