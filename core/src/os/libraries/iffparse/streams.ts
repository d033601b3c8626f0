/** Moves bytes through a file, a clipboard or the program's own hook. */
import { FILE } from '../../../abi/dos/files';
import { CMD } from '../../../abi/exec/io';
import {
  ClipboardHandle,
  IFFCMD,
  IFFERR,
  IFFF,
  type IFFHandle,
  STREAM,
} from '../../../abi/iffparse';
import type { Hook } from '../../../abi/utility';
import { Read, Seek, Write } from '../../dos/client/io/files';
import { DoIO } from '../../exec/libraries/devices';
import { allocateSystem, freeSystem } from '../../exec/memory/heap';
import { followUp } from '../../kernel/calls/activation';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { emptyBuffer, writeAt } from '../growing-buffer';
import { CallHookPkt } from '../utility/hooks';
import { IffError, orNoMemory } from './errors';

const OFFSET_CURRENT = 0;
const SKIP_BYTES = 512;
const BEYOND_ANY_CLIP = 2 ** 31 - 1;

/** Each kind of stream returns zero if the command has worked. */
type Stream = (
  os: Os,
  iff: IFFHandle,
  command: number,
  at: number,
  count: number,
) => Outcome<number>;

const unlessCount = followUp('IffCounted', (_, actual: number, wanted: number) =>
  Number((actual | 0) !== wanted),
);
const ifNegative = followUp('IffSought', (_os, result: number, _: null) => Number(result < 0));

const dosStream: Stream = (os, iff, command, at, count) => {
  if (command === IFFCMD.INIT || command === IFFCMD.CLEANUP) return 0;
  const file = FILE.decode(os.memory, iff.iff_Stream);
  if (command === IFFCMD.SEEK) return ifNegative(os, Seek(os, file, count, OFFSET_CURRENT), null);
  return unlessCount(os, (command === IFFCMD.READ ? Read : Write)(os, file, at, count), count);
};

const clipDone = followUp('IffClipDone', (_, error: number, { cbh_Req }: ClipboardHandle) =>
  Number(error !== 0 || cbh_Req.io_Actual !== cbh_Req.io_Length),
);

const clipStream: Stream = (os, iff, command, at, count) => {
  const handle = new ClipboardHandle(os.memory, iff.iff_Stream);
  const request = handle.cbh_Req;
  const send = (io_Command: number, io_Data: number, io_Length: number): Outcome<number> => {
    request.io.io_Command = io_Command;
    Object.assign(request, { io_Data, io_Length });
    return clipDone(os, DoIO(os, request.io), handle);
  };
  if (command === IFFCMD.READ) return send(CMD.READ, at, count);
  if (command === IFFCMD.WRITE) return send(CMD.WRITE, at, count);
  if (command === IFFCMD.SEEK) request.io_Offset += count;
  else if (command === IFFCMD.INIT) request.io_Offset = request.io_ClipID = 0;
  // A clip that was begun is ended with an update, or with a read past its end.
  else if (request.io_ClipID)
    return iff.iff_Flags & IFFF.WRITE ? send(CMD.UPDATE, 0, 0) : send(CMD.READ, 0, BEYOND_ANY_CLIP);
  return 0;
};

const hookStream: Stream = (os, iff, sc_Command, sc_Buf, sc_NBytes) => {
  const hook = iff.streamHook;
  if (!hook) throw new IffError(IFFERR.NOHOOK);
  Object.assign(iff.command, { sc_Command, sc_Buf, sc_NBytes });
  return CallHookPkt(os, hook, iff.address, iff.command.address);
};

/** Returns what the stream answers to a command. */
export function askStream(
  os: Os,
  iff: IFFHandle,
  command: number,
  at = 0,
  count = 0,
): Outcome<number> {
  const kind = iff.streamKind;
  const builtIn = kind === STREAM.DOS ? dosStream : kind === STREAM.CLIPBOARD ? clipStream : null;
  return (builtIn ?? hookStream)(os, iff, command, at, count);
}

const orFail = followUp('IffStreamed', (_, result: number, code: number): undefined => {
  if (result) throw new IffError(code);
});

export function readStream(os: Os, iff: IFFHandle, at: number, count: number): Outcome<undefined> {
  if (count <= 0) return undefined;
  return orFail(os, askStream(os, iff, IFFCMD.READ, at, count), IFFERR.READ);
}

function isBuffered({ iff_Flags }: IFFHandle): boolean {
  return (iff_Flags & (IFFF.WRITE | IFFF.RSEEK)) === IFFF.WRITE;
}

export function writeStream(os: Os, iff: IFFHandle, at: number, count: number): Outcome<undefined> {
  if (count <= 0) return undefined;
  if (!isBuffered(iff))
    return orFail(os, askStream(os, iff, IFFCMD.WRITE, at, count), IFFERR.WRITE);
  orNoMemory(writeAt(os, iff.pending, iff.pendingPosition, at, count));
  iff.pendingPosition += count;
  return undefined;
}

const skipByReading = procedure('IffSkips', (iff: IFFHandle, left: number) => ({ iff, left }))
  .let('buffer', (os) => orNoMemory(allocateSystem(os, SKIP_BYTES)))
  .finally((os, { buffer }) => freeSystem(os, buffer))
  .while(
    (_, { left }) => left > 0,
    (loop) =>
      loop
        .do((os, { iff, buffer, left }) => readStream(os, iff, buffer, Math.min(left, SKIP_BYTES)))
        .set('left', (_, { left }) => left - SKIP_BYTES),
  )
  .returns(() => undefined);

export function seekStream(os: Os, iff: IFFHandle, distance: number): Outcome<undefined> {
  if (isBuffered(iff)) iff.pendingPosition += distance;
  if (distance === 0 || isBuffered(iff)) return undefined;
  if (!(iff.iff_Flags & (IFFF.FSEEK | IFFF.RSEEK))) return skipByReading(os, iff, distance);
  return orFail(os, askStream(os, iff, IFFCMD.SEEK, 0, distance), IFFERR.SEEK);
}

export function dropPending(os: Os, iff: IFFHandle): void {
  emptyBuffer(os, iff.pending);
  iff.pendingPosition = 0;
}

export const flushStream = procedure('IffFlushes', (iff: IFFHandle) => ({ iff }))
  .finally((os, { iff }) => dropPending(os, iff))
  .let('result', (os, { iff }) => {
    const { data, length } = iff.pending;
    return length && askStream(os, iff, IFFCMD.WRITE, data, length);
  })
  .returns((os, { result }) => orFail(os, result, IFFERR.WRITE));

export function InitIFF(_: Os, iff: IFFHandle, flags: number, streamHook: Hook | null): void {
  const streamKind = streamHook ? STREAM.HOOK : STREAM.NONE;
  Object.assign(iff, { iff_Flags: flags, streamKind, streamHook });
}

export function InitIFFasDOS(_: Os, iff: IFFHandle): void {
  Object.assign(iff, { iff_Flags: IFFF.FSEEK | IFFF.RSEEK, streamKind: STREAM.DOS });
}

export function InitIFFasClip(_: Os, iff: IFFHandle): void {
  Object.assign(iff, { iff_Flags: IFFF.FSEEK | IFFF.RSEEK, streamKind: STREAM.CLIPBOARD });
}
