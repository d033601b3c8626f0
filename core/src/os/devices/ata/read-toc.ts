/** READ TOC, as the MMC standard lays it out. An ISO image is one session with one data track. */
import { SENSE } from '../../../abi/disk/scsi';
import { totalSectors } from '../../../formats/disk/recognise';
import { isCdRom } from './drive';
import { bigEndian, failUnless, reply, requireMedium, type ScsiOperation } from './scsi-reply';

const WANTS_MSF = 2;
const FORMAT = { TOC: 0, SESSIONS: 1 } as const;
const TRACK = { ONLY: 1, LEAD_OUT: 0xaa } as const;
/** The sub-channel gives the position (ADR 1) in a track of data (control 4). */
const DATA_TRACK = 0x14;
const FRAMES_PER_SECOND = 75;
/** Block zero lies two seconds into the disc. */
const PREGAP_FRAMES = 2 * FRAMES_PER_SECOND;

function minuteSecondFrame(block: number): number[] {
  const frames = block + PREGAP_FRAMES;
  const seconds = Math.floor(frames / FRAMES_PER_SECOND);
  return [0, Math.min(Math.floor(seconds / 60), 0xff), seconds % 60, frames % FRAMES_PER_SECOND];
}

export const readToc: ScsiOperation = (context, command, cdb) => {
  failUnless(isCdRom(context.unitInfo.drive), SENSE.INVALID_OPERATION_CODE);
  requireMedium(context);
  // Drivers from before MMC put the format in the top bits of the control byte.
  const format = cdb.getUint8(2) & 0x0f || cdb.getUint8(9) >> 6;
  const from = format === FORMAT.TOC ? cdb.getUint8(6) : TRACK.ONLY;
  failUnless(format <= FORMAT.SESSIONS, SENSE.INVALID_FIELD_IN_CDB);
  failUnless(from <= TRACK.ONLY || from === TRACK.LEAD_OUT, SENSE.INVALID_FIELD_IN_CDB);
  const descriptor = (track: number, block: number): number[] => {
    const address = cdb.getUint8(1) & WANTS_MSF ? minuteSecondFrame(block) : bigEndian(block, 4);
    return [0, DATA_TRACK, track, 0, ...address];
  };
  const contents = [
    ...[TRACK.ONLY, TRACK.ONLY],
    ...(from === TRACK.LEAD_OUT ? [] : descriptor(TRACK.ONLY, 0)),
    ...(format === FORMAT.TOC ? descriptor(TRACK.LEAD_OUT, totalSectors(context.geometry)) : []),
  ];
  const data = Uint8Array.of(...bigEndian(contents.length, 2), ...contents);
  return reply(context, command, data, cdb.getUint16(7));
};
