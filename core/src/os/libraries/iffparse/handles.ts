/** Opens, parses and closes a stream. */
import {
  IFF_RETURN2CLIENT,
  IFFCMD,
  IFFERR,
  IFFF,
  IFFHandle,
  IFFPARSE,
  PHASE,
  STREAM,
} from '../../../abi/iffparse';
import { free, newStruct } from '../../exec/memory/heap';
import { followUp } from '../../kernel/calls/activation';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { isStale } from '../handles';
import { dropContext, enterChunk, isWriting, leaveChunk, PopChunk } from './chunks';
import { IffError, resultOf } from './errors';
import { runHandler } from './handlers';
import { isGroup } from './ids';
import { purgeContext } from './items';
import { askStream, dropPending } from './streams';

export function AllocIFF(os: Os): IFFHandle | null {
  const iff = newStruct(os, IFFHandle, 0, 'AllocIFF');
  iff?.root.items.initialise();
  return iff;
}

const opened = followUp('IffOpened', (_, error: number, iff: IFFHandle) => {
  if (error === 0) iff.phase = PHASE.OPENED;
  return error;
});

export function OpenIFF(os: Os, iff: IFFHandle | null, mode: number): Outcome<number> {
  if (!iff) return IFFERR.NOMEM;
  if (iff.streamKind === STREAM.NONE) return IFFERR.NOHOOK;
  iff.iff_Flags = (iff.iff_Flags & ~IFFF.WRITE) | (mode & IFFF.WRITE);
  return resultOf(os, () => opened(os, askStream(os, iff, IFFCMD.INIT), iff));
}

/** Says whether the next step enters a chunk. Otherwise it begins to leave the current one. */
function entersNext({ top, phase }: IFFHandle): boolean {
  if (top) return isGroup(top.cn_ID) && top.cn_Scan < top.cn_Size;
  if (phase !== PHASE.OPENED) throw new IffError(IFFERR.EOF);
  return true;
}

const parse = procedure('ParseIFF', (iff: IFFHandle, control: number) => ({ iff, control }))
  .while(
    () => true,
    (loop) =>
      loop
        .do((os, { iff }) => iff.phase === PHASE.LEAVING && leaveChunk(os, iff))
        .let('isEntry', (_, { iff }) => entersNext(iff))
        .do((os, { iff, isEntry }) => (isEntry ? enterChunk(os, iff) : (iff.phase = PHASE.LEAVING)))
        .let('answer', (os, { iff, control, isEntry }) =>
          control === IFFPARSE.RAWSTEP ? 0 : runHandler(os, iff, isEntry),
        )
        .returnIf(
          (_, { answer }) => answer !== 0,
          (_, { answer }) => ((answer | 0) === IFF_RETURN2CLIENT ? 0 : answer),
        )
        .returnIf(
          (_, { control }) => control !== IFFPARSE.SCAN,
          (_, { isEntry }) => (isEntry ? 0 : IFFERR.EOC),
        ),
  )
  .returns(() => IFFERR.EOF);

export function ParseIFF(os: Os, iff: IFFHandle, control: number): Outcome<number> {
  return resultOf(os, () => parse(os, iff, control));
}

const dropContexts = procedure('IffDropsContexts', (iff: IFFHandle) => ({ iff }))
  .while(
    (_, { iff }) => iff.top !== null,
    (loop) => loop.do((os, { iff }) => dropContext(os, iff)),
  )
  .returns((os, { iff }) => dropPending(os, iff));

/** The chunks that a writer has left open are completed, for as long as that works. */
const close = procedure('CloseIFF', (iff: IFFHandle) => ({ iff, error: 0 }))
  .while(
    (_, { iff, error }) => isWriting(iff) && iff.top !== null && error === 0,
    (loop) => loop.set('error', (os, { iff }) => PopChunk(os, iff)),
  )
  .do((os, { iff }) => dropContexts(os, iff))
  .do((_, { iff }) => (iff.phase = PHASE.CLOSED))
  .do((os, { iff }) => resultOf(os, () => askStream(os, iff, IFFCMD.CLEANUP)))
  .returns(() => undefined);

/** Programs close a handle on every way out, whether or not they got as far as opening it. */
export function CloseIFF(os: Os, iff: IFFHandle | null): Outcome<undefined> {
  return iff && iff.phase !== PHASE.CLOSED ? close(os, iff) : undefined;
}

const dispose = procedure('FreeIFF', (iff: IFFHandle) => ({ iff }))
  .do((os, { iff }) => dropContexts(os, iff))
  .do((os, { iff }) => purgeContext(os, iff, iff.root))
  .returns((os, { iff }) => free(os, iff.address, null, 'FreeIFF'));

export function FreeIFF(os: Os, iff: IFFHandle | null): Outcome<void> {
  return iff && !isStale(os, iff, 'FreeIFF') ? dispose(os, iff) : undefined;
}
