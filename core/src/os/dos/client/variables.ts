/** Local variables and aliases are on a process's list, and global variables are files in ENV:. */
import { GVF, LocalVar, LV, LV_TYPE_MASK } from '../../../abi/dos/arguments';
import { ERROR } from '../../../abi/dos/errors';
import type { Process } from '../../../abi/dos/process';
import { unlink } from '../../../abi/exec/lists';
import { encodeLatin1, readString, writeString } from '../../../abi/memory';
import { allocateSystem, freeSystem, newStruct } from '../../exec/memory/heap';
import { followUp } from '../../kernel/calls/activation';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { attempt, callingProcess, SetIoErr, succeeds, thisProcess } from '../context';
import { allocated, DosError, optional } from '../dos-error';
import { foldCase, sameName } from '../handlers/storage/storage';
import type { Variable } from '../state';
import { findEntry } from './fs/dos-list';
import { UnLock } from './fs/locks';
import { createDir } from './fs/objects';
import { directoryOf } from './fs/path-strings';
import { readFile, writeFile } from './io/whole-files';
import { askByName, findPort } from './places';

const LINE_FEED = 10;

export function FindVar(os: Os, name: string, flags: number): LocalVar | null {
  const isIt = ({ lv_Node }: LocalVar): boolean =>
    lv_Node.ln_Type === (flags & LV_TYPE_MASK) && sameName(lv_Node.name, name);
  return callingProcess(os)?.pr_LocalVars.find(LocalVar, isIt) ?? null;
}

function mayBeGlobal(flags: number): boolean {
  return !(flags & GVF.LOCAL_ONLY) && (flags & LV_TYPE_MASK) === LV.VAR;
}

function removeLocal(os: Os, variable: LocalVar): void {
  unlink(variable);
  freeSystem(os, variable.lv_Value);
  freeSystem(os, variable);
}

/** The list is in alphabetical order. */
function addLocal(
  os: Os,
  { pr_LocalVars: list }: Process,
  name: string,
  value: Uint8Array,
  flags: number,
): void {
  const variable = allocated(newStruct(os, LocalVar, name.length + 1));
  variable.lv_Value = allocateSystem(os, value.length + 1);
  if (!variable.lv_Value) {
    freeSystem(os, variable);
    throw new DosError(ERROR.NO_FREE_STORE);
  }
  os.memory.writeBytes(variable.lv_Value, value);
  variable.lv_Len = value.length;
  variable.lv_Flags = flags & (GVF.BINARY_VAR | GVF.DONT_NULL_TERM);
  variable.lv_Node.ln_Type = flags & LV_TYPE_MASK;
  variable.lv_Node.ln_Name = variable.address + LocalVar.size;
  writeString(os.memory, variable.lv_Node.ln_Name, name);
  const later = list.find(LocalVar, ({ lv_Node }) => foldCase(lv_Node.name) > foldCase(name));
  list.insertAfter(later?.lv_Node.ln_Pred ?? list.mlh_TailPred, variable);
}

export function copyVariables(os: Os, from: Process, to: Process): void {
  for (const { lv_Node, lv_Value, lv_Len, lv_Flags } of from.pr_LocalVars.members(LocalVar)) {
    addLocal(
      os,
      to,
      lv_Node.name,
      os.memory.readBytes(lv_Value, lv_Len),
      lv_Flags | lv_Node.ln_Type,
    );
  }
}

export function freeVariables(os: Os, process: Process): void {
  for (const variable of process.pr_LocalVars.members(LocalVar)) removeLocal(os, variable);
}

/** Creates the variable's directory too, if its name has one. */
const writeGlobal = procedure('WriteVariable', (path: string, value: Uint8Array) => ({
  path,
  value,
}))
  .let('created', (os, { path }) =>
    path.includes('/') ? optional(() => createDir(os, directoryOf(path))) : null,
  )
  .do((os, { created }) => UnLock(os, created))
  .returns((os, { path, value }) => writeFile(os, path, value));

const setGlobal = procedure(
  'SetGlobal',
  (name: string, value: Uint8Array | null, flags: number) => ({
    paths: flags & GVF.SAVE_VAR ? [`ENV:${name}`, `ENVARC:${name}`] : [`ENV:${name}`],
    value,
  }),
)
  .each(
    'path',
    (_, { paths }) => paths,
    (loop) =>
      loop.do((os, { path, value }) =>
        value ? writeGlobal(os, path, value) : askByName(os, path, { action: 'DELETE_OBJECT' }),
      ),
  )
  .returns(() => undefined);

