/** These commands add and remove DOS devices, and format them. */
import { ID } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import { hasField } from '../../../../abi/dos/filehandler';
import { FormatError } from '../../../../formats/format-error';
import { type MountEntry, parseMountList } from '../../../../formats/mountlist';
import type { Os } from '../../../kernel/os';
import { findDiskDevice } from '../../../libraries/diskio/connection';
import { lastName } from '../../client/fs/path-strings';
import * as volumes from '../../client/fs/volumes';
import { readFile } from '../../client/io/whole-files';
import { must } from '../../context';
import { DosError } from '../../dos-error';
import { sameName } from '../../handlers/storage/storage';
import { dismount } from '../../mount/ending';
import { mountEntry } from '../../mount/mounting';
import { builtin } from '../builtin';
import { call, ifPossible, type Steps } from '../coroutine';
import { concerning, examine } from '../dos-calls';
import { filesNamed } from '../file-patterns';

function withoutColon(name: string): string {
  return name.replace(/:$/, '');
}

function* entriesIn(path: string): Steps<MountEntry[]> {
  const bytes = yield* concerning(
    path,
    call((os) => readFile(os, path)),
  );
  try {
    return parseMountList(bytes, lastName(path));
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw new DosError(ERROR.BAD_TEMPLATE, `${path}: ${error.message}`);
  }
}

function* entryNamed(name: string, from: string | undefined): Steps<MountEntry> {
  const usual = [`DEVS:DOSDrivers/${name}`, `SYS:Storage/DOSDrivers/${name}`, 'DEVS:MountList'];
  const paths = from === undefined ? usual : [from];
  for (const path of paths) {
    if (from === undefined && !(yield* ifPossible(examine(path)))) continue;
    const entry = (yield* entriesIn(path)).find((each) => sameName(each.name, name));
    if (entry) return entry;
  }
  throw new DosError(ERROR.OBJECT_NOT_FOUND, `${name}: has no entry in ${paths.join(' or ')}`);
}

/** An icon lies beside each DOSDrivers file, and a pattern matches that too. */
function* entriesFor(wanted: string, from: string | undefined): Steps<MountEntry[]> {
  if (wanted.endsWith(':')) return [yield* entryNamed(withoutColon(wanted), from)];
  const entries: MountEntry[] = [];
  for (const path of yield* filesNamed(wanted))
    if (!/\.info$/i.test(path)) entries.push(...(yield* entriesIn(path)));
  return entries;
}

export const Mount = builtin('Mount', 'DEVICE/M/A,FROM/K', function* (args) {
  for (const wanted of args.list('DEVICE'))
    for (const entry of yield* entriesFor(wanted, args.text('FROM')))
      yield* call((os) => mountEntry(os, entry));
});

export const Dismount = builtin('Dismount', 'DEVICE/A', function* (args) {
  const name = withoutColon(args.required('DEVICE'));
  yield* concerning(
    name,
    call((os) => dismount(os, name)),
  );
});

function dosTypeOf(os: Os, name: string): number {
  const envec = findDiskDevice(os, name)?.startup.fssm_Environ;
  return envec && hasField(envec, 'de_DosType') ? envec.de_DosType : ID.DOS_DISK;
}

function* format(drive: string, name: string): Steps {
  const dosType = yield* call((os) => dosTypeOf(os, drive));
  yield* call((os) => must(os, volumes.Inhibit(os, drive, true)));
  try {
    yield* call((os) => must(os, volumes.Format(os, drive, name, dosType)));
  } finally {
    yield* call((os) => volumes.Inhibit(os, drive, false));
  }
}

/** Every format is quick and makes no icons, so those switches are only there for old scripts. */
export const Format = builtin(
  'Format',
  'DEVICE=DRIVE/K/A,NAME/K/A,QUICK/S,NOICONS/S',
  function* (args) {
    const drive = withoutColon(args.required('DEVICE'));
    yield* concerning(drive, format(`${drive}:`, args.required('NAME')));
  },
);
