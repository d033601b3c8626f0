/** Enters, leaves, reads and writes chunks. */
import {
  ChunkHeader,
  ContextNode,
  ID,
  IFFERR,
  IFFF,
  type IFFHandle,
  IFFSIZE_UNKNOWN,
  PHASE,
} from '../../../abi/iffparse';
import { LONG } from '../../../abi/types';
import { freeSystem, newStruct } from '../../exec/memory/heap';
import { followUp } from '../../kernel/calls/activation';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { IffError, orNoMemory, resultOf } from './errors';
import { GoodID, GoodType, isGroup } from './ids';
import { ParentChunk, purgeContext } from './items';
import { flushStream, readStream, seekStream, writeStream } from './streams';

function topOf({ top }: IFFHandle): ContextNode {
  if (!top) throw new IffError(IFFERR.EOF);
  return top;
}

function roomIn({ cn_Size, cn_Scan }: ContextNode): number {
  return cn_Size === IFFSIZE_UNKNOWN ? Infinity : cn_Size - cn_Scan;
}

const advanced = followUp(
  'IffAdvanced',
  (_os, _: unknown, [top, records, size]: readonly [ContextNode, number, number]) => {
    top.cn_Scan += records * size;
    return records;
  },
);

type Transfer = (
  os: Os,
  iff: IFFHandle,
  at: number,
  size: number,
  count: number,
) => Outcome<number>;

/** Moves as many whole records as the chunk has room for, and returns their number. */
function transfer(move: typeof readStream): Transfer {
  return (os, iff, at, size, count) => {
    const top = topOf(iff);
    const records = size > 0 ? Math.max(0, Math.min(count, Math.floor(roomIn(top) / size))) : 0;
    return advanced(os, move(os, iff, at, records * size), [top, records, size]);
  };
}

export const readRecords = transfer(readStream);
const writeRecords = transfer(writeStream);

/** Checks that a chunk of this ID may stand inside the current one. */
function checkPlace(os: Os, { top }: IFFHandle, id: number): void {
  if (!top) {
    if (!isGroup(id) || id === ID.PROP) throw new IffError(IFFERR.NOTIFF);
    return;
  }
  const outer = top.cn_ID;
  const isAllowed = isGroup(id)
    ? isGroup(outer) && outer !== ID.PROP && (id !== ID.PROP || outer === ID.LIST)
    : outer === ID.FORM || outer === ID.PROP;
  if (!isAllowed || !GoodID(os, id)) throw new IffError(IFFERR.SYNTAX);
}

/** A plain chunk has the type of the group that it is in. */
function addContext(os: Os, iff: IFFHandle, id: number, size: number, type: number): undefined {
  const parent = iff.top;
  const context = orNoMemory(newStruct(os, ContextNode));
  context.items.initialise();
  Object.assign(context, { cn_ID: id, cn_Size: size, parent: parent?.address ?? 0 });
  context.cn_Type = isGroup(id) ? type : (parent?.cn_Type ?? 0);
  context.cn_Scan = isGroup(id) ? LONG.size : 0;
  if (parent) parent.cn_Scan += ChunkHeader.size;
  iff.top = context;
  iff.iff_Depth++;
  iff.phase = PHASE.INSIDE;
}

export const dropContext = procedure('IffDropsContext', (iff: IFFHandle) => ({
  iff,
  top: topOf(iff),
}))
  .do((os, { iff, top }) => purgeContext(os, iff, top))
  .returns((os, { iff, top }): undefined => {
    iff.top = ParentChunk(os, top);
    iff.iff_Depth--;
    iff.phase = PHASE.INSIDE;
    freeSystem(os, top);
  });

export const enterChunk = procedure('IffEntersChunk', (iff: IFFHandle) => ({
  iff,
  room: iff.top ? roomIn(iff.top) - ChunkHeader.size : Infinity,
}))
  .do((os, { iff, room }) => {
    if (room < 0) throw new IffError(IFFERR.MANGLED);
    return readStream(os, iff, iff.header.address, ChunkHeader.size);
  })
  .let('chunk', (os, { iff, room }) => {
    const { id, size } = iff.header;
    if (iff.top && !GoodID(os, id)) throw new IffError(IFFERR.MANGLED);
    checkPlace(os, iff, id);
    if (size < (isGroup(id) ? LONG.size : 0) || size > room) throw new IffError(IFFERR.MANGLED);
    return { id, size };
  })
  .do(
    (os, { iff, chunk }) => isGroup(chunk.id) && readStream(os, iff, iff.header.address, LONG.size),
  )
  .returns((os, { iff, chunk: { id, size } }) => {
    const type = iff.header.id;
    if (isGroup(id) && !GoodType(os, type)) throw new IffError(IFFERR.MANGLED);
    return addContext(os, iff, id, size, type);
  });

