import { DateStamp, FIBF, MODE, RETURN } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import { freeSystem, newStruct } from '../../../exec/memory/heap';
import { setTicks } from '../../client/dates';
import { SetComment, SetFileDate, SetProtection } from '../../client/fs/objects';
import { joinPath, lastName } from '../../client/fs/path-strings';
import { allocated } from '../../dos-error';
import { type Arguments, builtin, Failure } from '../builtin';
import { call, ifPossible, type Steps } from '../coroutine';
import { concerning, copyStream, examine, makeDirectory, print, withFile } from '../dos-calls';
import { type FileObject, isPattern, selectionOf, type Tree } from '../file-patterns';

const INDENT = '   ';
const DEEPER = '     ';

function* setDate(path: string, ticks: number): Steps {
  const stamp = yield* call((os) => allocated(newStruct(os, DateStamp)));
  yield* call((os) => {
    setTicks(new DateStamp(os.memory, stamp), ticks);
    return SetFileDate(os, path, new DateStamp(os.memory, stamp));
  });
  yield* call((os) => freeSystem(os, stamp));
}

/** A target that keeps no attributes, such as the console, is no reason to fail. */
function* copyAttributes(
  { date, comment, protection }: FileObject,
  to: string,
  args: Arguments,
): Steps {
  const clones = args.has('CLONE');
  if ((clones || args.has('COM')) && comment) yield* call((os) => SetComment(os, to, comment));
  if (clones || args.has('DATES')) yield* setDate(to, date);
  const bits = protection & ~FIBF.ARCHIVE;
  if (!args.has('NOPRO') && bits) yield* call((os) => SetProtection(os, to, bits));
}

/** The source is opened first, so that a copy of a file onto itself fails and loses nothing. */
function copyContents(from: string, to: string): Steps {
  return withFile(from, MODE.OLDFILE, (source) =>
    withFile(to, MODE.NEWFILE, (target) =>
      concerning(
        `${from} to ${to}`,
        call((os) => copyStream(os, source, target)),
      ),
    ),
  );
}

/** Returns true if the directory had to be created. */
function* provideDirectory(path: string): Steps<boolean> {
  if ((yield* ifPossible(examine(path)))?.isDirectory) return false;
  yield* makeDirectory(path);
  return true;
}

function* copyInto(
  directory: string,
  trees: readonly Tree[],
  args: Arguments,
  indent: string,
): Steps {
  const say = (text: string): Steps => print(args.has('QUIET') ? '' : `${indent}${text}\n`);
  for (const tree of trees) {
    const to = joinPath(directory, tree.name);
    if (!tree.isDirectory) {
      yield* copyContents(tree.path, to);
      yield* say(`${tree.name}..copied.`);
    } else if (args.has('ALL')) {
      const isNew = yield* provideDirectory(to);
      yield* say(`${DEEPER}${tree.name} (Dir)${isNew ? '   [created]' : ''}`);
      yield* copyInto(to, tree.children, args, indent + INDENT + DEEPER);
    } else continue;
    yield* copyAttributes(tree, to, args);
  }
}

/** Returns false unless the command names one file or stream. */
function* copiesOneFile(args: Arguments): Steps<boolean> {
  const [from = '', ...others] = args.list('FROM');
  if (others.length > 0 || (yield* isPattern(from))) return false;
  const source = yield* ifPossible(examine(from));
  if (source?.isDirectory) return false;
  const target = args.required('TO');
  const isInto = (yield* ifPossible(examine(target)))?.isDirectory;
  const to = isInto ? joinPath(target, source?.name ?? lastName(from)) : target;
  yield* copyContents(from, to);
  if (source) yield* copyAttributes({ ...source, path: from }, to, args);
  return true;
}

export const Copy = builtin(
  'Copy',
  'FROM/M,TO/A,ALL/S,QUIET/S,BUF=BUFFER/K/N,CLONE/S,DATES/S,NOPRO/S,COM/S,NOREQ/S',
  function* (args) {
    if (yield* copiesOneFile(args)) return;
    const names = args.has('FROM') ? args.list('FROM') : [''];
    const sources: Tree[][] = [];
    for (const name of names) sources.push(yield* selectionOf(name, args.has('ALL')));
    const trees = sources.flat();
    if (trees.length === 0 && (yield* isPattern(names[0] ?? '')))
      throw new Failure(RETURN.WARN, ERROR.OBJECT_NOT_FOUND, `nothing matches ${names.join(' ')}`);
    const to = args.required('TO');
    if ((yield* provideDirectory(to)) && !args.has('QUIET'))
      yield* print(`${INDENT}${to}   [created]\n`);
    yield* copyInto(to, trees, args, INDENT);
  },
);
