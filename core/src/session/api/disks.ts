import * as z from 'zod';
import type { DriveName } from '../../os/devices/disk/drives';
import { fileRef, imageSource } from '../project/chosen-files';
import { type Configuration, drive } from '../project/configuration';
import { changedImage, changeDisks, driveFor } from '../project/disks';
import type { Session } from '../session';
import { endpoint } from './endpoint';

function disksOf({ project }: Session): Configuration['disks'] {
  return project.state.configuration.disks;
}

function without(session: Session, name: DriveName): Configuration['disks'] {
  return disksOf(session).filter((disk) => disk.drive !== name);
}

export const DISK_COMMANDS = {
  driveFor: endpoint(fileRef, driveFor),
  insertDisk: endpoint(z.object({ drive, file: fileRef }), (session, { drive, file }) =>
    changeDisks(session, { kind: 'insert', drive, source: imageSource(session.files, file) }, [
      ...without(session, drive),
      { drive, file, isProtected: false },
    ]),
  ),
  ejectDisk: endpoint(drive, (session, name) =>
    changeDisks(session, { kind: 'eject', drive: name }, without(session, name)),
  ),
  protectDisk: endpoint(z.object({ drive, isProtected: z.boolean() }), (session, wanted) =>
    changeDisks(
      session,
      { kind: 'protect', ...wanted },
      disksOf(session).map((disk) => (disk.drive === wanted.drive ? { ...disk, ...wanted } : disk)),
    ),
  ),
  /** The drive checks the sector's number, so that a refusal gives the disk's range. */
  failSector: endpoint(
    z.object({ drive, sector: z.number(), fails: z.boolean() }),
    (session, wanted) => changeDisks(session, { kind: 'sector', ...wanted }, disksOf(session)),
  ),
  changedImage: endpoint(drive, changedImage),
};
