/** Handles rebooting, and what is meant to survive it. */
import { MemList } from '../../abi/exec/memory';
import { CycleGuard } from '../../abi/guest-error';
import { APTR } from '../../abi/types';
import type { Os } from '../kernel/os';

/** This bit marks an entry in a table of resident modules as the address of the next table. */
const TABLE_LINK = 2 ** 31;

export function ColdReboot(os: Os): void {
  os.stop({ reason: 'fatal', message: 'ColdReboot was called to reset the machine' });
}

/**
 * Returns the value for KickCheckSum, which covers the KickTagPtr tables and the KickMemPtr lists.
 */
export function SumKickData({ memory, sysBase }: Os): number {
  let sum = 0;
  const tables = new CycleGuard('KickTagPtr');
  for (let at = sysBase.KickTagPtr; at && memory.read32(at);) {
    tables.visit(at);
    const entry = memory.read32(at);
    sum = (sum + entry) >>> 0;
    at = entry >= TABLE_LINK ? entry - TABLE_LINK : at + APTR.size;
  }
  const lists = new CycleGuard('KickMemPtr');
  for (let at = sysBase.KickMemPtr; at;) {
    lists.visit(at);
    const list = new MemList(memory, at);
    const end = at + MemList.sizeFor(list.ml_NumEntries);
    for (; at < end; at += APTR.size) sum = (sum + memory.read32(at)) >>> 0;
    at = list.ml_Node.ln_Succ;
  }
  return sum;
}
