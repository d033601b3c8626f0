/** Loads and unloads an executable through a program's own functions. */
import { joinBytes } from '../../../../formats/bytes';
import { ERROR } from '../../../../abi/dos/errors';
import { SegmentHeader } from '../../../../abi/dos/process';
import { MEMF } from '../../../../abi/exec/memory';
import { chain } from '../../../../abi/guest-error';
import { struct } from '../../../../abi/struct';
import { APTR, fromBptr } from '../../../../abi/types';
import { MAX_FILE_SIZE } from '../../../../formats/executable';
import { bytesMissingFrom } from '../../../../formats/hunk-length';
import { allocateSystem, freeSystem } from '../../../exec/memory/heap';
import { callGuest, type Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { attempt, dosBase, IoErr } from '../../context';
import { allocated, DosError } from '../../dos-error';
import { executableIn } from './load-seg';
import { placeExecutable } from './segments';

const BUFFER_SIZE = 4096;

class LoadSegFuncs extends struct('LoadSegFuncs', { read: APTR, allocate: APTR, free: APTR }) {}

/** It asks for no more than the file has, since the source need not end where the file does. */
const readThrough = procedure('InternalRead', (source: number, read: number) => ({
  source,
  read,
  bytes: joinBytes([]),
  count: 1,
}))
  .let('buffer', (os) => allocated(allocateSystem(os, BUFFER_SIZE)))
  .finally((os, { buffer }) => freeSystem(os, buffer))
  .while(
    (_, { bytes, count }) => count > 0 && bytesMissingFrom(bytes) > 0,
    (loop) =>
      loop
        .set('count', (os, { source, read, bytes, buffer }) => {
          const length = Math.min(bytesMissingFrom(bytes), BUFFER_SIZE);
          return callGuest(read, { d1: source, d2: buffer, d3: length, a6: dosBase(os) });
        })
        .set('bytes', (os, { bytes, buffer, count }) => {
          if (count > BUFFER_SIZE) throw new DosError(IoErr(os) || ERROR.BAD_HUNK);
          if (bytes.length > MAX_FILE_SIZE) throw new DosError(ERROR.OBJECT_TOO_LARGE);
          return joinBytes([bytes, os.memory.readBytes(buffer, count)]);
        }),
  )
  .returns((_, { bytes }) => bytes);

const freeThrough = procedure('InternalFree', (headers: readonly number[], free: number) => ({
  headers,
  free,
}))
  .each(
    'header',
    (_, { headers }) => headers,
    (loop) =>
      loop.do((os, { header, free }) => {
        const { size } = new SegmentHeader(os.memory, header);
        return callGuest(free, { a1: header, d0: size, a6: os.sysBase });
      }),
  )
  .returns((_, { headers }) => headers.length > 0);

const load = procedure('InternalLoadSeg', (source: number, functions: LoadSegFuncs) => ({
  source,
  functions,
  headers: [] as readonly number[],
}))
  .let('bytes', (os, { source, functions }) => readThrough(os, source, functions.read))
  .onError((os, { headers, functions }) => freeThrough(os, headers, functions.free))
  .each(
    'segment',
    (os, { bytes }) =>
      executableIn(os, bytes).sections.map(({ size, requirements }) => ({
        size: size + SegmentHeader.size,
        requirements: requirements | MEMF.PUBLIC,
      })),
    (loop) =>
      loop
        .let(
          'header',
          (os, { functions, segment: { size, requirements } }) =>
            callGuest(functions.allocate, {
              d0: size,
              d1: requirements,
              a6: os.sysBase,
            }) as Outcome<number>,
        )
        .set('headers', (os, { headers, header, segment: { size } }) => {
          os.memory.writeBytes(allocated(header), new Uint8Array(size));
          new SegmentHeader(os.memory, header).size = size;
          return [...headers, header];
        }),
  )
  .returns((os, { bytes, headers }) => {
    const links = headers.map((header) => header + SegmentHeader.offsets.next);
    return placeExecutable(os, 'InternalLoadSeg', executableIn(os, bytes), links, false);
  });

/** `source` means something only to the function that reads. */
export function InternalLoadSeg(
  os: Os,
  source: number,
  table: number,
  functions: number,
): Outcome<number> {
  if (table) os.stop({ reason: 'unimplemented', what: 'InternalLoadSeg for an overlay node' });
  return attempt(os, 0, () => load(os, source, new LoadSegFuncs(os.memory, functions)));
}

export function InternalUnLoadSeg(os: Os, segList: number, free: number): Outcome<boolean> {
  const headerAt = (link: number): SegmentHeader =>
    new SegmentHeader(os.memory, fromBptr(link) - SegmentHeader.offsets.next);
  const links = [...chain('A segment list', segList, (link) => headerAt(link).next)];
  const module = os.state.modules.value.find((each) => each.segList === segList);
  if (module) {
    os.events.emit('moduleUnloading', { module });
    os.state.modules.value = os.state.modules.value.filter((each) => each !== module);
    os.events.emit('moduleUnloaded', { module });
  }
  return freeThrough(
    os,
    links.map((link) => headerAt(link).address),
    free,
  );
}
