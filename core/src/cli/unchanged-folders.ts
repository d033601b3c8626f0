import { OverlayStorage } from '../os/dos/handlers/storage/overlay-storage';
import { REMEMBERED_BYTES, RememberedStorage } from '../os/dos/handlers/storage/remembered-storage';
import type { SystemOptions } from '../session/system-options';

/** Makes every run see the same folders: the host is read once, and each run gets new overlays. */
export function withUnchangedFolders(options: () => SystemOptions): () => SystemOptions {
  let direct: SystemOptions | undefined;
  const room = { bytes: REMEMBERED_BYTES };
  const bases: RememberedStorage[] = [];
  return () => {
    direct ??= options();
    return {
      ...direct,
      volumes: direct.volumes?.map((volume, index) => ({
        ...volume,
        storage: new OverlayStorage((bases[index] ??= new RememberedStorage(volume.storage, room))),
      })),
    };
  };
}
