/**
 * Works out what a reboot would lose, so that the user can be asked first. Findings are never lost.
 */
import { counted } from '../checks/report/wording';
import { changedImages } from '../os/devices/disk/actions';
import { diskState } from '../os/devices/disk/state';
import { dosState } from '../os/dos/state';
import type { System } from './system';

export interface Loss {
  readonly kind: 'history' | 'mark' | 'bad sectors' | 'files';
  readonly text: string;
}

/** Lists what exists only in this machine: the user's changes, and what programs have written. */
export function unsavedStateOf({ os, checks }: System): Loss[] {
  const sectors = [...diskState(os).media.values()].flatMap(({ failing }) => failing).length;
  const files = dosState(os).volumes.flatMap(({ storage }) => storage.unsaved?.() ?? []).length;
  const disks = changedImages(os).length;
  const all: readonly (Loss | false)[] = [
    checks.leakWatch.lastMark.value !== null && { kind: 'mark', text: 'The LeakWatch mark' },
    sectors > 0 && { kind: 'bad sectors', text: counted(sectors, 'bad sector') },
    files > 0 && { kind: 'files', text: `${counted(files, 'file')} that programs wrote` },
    disks > 0 && { kind: 'files', text: `What programs wrote to ${counted(disks, 'disk')}` },
  ];
  return all.filter((loss) => loss !== false);
}

export interface MachineUse {
  /** This is the number of the run that has not ended, if there is one. */
  readonly unfinished: number | null;
  /** The user has done something that running the program again would not repeat. */
  readonly isUnrepeatable: boolean;
  readonly unsavedState: readonly Loss[];
}

/** Returns no losses if running the program again would bring everything back. */
export function lossesOf({ unfinished, isUnrepeatable, unsavedState }: MachineUse): Loss[] {
  const isWorthAsking =
    unfinished !== null || isUnrepeatable || unsavedState.some(({ kind }) => kind !== 'files');
  if (!isWorthAsking) return [];
  const history = 'The history, so that you can no longer go back in it';
  const cutShort = `The rest of run ${unfinished ?? 0}, which has not ended`;
  return [
    ...(unfinished === null ? [] : [{ kind: 'history', text: cutShort } as const]),
    { kind: 'history', text: history },
    ...unsavedState,
  ];
}
