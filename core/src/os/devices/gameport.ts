/** gameport.device. No joystick is plugged in, so a read ends only when its time is up. */
import { CMD, IOERR, type IORequest, IOStdReq } from '../../abi/exec/io';
import { Library, LIBRARY_HEADER, RTF } from '../../abi/exec/libraries';
import { MinList, NT } from '../../abi/exec/lists';
import { MsgPort } from '../../abi/exec/tasks';
import { GamePortTrigger, GPCT, GPD, IECLASS, IECODE, InputEvent } from '../../abi/input';
import { embedded, struct } from '../../abi/struct';
import { TimeRequest, TR, UNIT, VBLANK_FREQUENCY } from '../../abi/timer';
import { array, BYTE, UBYTE } from '../../abi/types';
import { DEVICE_VECTORS } from '../../abi/vectors/standard';
import { GetMsg, initialiseServedPort, portServer } from '../exec/ports';
import { implement } from '../kernel/calls/library-call';
import type { Os } from '../kernel/os';
import type { RomModule } from '../kernel/rom/module';
import { LibClose, LibExpunge, LibExtFunc } from '../libraries/resident-library';
import { abortAllHeld, abortHeld, finishRequest, holdRequest, openUnit } from './requests';
import { TIMER_NAME } from './timer/module';
import * as timer from './timer/requests';
import { MICROS_PER_SECOND, setMicros } from './timer/time';

const UNITS = 2;

class GamePortUnit extends struct('GamePortUnit', {
  gu_TimerPort: embedded(MsgPort),
  gu_Timer: embedded(TimeRequest),
  gu_Readers: embedded(MinList),
  gu_Trigger: embedded(GamePortTrigger),
  gu_Type: BYTE,
  gu_Number: UBYTE,
}) {}

class GamePortBase extends struct('GamePortBase', {
  gb_Device: LIBRARY_HEADER,
  gb_Units: array(embedded(GamePortUnit), UNITS),
}) {}

/** Starts the time-out afresh for the first reader, if there is one. */
function restartTimer(os: Os, { gu_Timer, gu_Readers, gu_Trigger }: GamePortUnit): void {
  const io = gu_Timer.tr_node;
  timer.AbortIO(os, io.io_Device, io);
  if (gu_Readers.isEmpty || !gu_Trigger.gpt_Timeout) return;
  io.io_Command = TR.ADDREQUEST;
  setMicros(gu_Timer.tr_time, (gu_Trigger.gpt_Timeout * MICROS_PER_SECOND) / VBLANK_FREQUENCY);
  timer.BeginIO(os, io.io_Device, io);
}

const timeIsUp = portServer('GamePortTimesOut', (os, port) => {
  const unit = port.as(GamePortUnit);
  GetMsg(os, port);
  const request = unit.gu_Timer.tr_node.io_Error ? null : unit.gu_Readers.removeHead(IOStdReq);
  if (!request) return;
  os.memory.writeBytes(request.io_Data, new Uint8Array(InputEvent.size));
  const event = new InputEvent(os.memory, request.io_Data);
  event.ie_Class = IECLASS.RAWMOUSE;
  event.ie_SubClass = unit.gu_Number;
  event.ie_Code = IECODE.NOBUTTON;
  event.ie_TimeStamp.tv_secs = unit.gu_Trigger.gpt_Timeout;
  request.io_Actual = InputEvent.size;
  finishRequest(os, request.io);
  restartTimer(os, unit);
});

function BeginIO(os: Os, _: Library, io: IORequest): void {
  const { memory } = os;
  const unit = new GamePortUnit(memory, io.io_Unit);
  const request = io.as(IOStdReq);
  switch (io.io_Command) {
    case GPD.READEVENT:
      if (request.io_Length < InputEvent.size) return finishRequest(os, io, IOERR.BADLENGTH);
      holdRequest(os, unit.gu_Readers, io);
      return restartTimer(os, unit);
    case GPD.ASKCTYPE:
      BYTE.write(memory, request.io_Data, unit.gu_Type);
      break;
    case GPD.SETCTYPE:
      unit.gu_Type = BYTE.read(memory, request.io_Data);
      break;
    case GPD.ASKTRIGGER:
      memory.copy(unit.gu_Trigger.address, request.io_Data, GamePortTrigger.size);
      break;
    case GPD.SETTRIGGER:
      memory.copy(request.io_Data, unit.gu_Trigger.address, GamePortTrigger.size);
      restartTimer(os, unit);
      break;
    case CMD.RESET:
    case CMD.FLUSH:
      abortAllHeld(os, unit.gu_Readers);
      break;
    case CMD.CLEAR:
      break;
    default:
      return finishRequest(os, io, IOERR.NOCMD);
  }
  finishRequest(os, io);
}

function DevOpen(os: Os, device: Library, request: IORequest, number: number): void {
  const clock = os.sysBase.DeviceList.findName(Library, TIMER_NAME);
  request.io_Error = IOERR.OPENFAIL;
  if (number >= UNITS || !clock) return;
  const unit = device.as(GamePortBase).gb_Units.at(number);
  const io = unit.gu_Timer.tr_node;
  if (!io.io_Device.address) {
    unit.gu_Number = number;
    unit.gu_Type = number === 0 ? GPCT.MOUSE : GPCT.NOCONTROLLER;
    unit.gu_Readers.initialise();
    initialiseServedPort(os, unit.gu_TimerPort, timeIsUp);
    io.io_Message.mn_ReplyPort = unit.gu_TimerPort;
    timer.borrowUnit(clock, io, UNIT.VBLANK);
  }
  openUnit(device, request, unit.address);
}

export const gameportDevice: RomModule = {
  name: 'gameport.device',
  purpose: 'The two ports for a mouse and a joystick. No joystick is plugged in.',
  version: 40,
  priority: 46,
  flags: RTF.COLDSTART | RTF.AUTOINIT,
  type: NT.DEVICE,
  library: {
    baseSize: GamePortBase.size,
    functions: implement(DEVICE_VECTORS, {
      ...{ DevOpen, DevClose: LibClose, LibExpunge, LibExtFunc, BeginIO },
      AbortIO: (os, _, io) => abortHeld(os, new GamePortUnit(os.memory, io.io_Unit).gu_Readers, io),
    }),
  },
};
