import { type Arguments, builtin } from '../builtin';
import { printLines } from '../dos-calls';
import { selectionOf, type Tree } from '../file-patterns';

const COLUMN_WIDTH = 33;
const DEEPER = '     ';

function isOn(args: Arguments, name: 'ALL' | 'DIRS' | 'FILES'): boolean {
  return args.has(name) || (args.text('OPT') ?? '').toUpperCase().includes(name.charAt(0));
}

/** The directories come first, and then the files in two columns. */
function linesOf(trees: readonly Tree[], args: Arguments, indent: string): string[] {
  const [onlyDirs, onlyFiles] = [isOn(args, 'DIRS'), isOn(args, 'FILES')];
  const directories = trees
    .filter(({ isDirectory }) => isDirectory)
    .flatMap(({ name, children }) => [
      ...(onlyFiles && !onlyDirs ? [] : [`${indent}${DEEPER}${name} (dir)`]),
      ...linesOf(children, args, indent + DEEPER),
    ]);
  const names =
    onlyDirs && !onlyFiles ? [] : trees.flatMap((each) => (each.isDirectory ? [] : each.name));
  const rows = names.flatMap((name, at) =>
    at % 2 ? [] : `${indent}  ${name.padEnd(COLUMN_WIDTH - 1)} ${names[at + 1] ?? ''}`,
  );
  return [...directories, ...rows];
}

export const Dir = builtin('Dir', 'DIR,OPT/K,ALL/S,DIRS/S,FILES/S', function* (args) {
  yield* printLines(
    linesOf(yield* selectionOf(args.text('DIR') ?? '', isOn(args, 'ALL')), args, ''),
  );
});
