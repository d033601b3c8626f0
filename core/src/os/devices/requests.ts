/** What the simple devices do alike with their requests. */
import { IOF_QUICK, type IORequest } from '../../abi/exec/io';
import type { Library } from '../../abi/exec/libraries';
import { NT } from '../../abi/exec/lists';
import { ReplyMsg } from '../exec/ports';
import type { Os } from '../kernel/os';

export function openUnit(device: Library, request: IORequest, unit = 0): void {
  request.io_Error = 0;
  request.io_Unit = unit;
  request.io_Message.mn_Node.ln_Type = NT.REPLYMSG;
  device.lib_OpenCnt++;
}

export function finishRequest(os: Os, request: IORequest, error = 0): void {
  request.io_Error = error;
  if (!(request.io_Flags & IOF_QUICK)) ReplyMsg(os, request.io_Message);
}
