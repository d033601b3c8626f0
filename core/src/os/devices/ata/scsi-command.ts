/** HD_SCSICMD reads a command from a SCSICmd, and writes the status and sense data back. */
import { HFERR, SCSI_STATUS, SCSICmd, SCSIF, SENSE, type Sense } from '../../../abi/disk/scsi';
import { IOERR } from '../../../abi/exec/io';
import { viewOf } from '../../../formats/disk/image-source';
import { amendSubmitted } from '../disk/history';
import {
  DeviceError,
  type RequestContext,
  regionOf,
  type CommandPlan,
} from '../disk/request-context';
import { planOperation, senseData } from './scsi-operations';
import { CheckCondition } from './scsi-reply';

const OLD_SENSE_LENGTH = 4;
/** The length of a command, by the top three bits of its first byte. */
const COMMAND_LENGTHS = [6, 10, 10, 6, 16, 12, 6, 6];

/** Fails a command. Sense data that autosense returns is not kept for a later REQUEST SENSE. */
function fail(context: RequestContext, command: SCSICmd, sense: Sense): never {
  const { scsi_Flags, scsi_SenseData, scsi_SenseLength } = command;
  command.scsi_Status = SCSI_STATUS.CHECK_CONDITION;
  context.changeDrive({ sense: scsi_Flags & SCSIF.AUTOSENSE ? SENSE.NONE : sense });
  if (scsi_Flags & SCSIF.AUTOSENSE) {
    const room = scsi_Flags & SCSIF.OLDAUTOSENSE ? OLD_SENSE_LENGTH : scsi_SenseLength;
    const bytes = senseData(sense).subarray(0, room);
    context.os.memory.writeBytes(scsi_SenseData, bytes);
    command.scsi_SenseActual = bytes.length;
  }
  throw new DeviceError(HFERR.BadStatus);
}

/** Runs `step`, and passes the sense data of a CheckCondition to `refuse`. */
function catchCheckCondition<T>(step: () => T, refuse: (sense: Sense) => T): T {
  try {
    return step();
  } catch (error) {
    if (error instanceof CheckCondition) return refuse(error.sense);
    throw error;
  }
}

export function scsiCommand(context: RequestContext): CommandPlan {
  const { os, request, sent } = context;
  const cmdBuffer = { address: sent.data, length: SCSICmd.size, isWrite: true };
  if (!regionOf(os, cmdBuffer)) return { micros: 0, buffer: cmdBuffer, finish: () => undefined };
  const command = new SCSICmd(os.memory, sent.data);
  const operation = command.scsi_CmdLength ? os.memory.read8(command.scsi_Command) : 0;
  const length = COMMAND_LENGTHS[operation >> 5] ?? 0;
  if (command.scsi_CmdLength < length) throw new DeviceError(IOERR.BADLENGTH);
  const cdb = viewOf(os.memory.readBytes(command.scsi_Command, length));
  const plan = catchCheckCondition(
    () => planOperation(context, command, cdb),
    (sense) => ({ micros: 0, finish: () => fail(context, command, sense) }),
  );
  return {
    ...plan,
    start: () => amendSubmitted(os, request, { operation }),
    finish: () => {
      request.io_Actual = SCSICmd.size;
      command.scsi_CmdActual = length;
      command.scsi_Actual = command.scsi_SenseActual = 0;
      command.scsi_Status = SCSI_STATUS.GOOD;
      catchCheckCondition(plan.finish, (sense) => fail(context, command, sense));
      context.changeDrive({ sense: SENSE.NONE });
    },
  };
}