/** A null value deletes the variable. */
export function setVariable(
  os: Os,
  name: string,
  value: Uint8Array | null,
  flags: number,
): Outcome<void> {
  const local = flags & GVF.GLOBAL_ONLY ? null : FindVar(os, name, flags);
  if (value && !(flags & GVF.GLOBAL_ONLY)) {
    addLocal(os, thisProcess(os), name, value, flags);
  } else if (!local) {
    if (!mayBeGlobal(flags)) throw new DosError(ERROR.OBJECT_NOT_FOUND);
    return setGlobal(os, name, value, flags);
  }
  return local ? removeLocal(os, local) : undefined;
}

/**
 * Sets a variable that the user gave. It is global, unless that would change a folder or disk of
 * theirs.
 */
export const presetVariable = procedure('PresetVariable', ([name, value]: Variable) => ({
  name,
  value,
}))
  .let('port', (os) => optional(() => findPort(os, 'ENV:')))
  .catch((_, { name = '' }, error) => {
    const { code, message } = error as DosError;
    throw new DosError(code, `cannot set the variable ${name}: ${message}`);
  })
  .returns((os, { name, value, port }) => {
    const isInRam = port === findEntry(os, 'RAM')?.dol_Task;
    return setVariable(os, name, encodeLatin1(value), isInRam ? GVF.GLOBAL_ONLY : GVF.LOCAL_ONLY);
  });

function wholeValue(os: Os, name: string, flags: number): Outcome<Uint8Array> {
  const local = flags & GVF.GLOBAL_ONLY ? null : FindVar(os, name, flags);
  if (!local && !mayBeGlobal(flags)) throw new DosError(ERROR.OBJECT_NOT_FOUND);
  return local ? os.memory.readBytes(local.lv_Value, local.lv_Len) : readFile(os, `ENV:${name}`);
}

/** Unless it is read as binary, a value ends at its first line feed. */
function visiblePart(value: Uint8Array, flags: number): Uint8Array {
  const end =
    flags & GVF.BINARY_VAR ? -1 : value.findIndex((byte) => byte === LINE_FEED || byte === 0);
  return end < 0 ? value : value.subarray(0, end);
}

const cutValue = followUp('CutVariable', (_, value: Uint8Array, flags: number) =>
  visiblePart(value, flags),
);

export function getVariable(os: Os, name: string, flags: number): Outcome<Uint8Array> {
  return cutValue(os, wholeValue(os, name, flags), flags);
}

/** A size of -1 says that the value is a C string. */
export function SetVar(
  os: Os,
  name: string,
  buffer: number,
  size: number,
  flags: number,
): Outcome<boolean> {
  const read = (): Uint8Array =>
    size < 0 ? encodeLatin1(readString(os.memory, buffer)) : os.memory.readBytes(buffer, size);
  return succeeds(os, () => setVariable(os, name, buffer ? read() : null, flags));
}

export function DeleteVar(os: Os, name: string, flags: number): Outcome<boolean> {
  return SetVar(os, name, 0, 0, flags);
}

const copyValue = followUp(
  'CopyVariable',
  (os, value: Uint8Array, { buffer, size, flags }: Record<'buffer' | 'size' | 'flags', number>) => {
    const isTerminated = !(flags & GVF.BINARY_VAR && flags & GVF.DONT_NULL_TERM);
    const copied = visiblePart(value, flags).subarray(0, size - Number(isTerminated));
    os.memory.writeBytes(buffer, copied);
    if (isTerminated) os.memory.write8(buffer + copied.length, 0);
    SetIoErr(os, value.length);
    return copied.length;
  },
);

/** Returns how many characters it copied, or -1. IoErr gets the value's whole length. */
export function GetVar(
  os: Os,
  name: string,
  buffer: number,
  size: number,
  flags: number,
): Outcome<number> {
  return attempt(os, -1, () => {
    if (size <= 0) throw new DosError(ERROR.BAD_NUMBER);
    return copyValue(os, wholeValue(os, name, flags), { buffer, size, flags });
  });
}
