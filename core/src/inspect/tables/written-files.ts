import { fullName } from '../../os/dos/handlers/volume-paths';
import type { Path } from '../../os/dos/handlers/storage/storage';
import { dosState } from '../../os/dos/state';
import type { Inspected } from '../inspected';
import type { Listing, Row } from '../views';

export interface WrittenFileRow extends Row {
  readonly name: string;
  readonly size: number;
  readonly volume: number;
  readonly path: Path;
}

/**
 * Lists the files that exist only in this machine: in RAM:, and in the overlays of the host's
 * folders.
 */
export function writtenFileRows({ os }: Inspected): Listing<WrittenFileRow> {
  const rows = dosState(os).volumes.flatMap(({ storage }, volume) =>
    (storage.unsaved?.() ?? []).map((path) => ({
      subject: null,
      name: fullName(os, { volume, path }),
      size: storage.find(path)?.size ?? 0,
      volume,
      path,
    })),
  );
  return { rows, problem: null };
}
