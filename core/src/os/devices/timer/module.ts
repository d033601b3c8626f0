import { type Library, RTF } from '../../../abi/exec/libraries';
import { NT } from '../../../abi/exec/lists';
import { TIMER_DEVICE_VECTORS, TIMER_VECTORS } from '../../../abi/vectors/timer';
import { AddIntServer } from '../../exec/interrupts/server-chains';
import { implement } from '../../kernel/calls/library-call';
import type { Os } from '../../kernel/os';
import type { RomModule } from '../../kernel/rom/module';
import { LibClose, LibExpunge, LibExtFunc } from '../../libraries/resident-library';
import { AbortIO, BeginIO, DevOpen, TIMER_INTERRUPT, timerServer } from './requests';
import * as time from './time';

export const TIMER_NAME = 'timer.device';
/**
 * The server runs ahead of programs' servers, which might claim an interrupt that is not theirs.
 */
const SERVER_PRIORITY = 120;

function init(os: Os, device: Library): Library {
  const base = device.as(time.TimerBase);
  base.td_PowerOnTime.tv_secs = os.options.bootTime;
  base.td_Requests.initialise();
  const server = base.td_Interrupt;
  server.is_Node.ln_Type = NT.INTERRUPT;
  server.is_Node.ln_Name = device.lib_Node.ln_Name;
  server.is_Node.ln_Pri = SERVER_PRIORITY;
  server.is_Data = base.address;
  server.is_Code = os.rom.addressOf(timerServer);
  AddIntServer(os, TIMER_INTERRUPT, server);
  return device;
}

export const timerDevice: RomModule = {
  name: TIMER_NAME,
  purpose: 'Keeps the time, and answers requests after a delay.',
  version: 39,
  priority: 50,
  flags: RTF.COLDSTART | RTF.AUTOINIT,
  type: NT.DEVICE,
  init,
  library: {
    baseSize: time.TimerBase.size,
    functions: [
      ...implement(TIMER_DEVICE_VECTORS, {
        DevOpen,
        DevClose: LibClose,
        LibExpunge,
        LibExtFunc,
        BeginIO,
        AbortIO,
      }),
      ...implement(TIMER_VECTORS, time),
    ],
  },
};
