/** keyboard.device's readers see each key before the input handlers do. */
import { IOStdReq } from '../../../abi/exec/io';
import { LIBRARY_HEADER } from '../../../abi/exec/libraries';
import { MinList } from '../../../abi/exec/lists';
import { IEQUALIFIER, InputEvent } from '../../../abi/input';
import { embedded, struct } from '../../../abi/struct';
import type { Os } from '../../kernel/os';
import { finishRequest } from '../requests';

export const KEYBOARD_NAME = 'keyboard.device';
const KEYBOARD_QUALIFIERS = 0xff | IEQUALIFIER.NUMERICPAD;

export class KeyboardBase extends struct('KeyboardBase', {
  kb_Device: LIBRARY_HEADER,
  kb_Readers: embedded(MinList),
  kb_ResetHandlers: embedded(MinList),
}) {}

export function answerKeyReader(os: Os, { ie_Class, ie_Code, ie_Qualifier }: InputEvent): void {
  if (ie_Qualifier & IEQUALIFIER.REPEAT) return;
  const base = os.sysBase.DeviceList.findName(KeyboardBase, KEYBOARD_NAME);
  const request = base?.kb_Readers.removeHead(IOStdReq);
  if (!request) return;
  os.memory.writeBytes(request.io_Data, new Uint8Array(InputEvent.size));
  const event = { ie_Class, ie_Code, ie_Qualifier: ie_Qualifier & KEYBOARD_QUALIFIERS };
  Object.assign(new InputEvent(os.memory, request.io_Data), event);
  request.io_Actual = InputEvent.size;
  finishRequest(os, request.io);
}
