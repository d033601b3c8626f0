/** Opens a unit of clipboard.device with all that its requests need. */
import { CLIPBOARD_NAME, IOClipReq } from '../../../abi/clipboard';
import { ClipboardHandle } from '../../../abi/iffparse';
import { writeString } from '../../../abi/memory';
import { EXEC_VECTORS } from '../../../abi/vectors/exec';
import { CloseDevice } from '../../exec/libraries/devices';
import { free, newStruct } from '../../exec/memory/heap';
import { initialisePort } from '../../exec/ports';
import { AllocSignal, FreeSignal } from '../../exec/tasks/signals';
import { callVector, type Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { isStale } from '../handles';

function newHandle(os: Os): ClipboardHandle | null {
  const signals = [AllocSignal(os, -1), AllocSignal(os, -1)] as const;
  const handle = signals.includes(-1)
    ? null
    : newStruct(os, ClipboardHandle, CLIPBOARD_NAME.length + 1, 'OpenClipboard');
  if (!handle) {
    for (const signal of signals) FreeSignal(os, signal);
    return null;
  }
  initialisePort(handle.cbh_CBport, os.thisTask, signals[0]);
  initialisePort(handle.cbh_SatisfyPort, os.thisTask, signals[1]);
  const message = handle.cbh_Req.io.io_Message;
  Object.assign(message, { mn_ReplyPort: handle.cbh_CBport, mn_Length: IOClipReq.size });
  return handle;
}

function freeHandle(os: Os, handle: ClipboardHandle): undefined {
  for (const port of [handle.cbh_CBport, handle.cbh_SatisfyPort]) FreeSignal(os, port.mp_SigBit);
  free(os, handle.address, null, 'CloseClipboard');
}

/** It goes through Exec's vector, since the device may have to be started first. */
function openUnit(os: Os, { address, cbh_Req }: ClipboardHandle, unit: number): Outcome<number> {
  const name = address + ClipboardHandle.size;
  writeString(os.memory, name, CLIPBOARD_NAME);
  const { offset } = EXEC_VECTORS.OpenDevice;
  return callVector(os.sysBase, offset, { a0: name, d0: unit, a1: cbh_Req, d1: 0 });
}

export const OpenClipboard = procedure('OpenClipboard', (unit: number) => ({ unit }))
  .let('handle', newHandle)
  .let('error', (os, { handle, unit }) => (handle ? openUnit(os, handle, unit) : 0))
  .returns((os, { handle, error }) => {
    if (handle && error) freeHandle(os, handle);
    return handle && !error ? handle.address : 0;
  });

const close = procedure('CloseClipboard', (handle: ClipboardHandle) => ({ handle }))
  .do((os, { handle }) => CloseDevice(os, handle.cbh_Req.io))
  .returns((os, { handle }) => freeHandle(os, handle));

export function CloseClipboard(os: Os, handle: ClipboardHandle | null): Outcome<undefined> {
  return handle && !isStale(os, handle, 'CloseClipboard') ? close(os, handle) : undefined;
}
