/** The packets of dos/dosextens.h. */
import { Message, MsgPort } from '../exec/tasks';
import { embedded, ref, struct } from '../struct';
import { enumOf, LONG } from '../types';

export const ACTION = {
  STARTUP: 0,
  DIE: 5,
  CURRENT_VOLUME: 7,
  LOCATE_OBJECT: 8,
  RENAME_DISK: 9,
  FREE_LOCK: 15,
  DELETE_OBJECT: 16,
  RENAME_OBJECT: 17,
  MORE_CACHE: 18,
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
  FORMAT: 1020,
  MAKE_LINK: 1021,
  SET_FILE_SIZE: 1022,
  WRITE_PROTECT: 1023,
  READ_LINK: 1024,
  FH_FROM_LOCK: 1026,
  IS_FILESYSTEM: 1027,
  CHANGE_MODE: 1028,
  COPY_DIR_FH: 1030,
  PARENT_FH: 1031,
  EXAMINE_ALL: 1033,
  EXAMINE_FH: 1034,
  EXAMINE_ALL_END: 1035,
  SET_OWNER: 1036,
  LOCK_RECORD: 2008,
  FREE_RECORD: 2009,
  ADD_NOTIFY: 4097,
  REMOVE_NOTIFY: 4098,
  SERIALIZE_DISK: 4200,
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
