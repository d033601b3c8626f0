/** HD_SCSICMD: it takes a command out of a SCSICmd, and puts status and sense data back. */
import { HFERR, SCSI_STATUS, SCSICmd, SCSIF, SENSE, type Sense } from '../../../abi/disk/scsi';
import { IOERR } from '../../../abi/exec/io';
import { viewOf } from '../../../formats/disk/image-source';
import { amendSubmitted } from '../disk/history';
import { DeviceError, type Job, regionOf, type Work } from '../disk/operation';
import { CheckCondition, planOperation, senseData } from './scsi-operations';

const OLD_SENSE_LENGTH = 4;
/** The length of a command, by the top three bits of its first byte. */
const COMMAND_LENGTHS = [6, 10, 10, 6, 16, 12, 6, 6];

/** Sense data that is handed over at once is not kept for a REQUEST SENSE. */
function fail(job: Job, command: SCSICmd, sense: Sense): never {
  const { scsi_Flags, scsi_SenseData, scsi_SenseLength } = command;
  command.scsi_Status = SCSI_STATUS.CHECK_CONDITION;
  job.changeDrive({ sense: scsi_Flags & SCSIF.AUTOSENSE ? SENSE.NONE : sense });
  if (scsi_Flags & SCSIF.AUTOSENSE) {
    const room = scsi_Flags & SCSIF.OLDAUTOSENSE ? OLD_SENSE_LENGTH : scsi_SenseLength;
    const bytes = senseData(sense).subarray(0, room);
    job.os.memory.writeBytes(scsi_SenseData, bytes);
    command.scsi_SenseActual = bytes.length;
  }
  throw new DeviceError(HFERR.BadStatus);
}

/** What goes wrong in `step` goes to `refuse`, if it is for the drive to report. */
function checked<T>(step: () => T, refuse: (sense: Sense) => T): T {
  try {
    return step();
  } catch (error) {
    if (error instanceof CheckCondition) return refuse(error.sense);
    throw error;
  }
}

export function scsiCommand(job: Job): Work {
  const { os, request, sent } = job;
  const own = { address: sent.data, length: SCSICmd.size, isWrite: true };
  if (!regionOf(os, own)) return { micros: 0, buffer: own, finish: () => undefined };
  const command = new SCSICmd(os.memory, sent.data);
  const operation = command.scsi_CmdLength ? os.memory.read8(command.scsi_Command) : 0;
  const length = COMMAND_LENGTHS[operation >> 5] ?? 0;
  if (command.scsi_CmdLength < length) throw new DeviceError(IOERR.BADLENGTH);
  const cdb = viewOf(os.memory.readBytes(command.scsi_Command, length));
  const work = checked(
    () => planOperation(job, command, cdb),
    (sense) => ({ micros: 0, finish: () => fail(job, command, sense) }),
  );
  return {
    ...work,
    start: () => amendSubmitted(os, request, { operation }),
    finish: () => {
      request.io_Actual = SCSICmd.size;
      command.scsi_CmdActual = length;
      command.scsi_Actual = command.scsi_SenseActual = 0;
      command.scsi_Status = SCSI_STATUS.GOOD;
      checked(work.finish, (sense) => fail(job, command, sense));
      job.changeDrive({ sense: SENSE.NONE });
    },
  };
}
