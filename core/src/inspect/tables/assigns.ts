/** Lists the DOS list's devices, volumes and assigns. */
import { DLT, DosList } from '../../abi/dos/dos-list';
import type { FileLock } from '../../abi/dos/files';
import { MsgPort } from '../../abi/exec/tasks';
import { collectWalk } from '../../abi/list-walks';
import { hex, readString } from '../../abi/memory';
import { locksOfAssign, observedEntries } from '../../os/dos/client/fs/dos-list';
import { knownLockName } from '../../os/dos/client/handed-out';
import type { DosDevice } from '../../os/dos/handlers/disks/state';
import { dosState } from '../../os/dos/state';
import type { Os } from '../../os/kernel/os';
import type { Inspected } from '../inspected';
import { mapListing, structSubject } from '../listing';
import type { Listing, Row } from '../views';
import { portOwner } from './ports';

const MAX_PATH_LENGTH = 255;
const KINDS: Readonly<Record<number, string>> = {
  [DLT.DEVICE]: 'device',
  [DLT.DIRECTORY]: 'assign',
  [DLT.VOLUME]: 'volume',
  [DLT.LATE]: 'late assign',
  [DLT.NONBINDING]: 'path assign',
};

export interface AssignRow extends Row {
  readonly address: number;
  readonly name: string;
  readonly kind: string;
  readonly target: string;
  readonly handler: string;
}

export function assignLocks(assign: DosList): readonly FileLock[] {
  return collectWalk(() => locksOfAssign(assign).filter((lock) => lock !== null)).rows;
}

export function pathOfLock(os: Os, { address }: FileLock): string {
  return knownLockName(os, address) ?? `${hex(address)}, which is not a lock`;
}

function onDisk(os: Os, { name, contents }: DosDevice, type: number): string {
  if (type !== DLT.DEVICE) return `read-only, in ${name}:`;
  if (typeof contents !== 'number') return contents.message;
  return `${dosState(os).disks.volumes.get(contents)?.name ?? ''}:`;
}

function targetOf(os: Os, entry: DosList): string {
  const { dol_Type, dol_Task, dol_assign, memory } = entry;
  if (dol_Type === DLT.DIRECTORY) {
    const paths = assignLocks(entry).map((lock) => pathOfLock(os, lock));
    return paths.join(' + ');
  }
  if (dol_Type === DLT.LATE || dol_Type === DLT.NONBINDING)
    return readString(memory, dol_assign.dol_AssignName, MAX_PATH_LENGTH);
  const drive = dosState(os).disks.deviceAt(dol_Task);
  if (drive) return onDisk(os, drive, dol_Type);
  const volume = dosState(os).volumes[dosState(os).volumeMountedAt(dol_Task) ?? -1];
  if (!volume) return dol_Task === dosState(os).console.value.port ? 'the console' : '';
  if (dol_Type === DLT.DEVICE) return `${volume.name}:`;
  return volume.isReadOnly ? 'read-only' : 'read and write';
}

export function assignRows({ os }: Inspected): Listing<AssignRow> {
  const { rows, problem } = mapListing(
    collectWalk(() => observedEntries(os)),
    (entry): AssignRow => ({
      subject: structSubject(DosList, entry.address),
      address: entry.address,
      name: `${entry.name}:`,
      kind: KINDS[entry.dol_Type] ?? `type ${entry.dol_Type}`,
      target: targetOf(os, entry),
      handler: entry.dol_Task ? portOwner(os, new MsgPort(entry.memory, entry.dol_Task)) : '',
    }),
  );
  const order = (a: AssignRow, b: AssignRow): number =>
    b.kind.localeCompare(a.kind, 'en') || a.name.localeCompare(b.name, 'en');
  return { rows: [...rows].sort(order), problem };
}
