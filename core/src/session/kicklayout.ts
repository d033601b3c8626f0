/** Applies a kicklayout to the modules of the ROM. */
import type { Executable } from '../formats/executable';
import { FormatError, lineError } from '../formats/format-error';
import type { LayoutChange } from '../formats/kicklayout';
import { parseExecutable } from '../formats/parse-executable';
import { residentName } from '../formats/resident-tag';
import { EXEC_NAME } from '../os/exec/cold-start';
import type { AddedModule, RomModule } from '../os/kernel/rom/module';
import { ROM_MODULES } from '../os/rom-modules';

export interface Layout {
  readonly modules: readonly RomModule[];
  readonly added: readonly AddedModule[];
}

function loadModule(
  path: string,
  line: number,
  read: (path: string) => Uint8Array,
): [string, Executable] {
  try {
    const executable = parseExecutable(read(path));
    const name = residentName(executable);
    if (!name) throw new FormatError('it has no Resident tag, so it is not a library or a device');
    return [name, executable];
  } catch (error) {
    throw error instanceof FormatError ? lineError(line, `${path}: ${error.message}`) : error;
  }
}

/** `read` throws a FormatError for a file that it cannot read. */
export function applyKicklayout(
  changes: readonly LayoutChange[],
  read: (path: string) => Uint8Array,
): Layout {
  let modules = ROM_MODULES;
  let added: AddedModule[] = [];
  for (const change of changes) {
    if (change.verb === 'add') {
      const [name, executable] = loadModule(change.path, change.line, read);
      added.push({ name, executable, priority: change.priority });
      continue;
    }
    const isIt = ({ name }: { name: string }): boolean =>
      name.toLowerCase() === change.name.toLowerCase();
    const known = [...modules, ...added];
    if (!known.some(isIt)) {
      const names = known
        .map(({ name }) => name)
        .sort()
        .join(', ');
      throw lineError(change.line, `there is no module named "${change.name}"; there are ${names}`);
    }
    if (change.verb === 'drop' && isIt({ name: EXEC_NAME }))
      throw lineError(change.line, `nothing can run without ${EXEC_NAME}`);
    const apply = <T extends RomModule | AddedModule>(module: T): T[] => {
      if (!isIt(module)) return [module];
      return change.verb === 'drop' ? [] : [{ ...module, priority: change.priority }];
    };
    modules = modules.flatMap(apply);
    added = added.flatMap(apply);
  }
  return { modules, added };
}
