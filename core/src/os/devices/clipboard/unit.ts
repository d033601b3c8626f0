/** A unit holds one clip. Writers wait for its readers, and readers wait for a writer or a post. */
import {
  CBD,
  CBERR_OBSOLETEID,
  ClipboardUnitPartial,
  ClipHookMsg,
  type IOClipReq,
  SatisfyMsg,
} from '../../../abi/clipboard';
import { CMD, IOERR } from '../../../abi/exec/io';
import { MinList, unlink } from '../../../abi/exec/lists';
import { MsgPort } from '../../../abi/exec/tasks';
import { GrowingBuffer } from '../../../abi/growing-buffer';
import { embedded, pointer, struct } from '../../../abi/struct';
import { BOOL, LONG } from '../../../abi/types';
import { Hook } from '../../../abi/utility';
import { Table } from '../../../machine/checkpoint';
import { PutMsg } from '../../exec/ports';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { emptyBuffer, writeAt } from '../../libraries/growing-buffer';

export class ClipboardUnit extends struct('ClipboardUnit', {
  public: embedded(ClipboardUnitPartial),
  clip: embedded(GrowingBuffer),
  /** These are the ID of the clip that a read would get, and the latest ID that was given out. */
  readId: LONG,
  writeId: LONG,
  isBeingWritten: BOOL,
  /** This is null unless the clip has only been posted. */
  postPort: pointer(() => MsgPort),
  satisfy: embedded(SatisfyMsg),
  waiting: embedded(MinList),
  hooks: embedded(MinList),
  change: embedded(ClipHookMsg),
}) {}

/** This has the unit of each request that has begun to read a clip, and has not reached its end. */
export const readers = moduleState(() => new Table<number, number>());

function startsClip(unit: ClipboardUnit, { io, io_ClipID }: IOClipReq): boolean {
  if (io.io_Command === CBD.POST) return true;
  const satisfiesPost = unit.postPort !== null && io_ClipID === unit.writeId;
  return io.io_Command === CMD.WRITE && (io_ClipID === 0 || satisfiesPost);
}

export function mustWait(os: Os, unit: ClipboardUnit, request: IOClipReq): boolean {
  if (request.io.io_Command === CMD.READ)
    return request.io_ClipID === 0 && (unit.isBeingWritten || unit.postPort !== null);
  if (request.io.io_Command !== CMD.WRITE && request.io.io_Command !== CBD.POST) return false;
  const isInUse = unit.isBeingWritten || [...readers(os).values()].includes(unit.address);
  return isInUse && startsClip(unit, request);
}

/** Whoever has posted a clip is asked for its data once, when somebody first wants them. */
export function askForPostedClip(os: Os, { postPort, satisfy, writeId }: ClipboardUnit): void {
  if (!postPort || satisfy.sm_ClipID === writeId) return;
  satisfy.sm_ClipID = writeId;
  PutMsg(os, postPort, satisfy.sm_Msg);
}

function read(os: Os, unit: ClipboardUnit, request: IOClipReq): number {
  request.io_Actual = 0;
  request.io_ClipID ||= unit.readId;
  if (request.io_ClipID !== unit.readId || unit.isBeingWritten) return CBERR_OBSOLETEID;
  const { io_Offset: offset, io_Length: wanted, io_Data: data } = request;
  const count = Math.max(0, Math.min(wanted, unit.clip.length - offset));
  if (data && count) os.memory.copy(unit.clip.data + offset, data, count);
  request.io_Actual = count;
  request.io_Offset = offset + count;
  const isFinished = count < wanted || offset >= unit.clip.length;
  if (isFinished) readers(os).delete(request.address);
  else readers(os).set(request.address, unit.address);
  return 0;
}

function write(os: Os, unit: ClipboardUnit, request: IOClipReq): number {
  request.io_Actual = 0;
  if (startsClip(unit, request)) {
    request.io_ClipID ||= ++unit.writeId;
    Object.assign(unit, { isBeingWritten: true, postPort: null });
    emptyBuffer(os, unit.clip);
  }
  if (!unit.isBeingWritten || request.io_ClipID !== unit.writeId) return CBERR_OBSOLETEID;
  const { io_Offset: offset, io_Length: count } = request;
  if (!writeAt(os, unit.clip, offset, request.io_Data, count)) return IOERR.BADLENGTH;
  request.io_Actual = count;
  request.io_Offset = offset + count;
  return 0;
}

function update(_: Os, unit: ClipboardUnit, request: IOClipReq): number {
  if (!unit.isBeingWritten || request.io_ClipID !== unit.writeId) return CBERR_OBSOLETEID;
  Object.assign(unit, { isBeingWritten: false, readId: unit.writeId });
  return 0;
}

function post(os: Os, unit: ClipboardUnit, request: IOClipReq): number {
  if (!request.io_Data) return IOERR.BADADDRESS;
  request.io_ClipID = unit.readId = ++unit.writeId;
  unit.postPort = new MsgPort(os.memory, request.io_Data);
  emptyBuffer(os, unit.clip);
  return 0;
}

function changeHook(os: Os, { hooks }: ClipboardUnit, request: IOClipReq): number {
  if (!request.io_Data) return IOERR.BADADDRESS;
  const hook = new Hook(os.memory, request.io_Data);
  if (hooks.includes(hook)) unlink(hook);
  if (request.io_Length === 0) return 0;
  hooks.addTail(hook);
  os.events.emit('systemChanged', { kind: 'installed', handle: hook.address });
  return 0;
}

type Command = (os: Os, unit: ClipboardUnit, request: IOClipReq) => number;

function reporting(id: 'readId' | 'writeId'): Command {
  return (_, unit, request) => {
    request.io_ClipID = unit[id];
    return 0;
  };
}

/** Each returns the request's io_Error. */
export const COMMANDS: Readonly<Record<number, Command | undefined>> = {
  [CMD.READ]: read,
  [CMD.WRITE]: write,
  [CMD.UPDATE]: update,
  [CBD.POST]: post,
  [CBD.CURRENTREADID]: reporting('readId'),
  [CBD.CURRENTWRITEID]: reporting('writeId'),
  [CBD.CHANGEHOOK]: changeHook,
};
