/** The packets of dos/dosextens.h. */
import { Message, MsgPort } from '../exec/tasks';
import { embedded, ref, struct } from '../struct';
import { enumOf, LONG } from '../types';

export const ACTION = {
  CURRENT_VOLUME: 7,
  LOCATE_OBJECT: 8,
  FREE_LOCK: 15,
  DELETE_OBJECT: 16,
  RENAME_OBJECT: 17,
  COPY_DIR: 19,
  WAIT_CHAR: 20,
  SET_PROTECT: 21,
  CREATE_DIR: 22,
  EXAMINE_OBJECT: 23,
  EXAMINE_NEXT: 24,
  DISK_INFO: 25,
  INFO: 26,
  FLUSH: 27,
  SET_COMMENT: 28,
  PARENT: 29,
  INHIBIT: 31,
  SET_DATE: 34,
  SAME_LOCK: 40,
  READ: 82,
  WRITE: 87,
  SCREEN_MODE: 994,
  CHANGE_SIGNAL: 995,
  FINDUPDATE: 1004,
  FINDINPUT: 1005,
  FINDOUTPUT: 1006,
  END: 1007,
  SEEK: 1008,
  SET_FILE_SIZE: 1022,
  IS_FILESYSTEM: 1027,
  COPY_DIR_FH: 1030,
  PARENT_FH: 1031,
  EXAMINE_FH: 1034,
} as const;

/** The message that carries a packet has the packet's address as its name. */
export class DosPacket extends struct('DosPacket', {
  dp_Link: ref(() => Message),
  dp_Port: ref(() => MsgPort),
  dp_Type: enumOf(LONG, ACTION),
  dp_Res1: LONG,
  dp_Res2: LONG,
  dp_Arg1: LONG,
  dp_Arg2: LONG,
  dp_Arg3: LONG,
  dp_Arg4: LONG,
  dp_Arg5: LONG,
  dp_Arg6: LONG,
  dp_Arg7: LONG,
}) {}

export class StandardPacket extends struct('StandardPacket', {
  sp_Msg: embedded(Message),
  sp_Pkt: embedded(DosPacket),
}) {}

export const PACKET = ref(() => DosPacket);
