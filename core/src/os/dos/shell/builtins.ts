/** Implements the shell's own commands, as far as build scripts and compiler drivers use them. */
import { GVF } from '../../../abi/dos/arguments';
import { ERROR } from '../../../abi/dos/errors';
import { encodeLatin1 } from '../../../abi/memory';
import { ULONG } from '../../../abi/types';
import type { Os } from '../../kernel/os';
import { leadingNumber } from '../client/args/items';
import { matchTemplate } from '../client/args/template';
import { CurrentDir, newLock, UnLock } from '../client/fs/locks';
import { PutStr } from '../client/io/buffered-io';
import { setCliString } from '../client/process/cli';
import { setVariable } from '../client/variables';
import { thisProcess } from '../context';
import { DosError } from '../dos-error';
import { existing, fullName, pathOfLock } from '../handlers/volume-paths';
import { resolve } from '../handlers/resolve';
import { foldCase } from '../handlers/storage/storage';
import { thisCli } from './commands';

/** A built-in gets the words of each slot of its template, and throws a DosError if it fails. */
type Builtin = readonly [template: string, run: (os: Os, ...slots: string[][]) => unknown];

function positive([word = '']: string[] = []): number {
  const value = leadingNumber(word)?.value ?? 0;
  if (value <= 0) throw new DosError(ERROR.BAD_NUMBER);
  return value;
}

function changeDirectory(os: Os, [name]: string[] = []): void {
  if (name === undefined) {
    PutStr(os, `${fullName(os, pathOfLock(os, thisProcess(os).pr_CurrentDir))}\n`);
    return;
  }
  const volumePath = resolve(os, name);
  if (!existing(os, volumePath).isDirectory) throw new DosError(ERROR.OBJECT_WRONG_TYPE);
  UnLock(os, CurrentDir(os, newLock(os, volumePath)));
  setCliString(thisCli(os), 'cli_SetName', fullName(os, volumePath));
}

/** LEN without FIRST counts from the end. */
function echo(
  os: Os,
  words: string[] = [],
  noLine: string[] = [],
  first: string[] = [],
  length: string[] = [],
): void {
  const text = words.join(' ');
  const count = length.length ? positive(length) : text.length;
  const start = first.length ? positive(first) - 1 : Math.max(0, text.length - count);
  PutStr(os, text.slice(start, start + count) + (noLine.length ? '' : '\n'));
}

function setter(flags: number): Builtin {
  return [
    'NAME/A,STRING/F',
    (os, [name = ''] = [], [value = ''] = []) => setVariable(os, name, encodeLatin1(value), flags),
  ];
}

function remover(flags: number): Builtin {
  return ['NAME/A', (os, [name = ''] = []) => setVariable(os, name, null, flags)];
}

const BUILTINS = new Map<string, Builtin>([
  ['CD', ['DIR', changeDirectory]],
  ['ECHO', ['/M,NOLINE/S,FIRST/K/N,LEN/K/N', echo]],
  ['FAILAT', ['RCLIM/A', (os, limit) => (thisCli(os).cli_FailLevel = positive(limit))]],
  [
    'STACK',
    [
      'SIZE/A',
      (os, size) => (thisCli(os).cli_DefaultStack = Math.ceil(positive(size) / ULONG.size)),
    ],
  ],
  ['SET', setter(GVF.LOCAL_ONLY)],
  ['SETENV', setter(GVF.GLOBAL_ONLY)],
  ['UNSET', remover(GVF.LOCAL_ONLY)],
  ['UNSETENV', remover(GVF.GLOBAL_ONLY)],
]);

/** Returns false if there is no such command. */
export function runBuiltin(os: Os, name: string, args: string): boolean {
  const [template, run] = BUILTINS.get(foldCase(name)) ?? [];
  run?.(os, ...matchTemplate(template ?? '', args).map(({ values }) => values));
  return run !== undefined;
}
