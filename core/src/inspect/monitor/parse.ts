/** Splits a line into commands. Each takes the words after it that can be its arguments. */
import { printable } from '../../checks/report/report-text';
import { addressesOfSymbol, parseNumber } from '../code';
import type { Inspected } from '../inspected';
import { type MonitorCommand, MonitorError, type Parameter } from './command';

const SEPARATOR = ';';
const ADDRESS_LIMIT = 2 ** 32;
const MAX_COMPLETIONS = 100;
const REQUIRED: Partial<Record<Parameter['kind'], string>> = {
  address: 'an address or a symbol',
  expression: 'an expression',
};

export interface Invocation {
  readonly command: MonitorCommand;
  readonly words: readonly string[];
}

function quoted(word: string): string {
  return `"${printable(word)}"`;
}

/** Quotes keep blanks in a word, such as a module's name. A format such as /x is a word of its own. */
const WORD = /^\s*(p(?:rint)?(?=\/\w\s)|"[^"]*"?|;|[^\s;"]+)/i;
/** An expression goes on to a semicolon that is outside its strings and characters. */
const EXPRESSION = /^(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^;])*/;

export function usageOf({ name, parameter }: MonitorCommand): string {
  if (!parameter) return name;
  if (parameter.kind === 'keywords') return `${name} [${parameter.words.join('|')}]`;
  const word = parameter.kind.toUpperCase();
  return parameter.kind in REQUIRED ? `${name} ${word}` : `${name} [${word}]`;
}

/** Digits alone are decimal, unless they start with a zero as a copied address does. */
function numberIn(word: string): number | null {
  const isBareHex = /^[\da-f]{1,8}$/i.test(word) && /^0|[a-f]/i.test(word);
  const value = parseNumber(isBareHex ? `$${word}` : word);
  return value !== null && value >= 0 && value < ADDRESS_LIMIT ? value : null;
}

export function addressIn({ os }: Inspected, word: string): number {
  const address = addressesOfSymbol(os.state.modules.value, word)[0] ?? numberIn(word);
  if (address !== null) return address;
  throw new MonitorError(`${quoted(word)} is neither an address, such as $F80000, nor a symbol`);
}

export function parseCommands(commands: readonly MonitorCommand[], line: string): Invocation[] {
  const named = (word: string): MonitorCommand | undefined =>
    commands.find(({ name, aliases = [] }) => [name, ...aliases].includes(word.toLowerCase()));
  /** Returns the word as the command gets it, or null if it is not an argument. */
  const argument = (parameter: Parameter, word: string, count: number): string | null => {
    const lower = word.toLowerCase();
    if (parameter.kind === 'keywords') {
      const { words, aliases = [], takesNumbers = false } = parameter;
      const isTaken =
        [...words, ...aliases].includes(lower) || (takesNumbers && /^\d+$/.test(word));
      return isTaken ? lower : null;
    }
    if (count > 0) return null;
    if (parameter.kind === 'command') return named(word)?.name ?? null;
    // A module or a symbol may well be named as an alias is.
    return named(word)?.name === lower ? null : word;
  };

  const invocations: { command: MonitorCommand; words: string[] }[] = [];
  let open: (typeof invocations)[number] | undefined;
  let rest = line;
  const take = (pattern: RegExp): string => {
    const [taken = ''] = pattern.exec(rest) ?? [];
    rest = rest.slice(taken.length);
    return taken.trim();
  };
  while (rest.trim() !== '') {
    const word = take(WORD).replaceAll('"', '');
    if (word === SEPARATOR) {
      open = undefined;
      continue;
    }
    const parameter = open?.command.parameter;
    const taken = open && parameter ? argument(parameter, word, open.words.length) : null;
    const command = named(word);
    if (taken !== null) {
      open?.words.push(taken);
    } else if (command) {
      const expression = command.parameter?.kind === 'expression' ? take(EXPRESSION) : '';
      invocations.push((open = { command, words: expression ? [expression] : [] }));
    } else {
      const names = commands.map(({ name }) => name).join(', ');
      const hint = open && parameter ? `, and no argument of ${usageOf(open.command)}` : '';
      throw new MonitorError(`${quoted(word)} is an unknown command${hint}. There are ${names}`);
    }
  }
  for (const { command, words } of invocations) {
    const needed = command.parameter && REQUIRED[command.parameter.kind];
    if (needed && words.length === 0) throw new MonitorError(`${command.name} needs ${needed}`);
  }
  return invocations;
}

function candidatesFor({ os }: Inspected, parameter: Parameter): readonly string[] | null {
  const modules = os.state.modules.value;
  switch (parameter.kind) {
    case 'keywords':
      return parameter.words;
    case 'module':
      return [...modules, ...os.rom.modules].map(({ name }) => name);
    case 'address':
    case 'expression':
      return modules.flatMap(({ symbolFile }) =>
        symbolFile.sections.flatMap(({ symbols }) => symbols.map(({ name }) => name)),
      );
    case 'command':
      return null;
  }
}

/** Lists the completions of a line's last word. */
export function completions(
  commands: readonly MonitorCommand[],
  system: Inspected,
  line: string,
): string[] {
  const [partial = '', before] = (line.split(SEPARATOR).at(-1) ?? '')
    .toLowerCase()
    .split(/\s+/)
    .reverse();
  const parameter = commands.find(({ name }) => name === before)?.parameter;
  const candidates =
    (parameter && candidatesFor(system, parameter)) ?? commands.map(({ name }) => name);
  const matches = candidates.filter((each) => each.toLowerCase().startsWith(partial));
  return [...new Set(matches)].sort().slice(0, MAX_COMPLETIONS);
}
