import { CONSOLE_NAME, ConsoleBase, CONU } from '../../../abi/console';
import { IOERR, type IORequest, IOStdReq } from '../../../abi/exec/io';
import { type Library, RTF } from '../../../abi/exec/libraries';
import { NT } from '../../../abi/exec/lists';
import { Window } from '../../../abi/intuition/windows';
import { CONSOLE_VECTORS } from '../../../abi/vectors/console';
import { implement } from '../../kernel/calls/library-call';
import type { Os } from '../../kernel/os';
import type { RomModule } from '../../kernel/rom/module';
import { MapRawKey } from '../../libraries/keymap/keymap';
import { KEYMAP_NAME } from '../../libraries/keymap/module';
import { LibClose, LibExpunge, LibExtFunc } from '../../libraries/resident-library';
import { describeHandler } from '../input/handlers';
import { openUnit } from '../requests';
import { AbortIO, BeginIO, unitOf } from './commands';
import { CDInputHandler, consoleHandler } from './events';
import { consoleState } from './state';
import { closeConsole, openConsole } from './units';

/** The handler comes after Intuition's. */
const HANDLER_PRIORITY = 0;

function DevOpen(os: Os, base: Library, request: IORequest, type: number, flags: number): void {
  if ((type | 0) === CONU.LIBRARY) return openUnit(base, request);
  const window = new Window(os.memory, request.as(IOStdReq).io_Data);
  const unit = type <= CONU.SNIPMAP ? openConsole(os, window, type, flags) : null;
  if (unit) openUnit(base, request, unit.address);
  else request.io_Error = IOERR.OPENFAIL;
}

function DevClose(os: Os, base: Library, request: IORequest): number {
  const unit = unitOf(os, request);
  if (unit) closeConsole(os, unit);
  return LibClose(os, base);
}

function init(os: Os, device: Library): Library {
  const base = device.as(ConsoleBase);
  consoleState(os).base.value = base.address;
  base.cd_Units.initialise();
  describeHandler(os, base.cd_Handler, device, HANDLER_PRIORITY, consoleHandler);
  return device;
}

export const consoleDevice: RomModule = {
  name: CONSOLE_NAME,
  purpose: 'Makes a window into a text terminal, and converts keys for any program.',
  version: 40,
  priority: 5,
  flags: RTF.COLDSTART | RTF.AUTOINIT,
  type: NT.DEVICE,
  needs: [KEYMAP_NAME],
  init,
  library: {
    baseSize: ConsoleBase.size,
    functions: implement(CONSOLE_VECTORS, {
      ...{ DevOpen, DevClose, LibExpunge, LibExtFunc, BeginIO, AbortIO },
      ...{ CDInputHandler, RawKeyConvert: MapRawKey },
    }),
  },
};
