/** Declares the commands that the shell carries out itself, and gives them their arguments. */
import { MODE, RETURN } from '../../../abi/dos/dos';
import { ERROR } from '../../../abi/dos/errors';
import { leadingNumber } from '../client/args/items';
import { has, indexOfKeyword, matchTemplate, type Slot } from '../client/args/template';
import { Input, SelectOutput } from '../client/io/files';
import { SetProgramName } from '../client/process/cli';
import { DosError } from '../dos-error';
import { call, ifPossible, type Steps } from './coroutine';
import { fileAt, lineFrom, print, withFile } from './dos-calls';
import type { Found } from './find-command';
import { changeShell, setResult } from './state';

/** These are the parts of the interpreter that a command may use. */
export interface Interpreter {
  /** Runs a script in this shell, and returns its last return code. */
  readonly runScript: (path: string, argumentLine: string) => Steps<number>;
  /** Starts a shell for a text, and returns its number. It closes both files. */
  readonly runInBackground: (text: string, input: number, output: number) => Steps<number>;
  /** Returns what a name can stand for, beginning with what the shell would run. */
  readonly findAll: (name: string) => Steps<Found[]>;
  readonly builtins: () => readonly Builtin[];
}

/** A command returns its return code, or nothing for zero. A DosError makes it fail. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- most commands return nothing
type Body = (args: Arguments, shell: Interpreter) => Steps<number | void>;

export interface Builtin {
  readonly name: string;
  /** The template is in the form that ReadArgs takes. */
  readonly template: string;
  readonly body: Body;
}

/** A failure has a return code other than the usual 20. */
export class Failure extends DosError {
  constructor(
    readonly returnCode: number,
    code: number,
    message?: string,
  ) {
    super(code, message);
  }
}

export function numberIn(word: string): number {
  const number = leadingNumber(word);
  if (number?.length !== word.length) throw new DosError(ERROR.BAD_NUMBER);
  return number.value;
}

export class Arguments {
  private readonly slots: readonly Slot[];

  constructor(
    template: string,
    readonly line: string,
  ) {
    this.slots = matchTemplate(template, line);
    for (const slot of this.slots) if (has(slot, 'N')) slot.values.forEach(numberIn);
  }

  /** An empty key stands for the template's first argument, which may have no name. */
  list(key: string): readonly string[] {
    const slot = this.slots[key ? indexOfKeyword(this.slots, key) : 0];
    if (!slot) throw new Error(`The template has no ${key}`);
    return slot.values;
  }

  has(key: string): boolean {
    return this.list(key).length > 0;
  }

  text(key: string): string | undefined {
    return this.list(key)[0];
  }

  /** Returns an argument that the template marks with /A. */
  required(key: string): string {
    return this.text(key) ?? '';
  }

  number(key: string): number | undefined {
    const word = this.text(key);
    return word === undefined ? undefined : numberIn(word);
  }
}

export function builtin(name: string, template: string, body: Body): Builtin {
  return { name, template, body };
}

/** Sends what the steps print to the file that a command's TO argument names, if it has one. */
export function* printingTo<T>(name: string | undefined, steps: Steps<T>): Steps<T> {
  if (name === undefined) return yield* steps;
  return yield* withFile(name, MODE.NEWFILE, function* (file) {
    const old = yield* call((os) => SelectOutput(os, fileAt(os, file)));
    try {
      return yield* steps;
    } finally {
      yield* call((os) => SelectOutput(os, old ? fileAt(os, old) : null));
    }
  });
}

export function* ask(question: string): Steps<string | null> {
  yield* print(question);
  const input = yield* call(Input);
  return input ? yield* lineFrom(input) : null;
}

/** Runs a command, and leaves its result in the CommandLineInterface. */
export function* runBuiltin(command: Builtin, args: string, shell: Interpreter): Steps {
  const { name, template, body } = command;
  yield* call((os) => SetProgramName(os, name));
  try {
    // As with ReadArgs, a lone question mark asks for the template.
    const line = args === '?' ? ((yield* ask(`${template}: `)) ?? '') : args;
    const code = yield* body(new Arguments(template, line), shell);
    yield* call((os) => setResult(os, code ?? RETURN.OK));
  } catch (error) {
    if (!(error instanceof DosError)) throw error;
    const gotBreak = error.code === ERROR.BREAK;
    const usual = gotBreak ? RETURN.WARN : RETURN.FAIL;
    yield* ifPossible(print(gotBreak ? `${error.message}\n` : `${name}: ${error.message}\n`));
    yield* call((os) => {
      changeShell(os, { gotBreak });
      setResult(os, error instanceof Failure ? error.returnCode : usual, error.code);
    });
  }
  yield* call((os) => SetProgramName(os, ''));
}
