/** Redirects the input and output of a command. */
import { MODE } from '../../../abi/dos/dos';
import { decodeLatin1 } from '../../../abi/memory';
import { DeleteFile } from '../client/fs/objects';
import { Flush } from '../client/io/buffered-io';
import { Input, Output, SelectInput, SelectOutput } from '../client/io/files';
import { readFile } from '../client/io/whole-files';
import { thisProcess } from '../context';
import type { Redirections } from './command-line';
import { call, ifPossible, type Steps } from './coroutine';
import { close, concerning, fileAt, open, seek, write } from './dos-calls';
import { changeShell, thisCli, thisShell } from './state';

/** Prints a message of the shell's own, which no redirection hides. */
export function* complain(text: string): Steps {
  const output = yield* call((os) => thisCli(os).cli_StandardOutput);
  yield* ifPossible(write(output, `${text}\n`));
}

function* select(to: typeof SelectInput, file: number | null): Steps<number | null> {
  return yield* call((os) => to(os, file ? fileAt(os, file) : null));
}

function* redirect({ input, output, appends }: Redirections): Steps {
  if (input !== null) yield* select(SelectInput, yield* open(input, MODE.OLDFILE));
  if (output === null) return;
  const file = yield* open(output, appends ? MODE.READWRITE : MODE.NEWFILE);
  yield* select(SelectOutput, file);
  // A stream such as the console cannot seek, and is always at its end.
  if (appends) yield* ifPossible(seek(file, 'END'));
}

/** Whatever files the steps leave selected in place of the old ones are closed afterwards. */
export function* redirected<T>(files: Partial<Redirections>, steps: Steps<T>): Steps<T> {
  const [input, output] = [yield* call(Input), yield* call(Output)];
  try {
    const wanted = { input: null, output: null, appends: false, ...files };
    yield* concerning('unable to open redirection file', redirect(wanted));
    return yield* steps;
  } finally {
    const usedInput = yield* select(SelectInput, input);
    const usedOutput = yield* select(SelectOutput, output);
    if (usedInput && usedInput !== input) yield* close(usedInput);
    if (usedOutput && usedOutput !== output) yield* close(usedOutput);
    else if (output) yield* call((os) => Flush(os, fileAt(os, output)));
  }
}

/** Gives `use` the name of a file in T:, which is deleted afterwards. */
export function* withTemporary<T>(use: (name: string) => Steps<T>): Steps<T> {
  const name = yield* call((os) => {
    const temporaries = thisShell(os).temporaries + 1;
    changeShell(os, { temporaries });
    return `T:Shell-${thisProcess(os).pr_TaskNum}-${temporaries}`;
  });
  try {
    return yield* use(name);
  } finally {
    yield* call((os) => DeleteFile(os, name));
  }
}

export function* textOf(name: string): Steps<string> {
  return decodeLatin1(yield* call((os) => readFile(os, name)));
}

/** Returns what the steps print. */
export function outputOf(steps: Steps<unknown>): Steps<string> {
  return withTemporary(function* (output) {
    yield* redirected({ output }, steps);
    return yield* textOf(output);
  });
}
