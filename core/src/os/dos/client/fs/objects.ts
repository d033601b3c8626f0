/** Creates, deletes and renames files and directories, and sets their attributes. */
import type { Action } from '../../../../abi/dos/actions';
import { ERROR } from '../../../../abi/dos/errors';
import type { FileLock } from '../../../../abi/dos/files';
import { whenComplete } from '../../../kernel/calls/activation';
import type { Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { SetIoErr, succeeds, transact } from '../../context';
import { hasCode } from '../../dos-error';
import { ask } from '../ask';
import { askByName, findPlace, leavePlace } from '../places';
import type { DateStamp as Stamp } from '../../../../abi/dos/dos';

export function createDir(os: Os, name: string): Outcome<FileLock> {
  return askByName(os, name, { action: 'CREATE_DIR' });
}

export function CreateDir(os: Os, name: string): Outcome<FileLock | null> {
  return transact(os, null, () => createDir(os, name));
}

function change(os: Os, name: string, action: Action, ...after: unknown[]): Outcome<boolean> {
  return succeeds(os, () => askByName(os, name, { action, after }));
}

export function DeleteFile(os: Os, name: string): Outcome<boolean> {
  return change(os, name, 'DELETE_OBJECT');
}

const rename = procedure('Rename', (oldName: string, newName: string) => ({ oldName, newName }))
  .let('to', (os, { newName }) => findPlace(os, newName))
  .finally((os, { to }) => leavePlace(os, to))
  .returns((os, { oldName, newName, to }) =>
    askByName(os, oldName, { action: 'RENAME_OBJECT', after: [to.lock, newName], within: to.port }),
  );

export function Rename(os: Os, oldName: string, newName: string): Outcome<boolean> {
  return succeeds(os, () => rename(os, oldName, newName));
}

export function SetProtection(os: Os, name: string, protection: number): Outcome<boolean> {
  return change(os, name, 'SET_PROTECT', protection);
}

export function SetFileDate(os: Os, name: string, date: Stamp): Outcome<boolean> {
  return change(os, name, 'SET_DATE', date);
}

export function SetComment(os: Os, name: string, comment: string): Outcome<boolean> {
  return change(os, name, 'SET_COMMENT', comment);
}

export function SetOwner(os: Os, name: string, owner: number): Outcome<boolean> {
  return change(os, name, 'SET_OWNER', owner);
}

/** The target is a lock for a hard link, and a C string for a soft one. */
export function MakeLink(os: Os, name: string, target: number, isSoft: boolean): Outcome<boolean> {
  return change(os, name, 'MAKE_LINK', target, isSoft);
}

const BUFFER_TOO_SMALL = -2;

const linkResult = whenComplete('LinkResult', (os, { value, error }, _: null) => {
  if (!error) return value as number;
  if (!hasCode(error, ERROR.LINE_TOO_LONG)) throw error;
  SetIoErr(os, ERROR.LINE_TOO_LONG);
  return BUFFER_TOO_SMALL;
});

/** Returns the length of the new path, or -1. */
export function ReadLink(
  os: Os,
  port: number,
  lock: FileLock | null,
  name: string,
  buffer: number,
  size: number,
): Outcome<number> {
  return transact(os, -1, () =>
    linkResult(os, () => ask(os, port, 'READ_LINK', lock, name, buffer, size), null),
  );
}
