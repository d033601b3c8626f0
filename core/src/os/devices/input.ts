/**
 * input.device passes the events that programs write through the chain of handlers. File systems
 * announce their disks in this way. There is no keyboard or mouse behind it.
 */
import { Interrupt } from '../../abi/exec/interrupts';
import { IOERR, IOF_QUICK, type IORequest, IOStdReq } from '../../abi/exec/io';
import { type Library, LIBRARY_HEADER, RTF } from '../../abi/exec/libraries';
import { LIST, NT, unlink } from '../../abi/exec/lists';
import { IND, InputEvent } from '../../abi/input';
import { struct } from '../../abi/struct';
import { INPUT_VECTORS } from '../../abi/vectors/input';
import { ReplyMsg } from '../exec/ports';
import { callGuest, type Outcome } from '../kernel/calls/continuation';
import { implement } from '../kernel/calls/library-call';
import { procedure } from '../kernel/calls/procedure';
import type { Os } from '../kernel/os';
import type { RomModule } from '../kernel/rom/module';
import { LibClose, LibExpunge, LibExtFunc } from '../libraries/resident-library';

export const INPUT_NAME = 'input.device';

export class InputBase extends struct('InputBase', {
  id_Device: LIBRARY_HEADER,
  id_Handlers: LIST,
}) {}

function complete(os: Os, { io }: IOStdReq, error: number): undefined {
  io.io_Error = error;
  if (!(io.io_Flags & IOF_QUICK)) ReplyMsg(os, io.io_Message);
}

/** Each handler returns the events that the next is to see. */
const writeEvent = procedure('InputWritesEvent', (base: InputBase, request: IOStdReq) => ({
  base,
  request,
  events: request.io_Data,
}))
  .do((os, { events }) => (new InputEvent(os.memory, events).ie_NextEvent = 0))
  .each(
    'handler',
    (_, { base }) => [...base.id_Handlers.members(Interrupt)],
    (loop) =>
      loop.set('events', (_, { base, handler, events }) =>
        events && base.id_Handlers.includes(handler)
          ? callGuest(handler.is_Code, { a0: events, a1: handler.is_Data })
          : events,
      ),
  )
  .returns((os, { request }) => complete(os, request, 0));

function BeginIO(os: Os, device: Library, io: IORequest): Outcome<undefined> {
  const [base, request] = [device.as(InputBase), io.as(IOStdReq)];
  const command = io.io_Command;
  io.io_Message.mn_Node.ln_Type = NT.MESSAGE;
  if (command === IND.WRITEEVENT) return writeEvent(os, base, request);
  if (command === IND.ADDHANDLER || command === IND.REMHANDLER) {
    const handler = new Interrupt(os.memory, request.io_Data);
    if (base.id_Handlers.includes(handler)) unlink(handler);
    if (command === IND.ADDHANDLER) {
      base.id_Handlers.enqueue(handler);
      os.events.emit('systemChanged', { kind: 'installed', handle: handler.address });
    }
  }
  // The other commands set up the keyboard and the mouse, so they have nothing to change.
  const isKnown = Object.values<number>(IND).includes(command);
  return complete(os, request, isKnown ? 0 : IOERR.NOCMD);
}

function DevOpen(_: Os, base: Library, request: IORequest): void {
  request.io_Error = 0;
  request.io_Unit = 0;
  request.io_Message.mn_Node.ln_Type = NT.REPLYMSG;
  base.lib_OpenCnt++;
}

function init(_: Os, device: Library): Library {
  device.as(InputBase).id_Handlers.initialise();
  return device;
}

export const inputDevice: RomModule = {
  name: INPUT_NAME,
  purpose: 'Passes the events that programs write to the input handlers.',
  version: 40,
  priority: 40,
  flags: RTF.COLDSTART | RTF.AUTOINIT,
  type: NT.DEVICE,
  init,
  library: {
    baseSize: InputBase.size,
    functions: implement(INPUT_VECTORS, {
      ...{ DevOpen, DevClose: LibClose, LibExpunge, LibExtFunc, BeginIO },
      // Every request is done by the time that BeginIO returns, and no key is ever held.
      AbortIO: () => -1,
      PeekQualifier: () => 0,
    }),
  },
};
