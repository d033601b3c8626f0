/** How each call that can fail for want of a resource says so, when it is made to fail. */
import { ERROR } from '../../../abi/dos/errors';
import { IOERR, type IORequest } from '../../../abi/exec/io';
import { Library } from '../../../abi/exec/libraries';
import { ALLOC_ENTRY_FAILED, MEMF } from '../../../abi/exec/memory';
import { SetIoErr } from '../../dos/context';
import type { Os } from '../os';

/** It gets the call's arguments, and returns its result. */
type Failure = (os: Os, ...args: unknown[]) => number;

function withIoErr(code: number): Failure {
  return (os) => {
    SetIoErr(os, code);
    return 0;
  };
}

const noMemory = withIoErr(ERROR.NO_FREE_STORE);
const notFound = withIoErr(ERROR.OBJECT_NOT_FOUND);

function noDevice(os: Os, ...[, , given]: unknown[]): number {
  const request = given as IORequest;
  request.io_Device = new Library(os.memory, 0);
  return (request.io_Error = IOERR.OPENFAIL);
}

export const FAILURES = new Map<string, Failure>([
  ['AllocMem', noMemory],
  ['AllocVec', noMemory],
  ['AllocPooled', noMemory],
  ['CreatePool', noMemory],
  ['CreateMsgPort', noMemory],
  ['CreateIORequest', noMemory],
  ['AllocDosObject', noMemory],
  ['AllocEntry', () => ALLOC_ENTRY_FAILED | MEMF.PUBLIC],
  ['AllocSignal', () => -1],
  ['OpenLibrary', notFound],
  ['OldOpenLibrary', notFound],
  ['OpenDevice', noDevice],
  ['Open', notFound],
  ['Lock', notFound],
]);
