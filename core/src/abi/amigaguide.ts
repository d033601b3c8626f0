/** libraries/amigaguide.h, and what stands behind the handle of an asynchronous session. */
import { Message, MsgPort } from './exec/tasks';
import { embedded, struct } from './struct';
import { APTR, ULONG } from './types';

export const ToolStatusID = 11009;

export class AmigaGuideMsg extends struct('AmigaGuideMsg', {
  agm_Msg: embedded(Message),
  agm_Type: ULONG,
  agm_Data: APTR,
  agm_DSize: ULONG,
  agm_DType: ULONG,
  agm_Pri_Ret: ULONG,
  agm_Sec_Ret: ULONG,
  agm_System1: APTR,
  agm_System2: APTR,
}) {}

export class GuideSession extends struct('GuideSession', {
  port: embedded(MsgPort),
  status: embedded(AmigaGuideMsg),
}) {}
