import { Interrupt } from '../../../abi/exec/interrupts';
import { CMD, IOERR, IOF_QUICK, type IORequest, IOStdReq } from '../../../abi/exec/io';
import { Library, RTF } from '../../../abi/exec/libraries';
import { NT } from '../../../abi/exec/lists';
import { IND } from '../../../abi/input';
import { UNIT } from '../../../abi/timer';
import { INPUT_VECTORS } from '../../../abi/vectors/input';
import { noteSent } from '../../exec/libraries/busy-requests';
import { PutMsg } from '../../exec/ports';
import { implement } from '../../kernel/calls/library-call';
import type { Os } from '../../kernel/os';
import type { RomModule } from '../../kernel/rom/module';
import { LibClose, LibExpunge, LibExtFunc } from '../../libraries/resident-library';
import { abortHeld, finishRequest, openUnit } from '../requests';
import { TIMER_NAME } from '../timer/module';
import { borrowUnit } from '../timer/requests';
import { INPUT_NAME, InputBase, inputBaseAddress, isInputTask } from './base';
import { PeekQualifier } from './events';
import { addHandler, removeHandler } from './handlers';
import { startInputTask } from './task';

/** The host repeats keys and moves the pointer, so these have nothing to change. */
const WITHOUT_EFFECT: readonly number[] = [
  ...[IND.SETTHRESH, IND.SETPERIOD, IND.SETMPORT, IND.SETMTYPE, IND.SETMTRIG],
  ...[CMD.RESET, CMD.FLUSH, CMD.START, CMD.STOP],
];

function passToTask(os: Os, base: InputBase, io: IORequest): void {
  io.io_Flags &= ~IOF_QUICK;
  io.io_Error = 0;
  noteSent(os, io);
  PutMsg(os, base.id_Port, io.io_Message);
}

function BeginIO(os: Os, device: Library, io: IORequest): void {
  const base = device.as(InputBase);
  const handler = (): Interrupt => new Interrupt(os.memory, io.as(IOStdReq).io_Data);
  io.io_Message.mn_Node.ln_Type = NT.MESSAGE;
  switch (io.io_Command) {
    case IND.WRITEEVENT:
      // The first handler that cares for events starts the task.
      return base.id_Task ? passToTask(os, base, io) : finishRequest(os, io);
    case IND.ADDHANDLER:
      addHandler(os, handler());
      os.events.emit('systemChanged', { kind: 'installed', handle: handler().address });
      startInputTask(os);
      return finishRequest(os, io);
    case IND.REMHANDLER:
      // The handler may be running, and its owner is about to free it.
      if (base.id_IsInChain && !isInputTask(os)) return passToTask(os, base, io);
      removeHandler(os, handler());
      return finishRequest(os, io);
    default:
      return finishRequest(os, io, WITHOUT_EFFECT.includes(io.io_Command) ? 0 : IOERR.NOCMD);
  }
}

/** Returns zero if the request was still waiting for the task. */
function AbortIO(os: Os, device: Library, io: IORequest): number {
  const base = device.as(InputBase);
  return base.id_Task ? abortHeld(os, base.id_Port.mp_MsgList, io) : -1;
}

function init(os: Os, device: Library): Library {
  const base = device.as(InputBase);
  inputBaseAddress(os).value = base.address;
  base.id_Handlers.initialise();
  const timer = os.sysBase.DeviceList.findName(Library, TIMER_NAME);
  if (timer) borrowUnit(timer, base.id_Timer.tr_node, UNIT.MICROHZ);
  return device;
}

export const inputDevice: RomModule = {
  name: INPUT_NAME,
  purpose: 'Passes keys, the mouse, timer ticks and written events through the input handlers.',
  version: 40,
  priority: 40,
  flags: RTF.COLDSTART | RTF.AUTOINIT,
  type: NT.DEVICE,
  init,
  library: {
    baseSize: InputBase.size,
    functions: implement(INPUT_VECTORS, {
      DevOpen: (_, base, request) => openUnit(base, request),
      ...{ DevClose: LibClose, LibExpunge, LibExtFunc, BeginIO, AbortIO, PeekQualifier },
    }),
  },
};
