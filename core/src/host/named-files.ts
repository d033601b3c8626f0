/**
 * Lists the files and folders that a project or a kicklayout names. Those files are not trusted.
 */
import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { unlessDamaged } from '../formats/format-error';
import { parseKicklayout } from '../formats/kicklayout';
import { prepareCommand } from '../session/program';
import { looksLikeProject, SNIFFED_BYTES } from '../session/project/chosen-files';
import { MAX_PROJECT_SIZE, parseProject, pathsIn } from '../session/project/project-file';
import { withFileName } from '../session/program';
import { openHostFile } from './granted-files';
import { readProgramFile } from './host-files';

export interface NamedFile {
  /** This is the path as it is written in the project or kicklayout. */
  readonly named: string;
  readonly path: string;
  /** This is the path with all links resolved. */
  readonly real: string;
  /** The real path is in or below the folder of the file that names it. */
  readonly isInside: boolean;
  readonly isProgram: boolean;
}

/** Merely looking at a Windows network path would send the user's name to its server. */
const NETWORK_PATH = /^\\\\/;

function isWithin(folder: string, path: string): boolean {
  const inside = relative(folder, path);
  return inside.split(sep)[0] !== '..' && !isAbsolute(inside);
}

/**
 * Lists the named files that exist. A damaged file gives none, and is reported by whoever opens it.
 */
export function filesNamedBy(path: string, kind: 'project' | 'kicklayout'): NamedFile[] {
  const bytes = openHostFile(path).read(0, MAX_PROJECT_SIZE + 1);
  const project = kind === 'project' ? unlessDamaged(() => parseProject(bytes)) : undefined;
  const lines = kind === 'kicklayout' ? unlessDamaged(() => parseKicklayout(bytes)) : undefined;
  const names = project
    ? pathsIn(project)
    : (lines ?? []).flatMap((line) => (line.verb === 'add' ? [line.path] : []));
  const folder = dirname(resolve(path));
  const home = realpathSync.native(folder);
  return names.flatMap((named) => {
    const [path, isProgram] = [resolve(folder, named), named === project?.program?.file];
    if (NETWORK_PATH.test(path) && !isWithin(folder, path))
      return [{ named, path, real: path, isInside: false, isProgram }];
    if (!existsSync(path)) return [];
    const real = realpathSync.native(path);
    // A program's folder is mounted with it. For a link, that is not the folder of its target.
    const mounted = isProgram ? realpathSync.native(dirname(path)) : real;
    const outside = [mounted, real].find((each) => !isWithin(home, each));
    return [{ named, path, real: outside ?? real, isInside: outside === undefined, isProgram }];
  });
}

export function isProjectFile(path: string): boolean {
  return looksLikeProject(path, openHostFile(path).read(0, SNIFFED_BYTES));
}

/** Throws a StartError unless the app can open it, so that the terminal gets the message. */
export function checkOpenable(path: string): void {
  const file = readProgramFile(path);
  if (looksLikeProject(path, file.bytes)) withFileName(path, () => parseProject(file.bytes));
  else prepareCommand(file);
}
