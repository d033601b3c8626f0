/** Through this seam the checks see each call of a function, and can have it ignored. */
import { ERROR } from '../../../abi/dos/errors';
import { IOERR, IORequest } from '../../../abi/exec/io';
import { unlink } from '../../../abi/exec/lists';
import { GuestError } from '../../../abi/guest-error';
import type { Breach } from '../../../abi/rules/rule';
import type { Vector } from '../../../abi/vectors/vector';
import { REGISTER } from '../../../cpu/registers';
import { ReplyMsg } from '../../exec/ports';
import type { Os } from '../os';
import type { HostRoutine, LibraryCall } from '../rom/routine';
import { proceed } from './continuation';
import { forcedResult } from './declared-effects';

export interface CallSeam {
  /** This is asked before the arguments are fetched. It returns null for a sound call. */
  judge(call: LibraryCall): Breach['then'] | null;
}

/** Carries out a call of a library function, unless the checks say otherwise. */
export function runCall(os: Os, trap: HostRoutine, call: LibraryCall): void {
  const verdict = os.callSeam.judge(call);
  if (verdict === null) {
    trap.run(os);
    return;
  }
  if (verdict === 'request fails') failRequest(os, call.vector);
  if (verdict !== 'goes on' || !tryToRun(os, trap)) returnFailure(os, call.vector);
}

/** The fault has been reported, so a call that cannot be carried out need not stop the machine. */
function tryToRun(os: Os, trap: HostRoutine): boolean {
  try {
    trap.run(os);
    return true;
  } catch (error) {
    if (error instanceof GuestError) return false;
    throw error;
  }
}

function returnFailure(os: Os, { result, fails }: Vector): void {
  const ioErr = ERROR.BAD_NUMBER;
  const failure = {
    result: !fails || fails.test(0, ioErr) ? 0 : -1,
    ...(fails?.setsIoErr && { ioErr }),
  };
  proceed(os, result ? forcedResult(os, failure, []) : undefined);
}

/** A function without a result does not wait for the request, so its caller expects a reply. */
function failRequest(os: Os, { result }: Vector): void {
  const request = new IORequest(os.memory, os.cpu.registers.get(REGISTER.a1) >>> 0);
  request.io_Error = IOERR.OPENFAIL;
  const port = new IORequest(os.memory.raw, request.address).io_Message.mn_ReplyPort;
  if (!port || !os.memory.raw.isWritable(port.address)) return;
  if (port.mp_MsgList.includes(request)) unlink(request);
  if (!result) ReplyMsg(os, request.io_Message);
}
