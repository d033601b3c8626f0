/** Reads a kicklayout: the changes to make to the list of resident modules. */
import { FormatError, lineError } from './format-error';
import { readLines } from './text-file';

export type LayoutChange = { readonly line: number } & (
  | { readonly verb: 'add'; readonly path: string; readonly priority: number | null }
  | { readonly verb: 'drop'; readonly name: string }
  | { readonly verb: 'priority'; readonly name: string; readonly priority: number }
);

const USAGE = new Map([
  ['add', 'add FILE [PRIORITY]'],
  ['drop', 'drop MODULE'],
  ['priority', 'priority MODULE NUMBER'],
]);

function wordsOf(text: string, line: number): string[] {
  const words: string[] = [];
  for (const [word, quoted] of text.matchAll(/["“]([^"”]*)["”]|\S+/g)) {
    if (/^[#;]/.test(word)) break;
    if (quoted === undefined && /^["“]/.test(word)) throw lineError(line, 'a quote is not closed');
    words.push(quoted ?? word);
  }
  return words;
}

function priorityOf(word: string, line: number): number {
  const priority = /^[-+−]?\d+$/.test(word) ? Number(word.replace('−', '-')) : NaN;
  if (priority >= -128 && priority <= 127) return priority;
  throw lineError(line, `a priority is a number from -128 to 127, not "${word}"`);
}

export function parseKicklayout(bytes: Uint8Array): LayoutChange[] {
  return readLines(bytes).flatMap((text, index): LayoutChange[] => {
    const line = index + 1;
    const [first, name, number, ...extra] = wordsOf(text, line);
    if (first === undefined) return [];
    const verb = first.toLowerCase();
    const usage = USAGE.get(verb);
    if (!usage) throw lineError(line, `"${first}" is not one of add, drop and priority`);
    if (name && extra.length === 0) {
      if (verb === 'add')
        return [
          {
            line,
            verb,
            path: name,
            priority: number === undefined ? null : priorityOf(number, line),
          },
        ];
      if (verb === 'drop' && number === undefined) return [{ line, verb, name }];
      if (verb === 'priority' && number !== undefined)
        return [{ line, verb, name, priority: priorityOf(number, line) }];
    }
    throw lineError(line, `expected "${usage}"; a name with spaces needs quotes`);
  });
}

/** Writes a kicklayout. Throws a FormatError for a name that the format cannot hold. */
export function formatKicklayout(changes: readonly LayoutChange[]): string {
  const word = (name: string): string => {
    if (/["”\r\n]/.test(name)) throw new FormatError(`a kicklayout cannot name ${name}`);
    return /^[#;“]|\s/.test(name) ? `"${name}"` : name;
  };
  const lineOf = (change: LayoutChange): string => {
    const name = word(change.verb === 'add' ? change.path : change.name);
    const priority = change.verb === 'drop' ? null : change.priority;
    return `${change.verb} ${name}${priority === null ? '' : ` ${priority}`}\n`;
  };
  return `# Changes to the resident modules of Execscope's ROM.\n${changes.map(lineOf).join('')}`;
}
