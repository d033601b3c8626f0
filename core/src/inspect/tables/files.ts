/** Lists the locks and the open files. */
import { DLT } from '../../abi/dos/dos-list';
import { FileHandle, FileLock, HANDED_LOCK } from '../../abi/dos/files';
import { Process } from '../../abi/dos/process';
import { collectWalk } from '../../abi/list-walks';
import { observedEntries } from '../../os/dos/client/fs/dos-list';
import { knownFileName, knownLockName } from '../../os/dos/client/handed-out';
import { type Claim, dosState, type HandedOut } from '../../os/dos/state';
import { taskName } from '../../os/kernel/task-name';
import { isProcess, knownTasks } from '../exec/known';
import type { Inspected } from '../inspected';
import { siteOf, structSubject } from '../listing';
import type { Listing, Row } from '../views';
import { assignLocks } from './assigns';

const PROCESS_ROLES = {
  pr_CurrentDir: 'current directory',
  pr_HomeDir: 'PROGDIR:',
  pr_CIS: 'input',
  pr_COS: 'output',
  pr_CES: 'error output',
} as const;

export interface FileRow extends Row {
  readonly address: number;
  readonly kind: 'lock' | 'file';
  readonly path: string;
  readonly access: string;
  readonly position: number | null;
  /** This is the role of the lock or file, or else the task that opened it. */
  readonly holder: string;
  readonly site: string;
}

function rolesIn(system: Inspected): Map<number | undefined, string> {
  const assigns = collectWalk(() => observedEntries(system.os)).rows.filter(
    ({ dol_Type }) => dol_Type === DLT.DIRECTORY,
  );
  const processes = knownTasks(system).rows.filter(isProcess);
  return new Map([
    ...assigns.flatMap((assign) =>
      assignLocks(assign).map(({ address }) => [address, `assign ${assign.name}:`] as const),
    ),
    ...processes.flatMap((task) =>
      Object.entries(PROCESS_ROLES).map(([field, role]) => {
        const object = task.as(Process)[field as keyof typeof PROCESS_ROLES];
        return [object?.address, `${role} of ${taskName(task)}`] as const;
      }),
    ),
  ]);
}

export function fileRows(system: Inspected): Listing<FileRow> {
  const { os, checks } = system;
  const roles = rolesIn(system);
  const { files, locks, handedFiles, handedLocks } = dosState(os);
  const takenAt = new Map(
    checks.holdings.all.flatMap(({ kind, handle, where }) =>
      kind === HANDED_LOCK ? [[handle, where] as const] : [],
    ),
  );
  const row = (
    kind: FileRow['kind'],
    address: number,
    claim: Claim | HandedOut | 'console',
  ): FileRow => {
    // The memory of a lock that has come in a packet was allocated by its handler.
    const openedAt = takenAt.get(address) ?? checks.mungwall.live.get(address)?.allocatedAt;
    const file = files.get(address);
    return {
      subject: structSubject(kind === 'lock' ? FileLock : FileHandle, address),
      address,
      kind,
      path: (kind === 'lock' ? knownLockName : knownFileName)(os, address) ?? '',
      access: claim === 'console' ? '' : claim.isExclusive ? 'exclusive' : 'shared',
      position: typeof file === 'object' ? file.position : null,
      holder: roles.get(address) ?? openedAt?.task ?? '',
      site: openedAt?.addresses.length ? siteOf(openedAt) : '',
    };
  };
  const rowsOf = (
    kind: FileRow['kind'],
    all: [number, Claim | HandedOut | 'console'][],
  ): FileRow[] => [...new Map(all)].map(([address, claim]) => row(kind, address, claim));
  const rows = [
    ...rowsOf('file', [...handedFiles, ...files]),
    ...rowsOf('lock', [...handedLocks, ...locks]),
  ];
  // The program's own locks and files come first.
  return { rows: rows.sort((a, b) => Number(!a.site) - Number(!b.site)), problem: null };
}
