/** console.device's commands. */
import { CD, PrivateConUnit as Unit } from '../../../abi/console';
import { CMD, IOERR, type IORequest, IOStdReq } from '../../../abi/exec/io';
import type { Library } from '../../../abi/exec/libraries';
import { NT } from '../../../abi/exec/lists';
import { KeyMap } from '../../../abi/keymap';
import { decodeLatin1, readString } from '../../../abi/memory';
import { followUp } from '../../kernel/calls/activation';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { AskKeyMapDefault, SetKeyMapDefault } from '../../libraries/keymap/keymap';
import { abortAllHeld, abortHeld, finishRequest, holdRequest } from '../requests';
import { writeText } from './output';
import { consoleState, fillRead, stateOf, takeInput } from './state';

/** This length says that the text ends with a zero. */
const UP_TO_TERMINATOR = 0xffffffff;

/** A request that was opened with CONU_LIBRARY has no unit. */
export function unitOf(os: Os, { io_Unit }: IORequest): Unit | null {
  return consoleState(os).units.has(io_Unit) ? new Unit(os.memory, io_Unit) : null;
}

/** A wild length is reported, and the text then ends where the memory does. */
function textOf({ memory }: Os, { io_Data, io_Length }: IOStdReq): string {
  if (io_Length === UP_TO_TERMINATOR) return readString(memory, io_Data);
  const start = memory.raw.physical(io_Data);
  const end = memory.raw.firstForbidden(start, io_Length, false);
  const length = end === null ? io_Length : end - start + 1;
  return length > 0 ? decodeLatin1(memory.readBytes(io_Data, length)) : '';
}

const written = followUp('ConsoleHasWritten', (os, count: number, request: IOStdReq) => {
  request.io_Actual = count;
  request.io_Data += count;
  request.io_Length = 0;
  finishRequest(os, request.io);
});

function serveUnit(os: Os, unit: Unit, request: IOStdReq): Outcome<void> {
  const { io } = request;
  const readers = unit.cu_MP.mp_MsgList;
  switch (io.io_Command) {
    case CMD.WRITE:
      return written(os, writeText(os, unit, textOf(os, request)), request);
    case CMD.READ:
      return stateOf(os, unit).input || request.io_Length === 0
        ? fillRead(os, unit, request)
        : holdRequest(os, readers, io);
    case CMD.CLEAR:
      takeInput(os, unit);
      break;
    case CMD.RESET:
    case CMD.FLUSH:
      abortAllHeld(os, readers);
      break;
    case CD.ASKKEYMAP:
      os.memory.copy(unit.cu_KeyMapStruct.address, request.io_Data, KeyMap.size);
      break;
    case CD.SETKEYMAP:
      os.memory.copy(request.io_Data, unit.cu_KeyMapStruct.address, KeyMap.size);
      break;
    default:
      return finishRequest(os, io, IOERR.NOCMD);
  }
  finishRequest(os, io);
}

export function BeginIO(os: Os, _: Library, io: IORequest): Outcome<void> {
  const request = io.as(IOStdReq);
  io.io_Message.mn_Node.ln_Type = NT.MESSAGE;
  if (io.io_Command === CD.ASKDEFAULTKEYMAP)
    os.memory.copy(AskKeyMapDefault(os).address, request.io_Data, KeyMap.size);
  else if (io.io_Command === CD.SETDEFAULTKEYMAP)
    SetKeyMapDefault(os, new KeyMap(os.memory, request.io_Data));
  else {
    const unit = unitOf(os, io);
    return unit ? serveUnit(os, unit, request) : finishRequest(os, io, IOERR.NOCMD);
  }
  finishRequest(os, io);
}

export function AbortIO(os: Os, _: Library, io: IORequest): number {
  const unit = unitOf(os, io);
  return unit ? abortHeld(os, unit.cu_MP.mp_MsgList, io) : -1;
}
