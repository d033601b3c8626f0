/** Runs the actions of a disk's handler, and reads the blocks that they turn out to need. */
import { extentOf } from '../../../../formats/disk/partitions';
import { diskState } from '../../../devices/disk/state';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { DosError } from '../../dos-error';
import { dosState } from '../../state';
import { type PacketRequest, perform } from '../registry';
import { noDisk } from './access';
import { addBuffer, dropBuffers, NotBuffered, type Range, trimBuffers } from './buffers';
import { changeCount, closeUnit, deviceAt, readRange } from './device-reads';
import { mount } from './volumes';
import { wakeMounter } from './wake-mounter';

/** A job is a packet, or else null for mounting the volume. Neither changes much before its reads. */
type Job = PacketRequest | null;

function tryJob(os: Os, own: { port: number; job: Job; missing: Range | null }): unknown {
  const { port, job } = own;
  const { disks } = dosState(os);
  own.missing = null;
  disks.acting = port;
  try {
    return job ? perform(os, port, job) : mount(os, deviceAt(os, port));
  } catch (error) {
    if (!(error instanceof NotBuffered)) throw error;
    own.missing = error.range;
    return undefined;
  } finally {
    disks.acting = 0;
  }
}

const runJob = procedure('DiskJob', (port: number, job: Job) => ({
  port,
  job,
  missing: null as Range | null,
}))
  .let('result', tryJob)
  .while(
    (_, { missing }) => missing !== null,
    (loop) =>
      loop
        .let('range', (_, { missing }) => missing as Range)
        .let('contents', (os, { port, range }) => readRange(os, port, range))
        .do((os, { port, range, contents }) => {
          const { environment } = deviceAt(os, port);
          const isOneBlock =
            environment !== null && range.length <= extentOf(environment).blockSize;
          addBuffer(os, port, range, contents, isOneBlock && typeof contents !== 'string');
        })
        .set('result', tryJob),
  )
  .returns((_, { result }) => result);

/** Reads the disk afresh. Only the mounter may take an old volume off the DOS list. */
export const remount = procedure('DiskRemounts', (port: number) => ({ port }))
  .do((os, { port }) => dropBuffers(os, port))
  .finally((os) => wakeMounter(os))
  .do((os, { port }) => runJob(os, port, null))
  .catch((os, { port = 0 }, error) => {
    if (!(error instanceof DosError)) throw error;
    const device = deviceAt(os, port);
    dosState(os).disks.changeDevice(device, { contents: noDisk(device.name) });
  })
  .returns(() => undefined);

/**
 * The mounter deals with a change of disk in its own drives. There the buffers also go when anyone
 * writes to the disk or makes a sector fail, so that the next call shows it.
 */
export const noticeChange = procedure('DiskNoticesChange', (port: number) => ({ port }))
  .let('drive', (os, { port }) => deviceAt(os, port).drive)
  .let('now', (os, { port, drive }) =>
    drive ? diskState(os).mediumIn(drive) : changeCount(os, port),
  )
  .returns((os, { port, drive, now }) => {
    const device = deviceAt(os, port);
    if (now === device.buffered) return undefined;
    dosState(os).disks.changeDevice(device, { buffered: now });
    return drive ? dropBuffers(os, port) : remount(os, port);
  });

/** The mounter's devices are open only during a packet, so that an idle one holds no memory. */
export const serveDisk = procedure('DiskServes', (port: number, request: PacketRequest) => ({
  port,
  request,
}))
  .finally((os, { port }) => deviceAt(os, port).drive && closeUnit(os, port))
  .finally((os, { port }) => trimBuffers(os, port))
  .do((os, { port }) => noticeChange(os, port))
  .returns((os, { port, request }) => runJob(os, port, request));
