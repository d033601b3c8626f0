/** These commands create, delete and rename files and directories, and set their attributes. */
import { FIBF, RETURN } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import * as objects from '../../client/fs/objects';
import { joinPath } from '../../client/fs/path-strings';
import { must } from '../../context';
import { DosError } from '../../dos-error';
import { type Arguments, builtin, Failure } from '../builtin';
import { call, ifPossible, type Steps } from '../coroutine';
import { checkBreak, concerning, examine, makeDirectory, print } from '../dos-calls';
import { type FileObject, objectsNamed, type Tree, treeOf } from '../file-patterns';
import { DENYING_BITS, PROTECTION_LETTERS } from '../file-text';

export const MakeDir = builtin('MakeDir', 'NAME/M/A', function* (args) {
  try {
    for (const name of args.list('NAME')) yield* makeDirectory(name);
  } catch (error) {
    throw error instanceof DosError ? new Failure(RETURN.ERROR, error.code, error.message) : error;
  }
});

/** Lists the contents of a directory before the directory itself. */
function flatten(tree: Tree): FileObject[] {
  return [...tree.children.flatMap(flatten), tree];
}

function* chosen(name: string, args: Arguments): Steps<FileObject[]> {
  const all: FileObject[][] = [];
  for (const object of yield* objectsNamed(name))
    all.push(args.has('ALL') ? flatten(yield* treeOf(object)) : [object]);
  return all.flat();
}

function* chosenIfThere(name: string, args: Arguments): Steps<FileObject[]> {
  try {
    return yield* chosen(name, args);
  } catch (error) {
    const missing: number[] = [ERROR.OBJECT_NOT_FOUND, ERROR.DIR_NOT_FOUND];
    if (error instanceof DosError && missing.includes(error.code)) return [];
    throw error;
  }
}

/** It goes on after an object that cannot be deleted. */
export const Delete = builtin('Delete', 'FILE/M/A,ALL/S,QUIET/S,FORCE/S', function* (args) {
  let [count, worst]: [number, number] = [0, RETURN.OK];
  for (const name of args.list('FILE')) {
    for (const { path, protection } of yield* chosenIfThere(name, args)) {
      count++;
      yield* call(checkBreak);
      if (args.has('FORCE') && protection & FIBF.DELETE)
        yield* call((os) => objects.SetProtection(os, path, protection & ~FIBF.DELETE));
      try {
        yield* call((os) => must(os, objects.DeleteFile(os, path)));
      } catch (error) {
        if (!(error instanceof DosError)) throw error;
        yield* print(`${path}  Not Deleted: ${error.message}\n`);
        worst = RETURN.FAIL;
        continue;
      }
      if (!args.has('QUIET')) yield* print(`${path}  Deleted\n`);
    }
  }
  if (count > 0) return worst;
  yield* print('No file to delete\n');
  return RETURN.WARN;
});

export const Rename = builtin('Rename', 'FROM/A/M,TO=AS/A,QUIET/S', function* (args) {
  const to = args.required('TO');
  const sources: FileObject[] = [];
  for (const name of args.list('FROM')) sources.push(...(yield* objectsNamed(name)));
  if (sources.length === 0) throw new Failure(RETURN.WARN, ERROR.OBJECT_NOT_FOUND);
  const changesCase = sources.length === 1 && sources[0]?.path.toLowerCase() === to.toLowerCase();
  const isInto = !changesCase && (yield* ifPossible(examine(to)))?.isDirectory;
  if (sources.length > 1 && !isInto)
    throw new DosError(ERROR.OBJECT_WRONG_TYPE, `${to} is not a directory`);
  for (const { path, name } of sources) {
    const target = isInto ? joinPath(to, name) : to;
    const rename = call((os) => must(os, objects.Rename(os, path, target)));
    yield* concerning(`${path} as ${target}`, rename);
    if (sources.length > 1 && !args.has('QUIET')) yield* print(`Renaming ${path} as ${target}\n`);
  }
});

export const Protect = builtin(
  'Protect',
  'FILE/A,FLAGS,ADD/S,SUB/S,ALL/S,QUIET/S',
  function* (args) {
    const [, sign, letters] =
      /^([-+]?)([hsparwed]*)$/.exec(args.required('FLAGS').toLowerCase()) ?? [];
    if (letters === undefined)
      throw new DosError(ERROR.BAD_TEMPLATE, `the flags must be among ${PROTECTION_LETTERS}`);
    const mask = parseInt(
      PROTECTION_LETTERS.replace(/./g, (each) => (letters.includes(each) ? '1' : '0')),
      2,
    );
    const [adds, removes] = [sign === '+' || args.has('ADD'), sign === '-' || args.has('SUB')];
    for (const { path, protection } of yield* chosen(args.required('FILE'), args)) {
      const shown = protection ^ DENYING_BITS;
      const wanted = (adds ? shown | mask : removes ? shown & ~mask : mask) ^ DENYING_BITS;
      yield* concerning(
        path,
        call((os) => must(os, objects.SetProtection(os, path, wanted))),
      );
    }
  },
);
