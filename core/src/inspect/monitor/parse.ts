/** Splits a line into commands. Each takes the words after it that can be its arguments. */
import { printable } from '../../checks/report/report-text';
import { addressesOfSymbol, parseNumber } from '../code';
import type { Inspected } from '../inspected';
import { type MonitorCommand, MonitorError, type Parameter } from './command';

const SEPARATOR = ';';
const ADDRESS_LIMIT = 2 ** 32;
const MAX_COMPLETIONS = 100;

export interface Invocation {
  readonly command: MonitorCommand;
  readonly words: readonly string[];
}

function quoted(word: string): string {
  return `"${printable(word)}"`;
}

/** Quotes keep blanks in a word, such as a module's name. */
function wordsOf(line: string): string[] {
  const words = line.match(/"[^"]*"?|;|[^\s;"]+/g) ?? [];
  return words.map((word) => word.replaceAll('"', ''));
}

export function usageOf({ name, parameter }: MonitorCommand): string {
  if (!parameter) return name;
  if (parameter.kind === 'keywords') return `${name} [${parameter.words.join('|')}]`;
  return parameter.kind === 'address'
    ? `${name} ADDRESS`
    : `${name} [${parameter.kind.toUpperCase()}]`;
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
    commands.find(({ name }) => name === word.toLowerCase());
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
    if (parameter.kind === 'command') return named(word) ? lower : null;
    return named(word) ? null : word;
  };

  const invocations: { command: MonitorCommand; words: string[] }[] = [];
  let open: (typeof invocations)[number] | undefined;
  for (const word of wordsOf(line)) {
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
      invocations.push((open = { command, words: [] }));
    } else {
      const names = commands.map(({ name }) => name).join(', ');
      const hint = open && parameter ? `, and no argument of ${usageOf(open.command)}` : '';
      throw new MonitorError(`${quoted(word)} is an unknown command${hint}. There are ${names}`);
    }
  }
  const lacking = invocations.find(
    ({ command, words }) => command.parameter?.kind === 'address' && words.length === 0,
  );
  if (lacking) throw new MonitorError(`${lacking.command.name} needs an address or a symbol`);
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
