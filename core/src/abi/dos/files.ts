/** The file handles and locks of dos/dosextens.h. */
import { resourceKind } from '../resource-kind';
import { bptr, struct } from '../struct';
import { APTR, BPTR, DOSBOOL, LONG } from '../types';

export class FileHandle extends struct('FileHandle', {
  fh_Link: APTR,
  /** The C header calls this fh_Port, but it always holds a boolean. */
  fh_Interactive: DOSBOOL,
  fh_Type: APTR,
  fh_Buf: BPTR,
  fh_Pos: LONG,
  fh_End: LONG,
  fh_Funcs: LONG,
  fh_Func2: LONG,
  fh_Func3: LONG,
  fh_Arg1: LONG,
  fh_Arg2: LONG,
}) {}

export class FileLock extends struct('FileLock', {
  fl_Link: BPTR,
  fl_Key: LONG,
  fl_Access: LONG,
  fl_Task: APTR,
  fl_Volume: BPTR,
}) {}

export const HELD_LOCK = resourceKind({
  name: 'lock',
  finding: 'lock-leak',
  describeLeak: ({ name = 'NIL:' }) => `A lock on ${name} was never unlocked`,
  countedBy: 'block',
});

/** This lock has come in a packet, so its memory belongs to the handler. */
export const HANDED_LOCK = resourceKind({
  name: "handler's lock",
  finding: 'lock-leak',
  describeLeak: ({ name, exists }) =>
    name && exists ? `A lock on ${name} was never unlocked` : null,
  countedBy: 'implementation',
});

export const OPEN_FILE = resourceKind({
  name: 'file',
  finding: 'file-leak',
  describeLeak: ({ name = 'NIL:' }) => `A handle for ${name} was never closed`,
  countedBy: 'block',
});

export const FILE = { ...bptr(() => FileHandle), resource: OPEN_FILE };
export const LOCK = { ...bptr(() => FileLock), resource: HELD_LOCK };
