import { DOS_TICKS_PER_SECOND } from '../../../../abi/dos/dos';
import { now } from '../../client/dates';
import { directoryOf, joinPath } from '../../client/fs/path-strings';
import { foldCase } from '../../handlers/storage/storage';
import { type Arguments, builtin, printingTo } from '../builtin';
import { call, type Steps } from '../coroutine';
import { nameOf, printLines, withLock } from '../dos-calls';
import { type FileObject, matcherFor, selectionOf, type Tree } from '../file-patterns';
import { type DateText, dateText, parseDate, protectionText } from '../file-text';

const TICKS_PER_DAY = 24 * 60 * 60 * DOS_TICKS_PER_SECOND;
const [NAME_WIDTH, SIZE_WIDTH, DATE_WIDTH] = [24, 7, 9];
const FIELD = /%(-?)(\d{0,3})(?:\.(\d+))?([a-z%])/gi;

type Filter = (object: FileObject) => boolean;

/** A section is one directory of the listing. */
interface Section {
  readonly directory: string;
  readonly objects: readonly FileObject[];
}

function* filterFor(args: Arguments): Steps<Filter> {
  const fits = yield* matcherFor(args.text('PAT') ?? '#?');
  const dayOf = (key: string, otherwise: number): Steps<number> =>
    call((os) => (args.has(key) ? parseDate(os, args.required(key)) : otherwise));
  const [since, upTo] = [yield* dayOf('SINCE', -Infinity), yield* dayOf('UPTO', Infinity)];
  const wantsBoth = args.has('FILES') === args.has('DIRS');
  return ({ name, date, isDirectory }) =>
    (wantsBoth || isDirectory === args.has('DIRS')) &&
    fits(name) &&
    foldCase(name).includes(foldCase(args.text('SUB') ?? '')) &&
    date >= since &&
    date < upTo + TICKS_PER_DAY;
}

function sectionsOf(directory: string, trees: readonly Tree[]): Section[] {
  const below = trees.filter(({ children }) => children.length > 0);
  return [
    { directory, objects: trees },
    ...below.flatMap(({ path, children }) => sectionsOf(path, children)),
  ];
}

function sizeText({ isDirectory, size, blocks }: FileObject, inBlocks: boolean): string {
  return isDirectory ? 'Dir' : size === 0 ? 'empty' : String(inBlocks ? blocks : size);
}

/** One %S is the name. Of several, the first is the path, and they go on in turns. */
function formatted(format: string, object: FileObject, when: DateText, fullPath: string): string {
  const { name, path, comment, protection } = object;
  const parent = path.slice(0, path.length - name.length);
  const dot = name.lastIndexOf('.');
  const count = [...format.matchAll(FIELD)].filter((each) => each[4]?.toUpperCase() === 'S').length;
  const turns = count === 1 ? [name] : count === 3 ? [parent, name, name] : [parent, name];
  let turn = 0;
  const fields: Record<string, () => string> = {
    A: () => protectionText(protection),
    B: () => sizeText(object, true),
    C: () => comment,
    D: () => when.date,
    E: () => (dot < 0 ? '' : name.slice(dot + 1)),
    F: () => joinPath(fullPath, ''),
    L: () => sizeText(object, false),
    M: () => (dot < 0 ? name : name.slice(0, dot)),
    N: () => name,
    P: () => parent,
    S: () => turns[turn++ % turns.length] ?? '',
    T: () => when.time,
    '%': () => '%',
  };
  return format.replace(
    FIELD,
    (all, left: string, width: string, limit: string | undefined, letter: string) => {
      const text = fields[letter.toUpperCase()]?.().slice(0, Number(limit ?? Infinity)) ?? all;
      return left ? text.padEnd(Number(width)) : text.padStart(Number(width));
    },
  );
}

function rowsOf(object: FileObject, { date, time }: DateText, args: Arguments): string[] {
  const { name, protection, comment } = object;
  if (args.has('QUICK')) return [name];
  const columns = [
    name.padEnd(NAME_WIDTH),
    sizeText(object, args.has('BLOCK')).padStart(SIZE_WIDTH),
    protectionText(protection),
    ...(args.has('NODATES') ? [] : [date.padEnd(DATE_WIDTH), time]),
  ];
  return [columns.join(' '), ...(comment ? [`: ${comment}`] : [])];
}

/** Each object has a header block besides its data. */
function totalOf(objects: readonly FileObject[]): string {
  const directories = objects.filter(({ isDirectory }) => isDirectory).length;
  const files = objects.length - directories;
  const blocks = objects.reduce((sum, each) => sum + each.blocks + 1, 0);
  const parts = [
    files && `${files} ${files === 1 ? 'file' : 'files'}`,
    directories && `${directories} ${directories === 1 ? 'directory' : 'directories'}`,
    `${blocks} ${blocks === 1 ? 'block' : 'blocks'} used`,
  ];
  return objects.length > 0 ? parts.filter(Boolean).join(' - ') : 'Directory is empty';
}

function* listSection({ directory, objects }: Section, args: Arguments): Steps {
  const format = args.text('LFORMAT');
  const hasHead = format === undefined && !args.has('NOHEAD');
  if (hasHead && directory) {
    const { day, date } = yield* call((os) => dateText(os, now(os)));
    yield* printLines([`Directory "${directory}" on ${day} ${date}`]);
  }
  for (const object of objects) {
    const when = yield* call((os) => dateText(os, object.date, !args.has('DATES')));
    const fullPath = /%[-\d.]*f/i.test(format ?? '')
      ? yield* withLock(directoryOf(object.path), nameOf)
      : '';
    yield* printLines(
      format === undefined
        ? rowsOf(object, when, args)
        : [formatted(format, object, when, fullPath)],
    );
  }
  if (hasHead) yield* printLines([totalOf(objects)]);
}

function* list(args: Arguments): Steps {
  const isWanted = yield* filterFor(args);
  const hasHeads = !args.has('LFORMAT') && !args.has('NOHEAD');
  const listed: FileObject[][] = [];
  for (const name of args.has('DIR') ? args.list('DIR') : ['']) {
    const trees = yield* selectionOf(name, args.has('ALL'));
    for (const section of sectionsOf(trees[0] ? directoryOf(trees[0].path) : name, trees)) {
      if (hasHeads && listed.length > 0) yield* printLines(['']);
      const objects = section.objects.filter(isWanted);
      yield* listSection({ ...section, objects }, args);
      listed.push(objects);
    }
  }
  if (hasHeads && args.has('ALL')) yield* printLines(['', `TOTAL: ${totalOf(listed.flat())}`]);
}

export const List = builtin(
  'List',
  'DIR/M,P=PAT/K,DATES/S,NODATES/S,TO/K,SUB/K,SINCE/K,UPTO/K,QUICK/S,BLOCK/S,NOHEAD/S,FILES/S,DIRS/S,LFORMAT/K,ALL/S',
  (args) => printingTo(args.text('TO'), list(args)),
);
