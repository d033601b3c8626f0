/** Turns a file and its arguments into a command for the shell. */
import { inLatin1 } from '../abi/memory';
import { type NeighbourReader, withElfBeside } from '../formats/elf/pairing';
import { type Executable, MAX_FILE_SIZE } from '../formats/executable';
import { FormatError } from '../formats/format-error';
import { parseExecutable } from '../formats/parse-executable';
import { ConfigurationError, formatSize, KIB } from '../machine/configuration';
import { quotedIfNeeded } from '../os/dos/shell/command-line';
import type { Command, Script, Variable } from '../os/dos/state';

export const DEFAULT_STACK = 64 * KIB;
const MIN_STACK = KIB;

/** The program could not be started. The message names it and the cause. */
export class StartError extends Error {
  override readonly name = 'StartError';
}

export interface Program {
  /** This is the file's name, without its folder. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly args?: readonly string[];
  /** The stack size is in bytes. A larger `$STACK:` cookie in the program wins. */
  readonly stack?: number;
}

/** Without bytes, the name is an Amiga path, which the shell looks up. */
type Request = Omit<Program, 'bytes'> & {
  readonly bytes?: Uint8Array;
  readonly home?: string;
  /** This finds the program's ELF file. */
  readonly readNeighbour?: NeighbourReader;
  /** This replaces `args`, and is written as it would be typed in an Amiga's shell. */
  readonly argumentLine?: string;
  readonly priority?: number;
  readonly workbench?: Command['workbench'];
  readonly variables?: readonly Variable[];
  readonly script?: Script;
};

export function prepareCommand({
  name,
  bytes,
  home,
  readNeighbour = () => null,
  args = [],
  argumentLine = args.map(quotedIfNeeded).join(' '),
  stack = DEFAULT_STACK,
  priority,
  workbench,
  variables,
  script,
}: Request): Command {
  if (!(stack >= MIN_STACK))
    throw new ConfigurationError(`The stack must be at least ${formatSize(MIN_STACK)}`);
  return {
    name: toLatin1(name),
    executable: bytes ? withElfBeside(parseProgram(name, bytes), name, readNeighbour) : null,
    home: home ?? null,
    argumentLine: toLatin1(argumentLine),
    stackSize: stack,
    priority,
    ...(workbench && { workbench }),
    ...(variables && { variables: variables.map(prepareVariable) }),
    ...(script && { script }),
  };
}

/** A variable is a file below ENV:. A colon, or a slash with no name before it, would lead out. */
function prepareVariable([name, value]: Variable): Variable {
  if (/^[^:/]+(\/[^:/]+)?$/.test(name)) return [toLatin1(name), toLatin1(value)];
  throw new StartError(
    `"${name}" cannot name a variable: expected NAME or DRAWER/NAME, with no colon`,
  );
}

/** Throws a StartError that names the file if it is no executable. */
export function parseProgram(name: string, bytes: Uint8Array): Executable {
  try {
    if (bytes.length > MAX_FILE_SIZE)
      throw new FormatError(`it is larger than ${formatSize(MAX_FILE_SIZE)}`);
    // Debug data is decoded later, and by then the caller may have reused its buffer.
    return parseExecutable(new Uint8Array(bytes));
  } catch (error) {
    throw error instanceof FormatError ? new StartError(`${name}: ${error.message}`) : error;
  }
}

export function toLatin1(text: string): string {
  return inLatin1(text.normalize('NFC'));
}

/** Turns a FormatError into a StartError that names the file. */
export function withFileName<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw new StartError(
      `${name}${error.message.startsWith('line ') ? ',' : ':'} ${error.message}`,
    );
  }
}