/** A chunk of odd size has a pad byte, which some writers leave out at the end of a group. */
export const leaveChunk = procedure('IffLeavesChunk', (iff: IFFHandle) => ({
  iff,
  top: topOf(iff),
}))
  .let('parent', (os, { top }) => ParentChunk(os, top))
  .let('size', (_, { top: { cn_Size }, parent }) =>
    parent ? Math.min(cn_Size + (cn_Size % 2), roomIn(parent)) : cn_Size,
  )
  .do((os, { iff, top, size }) => seekStream(os, iff, size - top.cn_Scan))
  .do((_, { parent, size }) => parent && (parent.cn_Scan += size))
  .returns((os, { iff }) => dropContext(os, iff));

function writeLong(os: Os, iff: IFFHandle, value: number, bytes = LONG.size): Outcome<undefined> {
  iff.header.id = value;
  return writeStream(os, iff, iff.header.address, bytes);
}

const beginChunk = procedure(
  'IffBeginsChunk',
  (iff: IFFHandle, type: number, id: number, size: number) => ({ iff, type, id, size }),
)
  .do((os, { iff, type, id, size }) => {
    checkPlace(os, iff, id);
    if (isGroup(id) && !GoodType(os, type)) throw new IffError(IFFERR.NOTIFF);
    const needed = ChunkHeader.size + Math.max(0, size);
    if (size < IFFSIZE_UNKNOWN || (iff.top && needed > roomIn(iff.top)))
      throw new IffError(IFFERR.MANGLED);
    Object.assign(iff.header, { id, size });
    return writeStream(os, iff, iff.header.address, ChunkHeader.size);
  })
  .do((os, { iff, type, id }) => isGroup(id) && writeLong(os, iff, type))
  .returns((os, { iff, type, id, size }) => addContext(os, iff, id, size, type));

/** A size that was not known is filled in now. */
export const endChunk = procedure('IffEndsChunk', (iff: IFFHandle) => {
  const top = topOf(iff);
  return { iff, top, size: top.cn_Scan, pad: top.cn_Scan % 2 };
})
  .if(
    (_, { top }) => top.cn_Size === IFFSIZE_UNKNOWN,
    (block) =>
      block
        .do((os, { iff, size }) => seekStream(os, iff, -size - LONG.size))
        .do((os, { iff, size }) => writeLong(os, iff, size))
        .do((os, { iff, size }) => seekStream(os, iff, size))
        .do((_, { top, size }) => (top.cn_Size = size)),
  )
  .do((os, { iff, top, size, pad }) => {
    if (top.cn_Size !== size) throw new IffError(IFFERR.MANGLED);
    return writeLong(os, iff, 0, pad);
  })
  .do((os, { iff }) => dropContext(os, iff))
  .returns((os, { iff, size, pad }) => {
    if (!iff.top) return flushStream(os, iff);
    iff.top.cn_Scan += size + pad;
    return undefined;
  });

export function isWriting({ iff_Flags }: IFFHandle): boolean {
  return (iff_Flags & IFFF.WRITE) !== 0;
}

export function PushChunk(
  os: Os,
  iff: IFFHandle,
  type: number,
  id: number,
  size: number,
): Outcome<number> {
  return resultOf(os, () =>
    isWriting(iff) ? beginChunk(os, iff, type, id, size) : enterChunk(os, iff),
  );
}

export function PopChunk(os: Os, iff: IFFHandle): Outcome<number> {
  return resultOf(os, () => (isWriting(iff) ? endChunk : leaveChunk)(os, iff));
}

export const ReadChunkRecords: Transfer = (os, ...args) =>
  resultOf(os, () => readRecords(os, ...args));
export const WriteChunkRecords: Transfer = (os, ...args) =>
  resultOf(os, () => writeRecords(os, ...args));

export function ReadChunkBytes(os: Os, iff: IFFHandle, at: number, count: number): Outcome<number> {
  return ReadChunkRecords(os, iff, at, 1, count);
}

export function WriteChunkBytes(
  os: Os,
  iff: IFFHandle,
  at: number,
  count: number,
): Outcome<number> {
  return WriteChunkRecords(os, iff, at, 1, count);
}
