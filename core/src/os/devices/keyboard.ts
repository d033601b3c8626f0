/** keyboard.device. This keyboard has no reset keys, so reset handlers are kept and never called. */
import { Interrupt } from '../../abi/exec/interrupts';
import { CMD, IOERR, type IORequest, IOStdReq } from '../../abi/exec/io';
import { type Library, RTF } from '../../abi/exec/libraries';
import { NT, unlink } from '../../abi/exec/lists';
import { InputEvent, KBD } from '../../abi/input';
import { KEYBOARD_VECTORS } from '../../abi/vectors/input';
import { implement } from '../kernel/calls/library-call';
import type { Os } from '../kernel/os';
import type { RomModule } from '../kernel/rom/module';
import { LibClose, LibExpunge, LibExtFunc } from '../libraries/resident-library';
import { userState } from './input/events';
import { KEYBOARD_NAME, KeyboardBase } from './input/key-readers';
import { startInputTask } from './input/task';
import { abortAllHeld, abortHeld, finishRequest, holdRequest, openUnit } from './requests';

const MATRIX_SIZE = 16;

function readMatrix(os: Os, request: IOStdReq): void {
  const matrix = new Uint8Array(MATRIX_SIZE);
  for (const code of userState(os).keysDown.keys())
    matrix[code >> 3] = (matrix[code >> 3] ?? 0) | (1 << (code & 7));
  request.io_Actual = Math.min(request.io_Length, MATRIX_SIZE);
  os.memory.writeBytes(request.io_Data, matrix.subarray(0, request.io_Actual));
}

function BeginIO(os: Os, device: Library, io: IORequest): void {
  const { kb_Readers, kb_ResetHandlers } = device.as(KeyboardBase);
  const request = io.as(IOStdReq);
  switch (io.io_Command) {
    case KBD.READEVENT:
      return request.io_Length < InputEvent.size
        ? finishRequest(os, io, IOERR.BADLENGTH)
        : holdRequest(os, kb_Readers, io);
    case KBD.READMATRIX:
      readMatrix(os, request);
      break;
    case KBD.ADDRESETHANDLER:
    case KBD.REMRESETHANDLER: {
      const handler = new Interrupt(os.memory, request.io_Data);
      if (kb_ResetHandlers.includes(handler)) unlink(handler);
      if (io.io_Command === KBD.REMRESETHANDLER) break;
      kb_ResetHandlers.enqueue(handler);
      os.events.emit('systemChanged', { kind: 'installed', handle: handler.address });
      break;
    }
    case CMD.RESET:
    case CMD.FLUSH:
      abortAllHeld(os, kb_Readers);
      break;
    case CMD.CLEAR:
    case KBD.RESETHANDLERDONE:
      break;
    default:
      return finishRequest(os, io, IOERR.NOCMD);
  }
  finishRequest(os, io);
}

function DevOpen(os: Os, base: Library, request: IORequest): void {
  openUnit(base, request);
  startInputTask(os);
}

function init(_: Os, device: Library): Library {
  const base = device.as(KeyboardBase);
  base.kb_Readers.initialise();
  base.kb_ResetHandlers.initialise();
  return device;
}

export const keyboardDevice: RomModule = {
  name: KEYBOARD_NAME,
  purpose: 'Says which keys are down.',
  version: 40,
  priority: 45,
  flags: RTF.COLDSTART | RTF.AUTOINIT,
  type: NT.DEVICE,
  init,
  library: {
    baseSize: KeyboardBase.size,
    functions: implement(KEYBOARD_VECTORS, {
      ...{ DevOpen, DevClose: LibClose, LibExpunge, LibExtFunc, BeginIO },
      AbortIO: (os, base, io) => abortHeld(os, base.as(KeyboardBase).kb_Readers, io),
    }),
  },
};
