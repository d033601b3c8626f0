/** Builds the DeviceNodes that say how a handler is to be started. */
import { DLT, type DosList } from '../../../abi/dos/dos-list';
import {
  DosEnvec,
  type Environment,
  FileSysStartupMsg,
  NO_GLOBAL_VECTOR,
} from '../../../abi/dos/filehandler';
import { writeBString } from '../../../abi/memory';
import { toBptr, ULONG } from '../../../abi/types';
import type { DiskStartup, MountEntry, Setting } from '../../../formats/mountlist';
import { allocateSystem, freeSystem } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';
import { newEntry } from '../client/fs/dos-list';
import { allocated, orUndo } from '../dos-error';

const DEFAULT_STACK = 4096;
const DEFAULT_PRIORITY = 10;

export type NodePlan = Pick<
  MountEntry,
  'name' | 'handler' | 'startup' | 'stackSize' | 'priority' | 'globVec'
>;

/** This hands out the parts of one node, and takes them all back if one cannot be had. */
class Parts {
  private readonly blocks: number[] = [];

  constructor(private readonly os: Os) {}

  allocate(size: number): number {
    const address = allocated(allocateSystem(this.os, size));
    this.blocks.push(address);
    return address;
  }

  /** A string ends with a zero too, since handlers pass it on as a C string. */
  setting(value: Setting): number {
    if (typeof value === 'number') return value;
    const room = value.length + 2;
    const address = this.allocate(room);
    writeBString(this.os.memory, address, value, room);
    return toBptr(address);
  }

  startupMessage({ device, unit, flags, environment, extras }: DiskStartup): number {
    const { memory } = this.os;
    const message = new FileSysStartupMsg(memory, this.allocate(FileSysStartupMsg.size));
    const envec = new DosEnvec(memory, this.allocate(DosEnvec.size + extras.length * ULONG.size));
    Object.assign(envec, environment);
    if (extras.length) envec.de_TableSize = DosEnvec.fields.length - 1 + extras.length;
    extras.forEach((value, index) =>
      memory.write32(envec.address + DosEnvec.size + index * ULONG.size, this.setting(value)),
    );
    message.fssm_Unit = this.setting(unit);
    message.fssm_Device = this.setting(device);
    message.fssm_Environ = envec;
    message.fssm_Flags = this.setting(flags);
    return toBptr(message.address);
  }

  freeAll(): void {
    for (const block of this.blocks) freeSystem(this.os, block);
  }
}

/** Makes a node that is not on the DOS list yet. Its memory is the system's, and is never freed. */
export function newDeviceNode(os: Os, plan: NodePlan): DosList {
  const { name, handler, startup } = plan;
  const parts = new Parts(os);
  const build = (): DosList => {
    const fields = {
      dol_Handler: parts.setting(handler ?? 0),
      dol_StackSize: plan.stackSize ?? DEFAULT_STACK,
      dol_Priority: plan.priority ?? DEFAULT_PRIORITY,
      dol_Startup:
        typeof startup === 'object' ? parts.startupMessage(startup) : parts.setting(startup),
      dol_GlobVec: plan.globVec ?? NO_GLOBAL_VECTOR,
    };
    const node = newEntry(os, name, DLT.DEVICE);
    Object.assign(node.dol_handler, fields);
    return node;
  };
  return orUndo(build, () => parts.freeAll());
}

export function partitionStartup(
  device: string,
  unit: number,
  environment: Environment,
): DiskStartup {
  return { device, unit, flags: 0, environment, extras: [] };
}
