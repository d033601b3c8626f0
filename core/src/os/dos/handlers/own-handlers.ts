/** dos.library's calls send no packets, so a handler that a program runs would never hear of them. */
import { FileHandle, FileLock } from '../../../abi/dos/files';
import { Node, NT } from '../../../abi/exec/lists';
import type { Os } from '../../kernel/os';
import { dosState } from '../state';

export function stopAtOwnHandler(os: Os): void {
  os.stop({ reason: 'unimplemented', what: "Using a program's own DOS handler" });
}

function isSystemHandler(os: Os, port: number): boolean {
  const dos = dosState(os);
  if (port === dos.console.value.port || dos.disks.deviceAt(port)) return true;
  return dos.volumeMountedAt(port) !== undefined;
}

/** A stale or trashed object names no port. That is for the caller to deal with. */
function stopsAtPort(os: Os, port: number): boolean {
  const { raw } = os.memory;
  const isPort = raw.isWritable(port, Node.size) && new Node(raw, port).ln_Type === NT.MSGPORT;
  if (!isPort || isSystemHandler(os, port)) return false;
  stopAtOwnHandler(os);
  return true;
}

/** Stops the run if a program serves this handle itself, and says whether it did. */
export function stopsAtOwnFile(os: Os, { address }: FileHandle): boolean {
  const { fh_Type, fh_Arg1 } = new FileHandle(os.memory.raw, address);
  return !dosState(os).files.has(fh_Arg1) && stopsAtPort(os, fh_Type);
}

/** Stops the run if a program serves this lock itself, and says whether it did. */
export function stopsAtOwnLock(os: Os, { address }: FileLock): boolean {
  const { fl_Task } = new FileLock(os.memory.raw, address);
  return !dosState(os).locks.has(address) && stopsAtPort(os, fl_Task);
}
