/** Finds the files and directories that the arguments of a command stand for. */
import { ST } from '../../../abi/dos/dos';
import { ERROR } from '../../../abi/dos/errors';
import type { ObjectInfo } from '../client/fs/examine';
import { joinPath } from '../client/fs/path-strings';
import { matchesTokens } from '../client/fs/pattern-matcher';
import { tokenise } from '../client/fs/patterns';
import { DosError } from '../dos-error';
import { foldCase, MAX_PATH_DEPTH } from '../handlers/storage/storage';
import { call, ifPossible, type Steps } from './coroutine';
import { checkBreak, concerning, entriesOf, examine } from './dos-calls';

export interface FileObject extends ObjectInfo {
  readonly path: string;
}

export interface Tree extends FileObject {
  readonly children: readonly Tree[];
}

export function byName(a: ObjectInfo, b: ObjectInfo): number {
  return foldCase(a.name) < foldCase(b.name) ? -1 : 1;
}

/** A link is not followed, so that no command goes round in circles or deletes what lies elsewhere. */
export function isRealDirectory({ isDirectory, type }: ObjectInfo): boolean {
  return isDirectory && type !== ST.SOFTLINK && type !== ST.LINKDIR;
}

export function* matcherFor(pattern: string): Steps<(name: string) => boolean> {
  const { tokens } = yield* call((os) => tokenise(os, foldCase(pattern)));
  return (name) => matchesTokens(tokens, foldCase(name));
}

/** A lone star is the console, and what is no valid pattern may still be a name. */
export function* isPattern(name: string): Steps<boolean> {
  return name !== '*' && ((yield* ifPossible(call((os) => tokenise(os, name))))?.isWild ?? false);
}

export function* contentsOf(directory: string): Steps<FileObject[]> {
  yield* call(checkBreak);
  const entries = yield* concerning(directory || 'the current directory', entriesOf(directory));
  return entries.map((each) => ({ ...each, path: joinPath(directory, each.name) })).sort(byName);
}

function* objectAt(path: string): Steps<FileObject> {
  return { ...(yield* concerning(path, examine(path))), path };
}

function* matchesIn(
  directory: string,
  [part = '', ...rest]: readonly string[],
): Steps<FileObject[]> {
  const fits = yield* matcherFor(part);
  const found = (yield* contentsOf(directory)).filter(({ name }) => fits(name));
  if (!rest.join('')) return found;
  const below: FileObject[][] = [];
  for (const { path, isDirectory } of found)
    if (isDirectory) below.push(yield* matchesIn(path, rest));
  return below.flat();
}

/** A pattern may match nothing. A plain name must exist. */
export function* objectsNamed(name: string): Steps<FileObject[]> {
  const device = name.slice(0, name.indexOf(':') + 1);
  const parts = name.slice(device.length).split('/');
  for (const [index, part] of parts.entries()) {
    if (!(yield* isPattern(part))) continue;
    const before = parts.slice(0, index).map((each) => `${each}/`);
    return yield* matchesIn(
      device + before.join('').replace(/([^/])\/$/, '$1'),
      parts.slice(index),
    );
  }
  return [yield* objectAt(name)];
}

/** A plain name is taken as it is, since a stream such as NIL: cannot be examined. */
export function* filesNamed(name: string): Steps<string[]> {
  if (!(yield* isPattern(name))) return [name];
  return (yield* objectsNamed(name)).filter((each) => !each.isDirectory).map(({ path }) => path);
}

/** Reads all that is below an object, before a command changes any of it. */
export function* treeOf(object: FileObject, depth = 0): Steps<Tree> {
  if (depth > MAX_PATH_DEPTH) throw new DosError(ERROR.TOO_MANY_LEVELS);
  const children: Tree[] = [];
  for (const child of isRealDirectory(object) ? yield* contentsOf(object.path) : [])
    children.push(yield* treeOf(child, depth + 1));
  return { ...object, children };
}

/**
 * Returns what a name selects. A directory that is named outright stands for its contents. Unless
 * `isDeep`, the trees have no children.
 */
export function* selectionOf(name: string, isDeep: boolean): Steps<Tree[]> {
  const named = yield* objectsNamed(name);
  const isWhole = named[0]?.isDirectory && !(yield* isPattern(name));
  const trees: Tree[] = [];
  for (const each of isWhole ? yield* contentsOf(name) : named)
    trees.push(isDeep ? yield* treeOf(each) : { ...each, children: [] });
  return trees;
}
