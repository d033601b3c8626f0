/** Mounts the host folders that a run can reach, and the Amiga paths that stand for them. */
import { statSync } from 'node:fs';
import { basename, isAbsolute, relative, sep } from 'node:path';
import { RESERVED_NAMES, sameName, type Volume } from '../os/dos/handlers/storage/storage';
import { StartError, toLatin1 } from '../session/program';
import { FolderNames } from './folder-names';
import { startErrorFrom } from './host-files';
import { HostStorage } from './host-storage';

const STANDARD = ['System', 'SYS', 'C', 'S', 'L', 'LIBS', 'DEVS', 'T', 'ENV', 'ENVARC'];

export type NamedPath = readonly [name: string, path: string];

export function isHostFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export function openFolder(folder: string, names?: FolderNames): HostStorage {
  try {
    if (!statSync(folder).isDirectory()) throw new Error('it is not a folder');
    return new HostStorage(folder, names);
  } catch (error) {
    throw startErrorFrom(`cannot mount ${folder}`, error);
  }
}

export class Mounts {
  readonly volumes: (Volume & { storage: HostStorage })[] = [];
  private readonly folderNames = new FolderNames();

  /** Work: comes first, and is the host's current folder unless the user says otherwise. */
  constructor(
    named: readonly NamedPath[],
    private readonly assigns: readonly NamedPath[],
  ) {
    const isWork = ([name]: NamedPath): boolean => sameName(name, 'Work');
    const work = named.some(isWork) ? named.filter(isWork) : [['Work', '.'] as const];
    for (const [name, folder] of [...work, ...named.filter((each) => !isWork(each))]) {
      if (this.isTaken(name))
        throw new StartError(`cannot mount ${folder}: the name ${name}: is taken`);
      this.volumes.push({ name, storage: openFolder(folder, this.folderNames) });
    }
  }

  /**
   * Returns the Amiga path of a folder. One that no volume reaches is mounted under its own name.
   */
  pathOf(folder: string, isReadOnly: boolean): string {
    const storage = openFolder(folder, this.folderNames);
    for (const {
      name,
      storage: { root },
    } of this.volumes) {
      const inside = relative(root, storage.root).normalize('NFC');
      const names = inside.split(sep);
      if (
        names[0] !== '..' &&
        !isAbsolute(inside) &&
        toLatin1(inside) === inside &&
        !inside.includes(':')
      ) {
        return `${name}:${names.join('/')}`;
      }
    }
    const stem = toLatin1(basename(storage.root)).replace(/[:?]/g, '_').slice(0, 26) || 'Root';
    const others = [...STANDARD, ...this.assigns.map(([name]) => name)];
    let name = stem;
    for (let n = 2; this.isTaken(name) || others.some((other) => sameName(other, name)); n++)
      name = `${stem}_${n}`;
    this.volumes.push({ name, storage, isReadOnly });
    return `${name}:`;
  }

  private isTaken(name: string): boolean {
    return [...RESERVED_NAMES, ...this.volumes.map((volume) => volume.name)].some((other) =>
      sameName(other, name),
    );
  }
}
