import { CD, CONSOLE_NAME, CONU } from '../../../abi/console';
import { IOERR, type IORequest, IOStdReq } from '../../../abi/exec/io';
import { Library, RTF } from '../../../abi/exec/libraries';
import { NT } from '../../../abi/exec/lists';
import { KeyMap } from '../../../abi/keymap';
import { CONSOLE_VECTORS } from '../../../abi/vectors/console';
import { implement } from '../../kernel/calls/library-call';
import type { Os } from '../../kernel/os';
import type { RomModule } from '../../kernel/rom/module';
import { AskKeyMapDefault, MapRawKey, SetKeyMapDefault } from '../../libraries/keymap/keymap';
import { KEYMAP_NAME } from '../../libraries/keymap/module';
import { LibClose, LibExpunge, LibExtFunc } from '../../libraries/resident-library';
import { finishRequest, openUnit } from '../requests';

function DevOpen(os: Os, base: Library, request: IORequest, unit: number): void {
  if ((unit | 0) === CONU.LIBRARY) openUnit(base, request);
  else os.stop({ reason: 'unimplemented', what: `${CONSOLE_NAME} unit ${unit}` });
}

function BeginIO(os: Os, _: Library, io: IORequest): void {
  const data = io.as(IOStdReq).io_Data;
  if (io.io_Command === CD.ASKDEFAULTKEYMAP)
    os.memory.copy(AskKeyMapDefault(os).address, data, KeyMap.size);
  else if (io.io_Command === CD.SETDEFAULTKEYMAP) SetKeyMapDefault(os, new KeyMap(os.memory, data));
  else return finishRequest(os, io, IOERR.NOCMD);
  finishRequest(os, io);
}

export const consoleDevice: RomModule = {
  name: CONSOLE_NAME,
  purpose: 'Makes a window into a text terminal, and converts keys for any program.',
  version: 40,
  priority: 5,
  flags: RTF.COLDSTART | RTF.AUTOINIT,
  type: NT.DEVICE,
  needs: [KEYMAP_NAME],
  library: {
    baseSize: Library.size,
    functions: implement(CONSOLE_VECTORS, {
      ...{ DevOpen, DevClose: LibClose, LibExpunge, LibExtFunc, BeginIO },
      RawKeyConvert: MapRawKey,
    }),
  },
};
