/**
 * Gives the root of an overlaid executable what its overlay manager needs. The file is a copy, since
 * a program from the host may be on no volume.
 */
import { MODE } from '../../../../abi/dos/dos';
import { FileHandle } from '../../../../abi/dos/files';
import { OverlayHeader } from '../../../../abi/dos/process';
import { hex } from '../../../../abi/memory';
import { BPTR, toBptr } from '../../../../abi/types';
import type { Overlay } from '../../../../formats/executable';
import { allocateSystem, freeSystem } from '../../../exec/memory/heap';
import type { OverlayParts } from '../../../kernel/loaded-modules';
import type { Os } from '../../../kernel/os';
import { orNull } from '../../dos-error';
import { closeFile, openFile } from '../../handlers/streams';
import { dosState, OVERLAY_VOLUME } from '../../state';
import { freeBuffer } from '../io/buffer';
import { newHandle } from '../io/handle';

function pathOf({ segmentTable }: OverlayParts): string[] {
  return [hex(segmentTable)];
}

/** Fills in the header at `start`. Returns null if memory ran out. */
export function attachOverlay(
  os: Os,
  start: number,
  segments: readonly number[],
  { table, segmentCount, file }: Overlay,
): OverlayParts | null {
  const parts = {
    file: orNull(() => newHandle(os, 'system'))?.address ?? 0,
    overlayTable: allocateSystem(os, table.length),
    // The table of segments ends with a zero.
    segmentTable: allocateSystem(os, (segmentCount + 1) * BPTR.size),
  };
  if (Object.values(parts).includes(0)) {
    for (const block of Object.values(parts)) freeSystem(os, block);
    return null;
  }
  const { overlayFiles, mounts } = dosState(os);
  const [handle, path] = [new FileHandle(os.memory, parts.file), pathOf(parts)];
  overlayFiles.create(path, false, 0);
  overlayFiles.write(path, 0, file, 0);
  openFile(os, handle, { volume: OVERLAY_VOLUME, path }, MODE.OLDFILE);
  // The handler of any volume in memory can serve a file that is already open.
  handle.fh_Type = mounts.get(0)?.port ?? 0;
  os.memory.writeBytes(parts.overlayTable, table);
  segments.forEach((each, index) =>
    os.memory.write32(parts.segmentTable + index * BPTR.size, each),
  );
  const header = new OverlayHeader(os.memory, start);
  header.oh_FileHandle = toBptr(parts.file);
  header.oh_OVTab = parts.overlayTable;
  header.oh_Segments = toBptr(parts.segmentTable);
  header.oh_GV = 0;
  return parts;
}

export function detachOverlay(os: Os, parts: OverlayParts): void {
  const { files, overlayFiles } = dosState(os);
  const open = files.get(parts.file);
  // The manager may have closed the file itself.
  if (typeof open === 'object' && open.volume === OVERLAY_VOLUME) {
    closeFile(os, parts.file);
    freeBuffer(os, new FileHandle(os.memory, parts.file));
    freeSystem(os, parts.file);
  }
  overlayFiles.remove(pathOf(parts));
  freeSystem(os, parts.overlayTable);
  freeSystem(os, parts.segmentTable);
}
