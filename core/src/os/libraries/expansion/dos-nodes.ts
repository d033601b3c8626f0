/** Lets a driver make a DOS device, and have it mounted now or when DOS starts. */
import type { DosList } from '../../../abi/dos/dos-list';
import { DosEnvec, environmentIn } from '../../../abi/dos/filehandler';
import { NT } from '../../../abi/exec/lists';
import { ADNF, BootNode, type DosNodeParameters } from '../../../abi/expansion';
import { readString } from '../../../abi/memory';
import { ULONG } from '../../../abi/types';
import { DEFAULT_ENVIRONMENT } from '../../../formats/disk/partitions';
import { orNull } from '../../dos/dos-error';
import { newDeviceNode } from '../../dos/mount/device-nodes';
import { addDevice, hasMounted } from '../../dos/mount/mounting';
import { newStruct } from '../../exec/memory/heap';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { expansionBase } from './base';

/** No DosEnvec has been defined with more longs than this after de_DosType. */
const MAX_EXTRAS = 8;
const MAX_NAME_LENGTH = 255;

export function MakeDosNode(os: Os, parameters: DosNodeParameters): DosList | null {
  const { dosName, execName, unit, flags, environment: envec } = parameters;
  const text = (address: number): string =>
    address ? readString(os.memory, address, MAX_NAME_LENGTH) : '';
  const extraCount = Math.min(envec.de_TableSize + 1 - DosEnvec.fields.length, MAX_EXTRAS);
  const extras = Array.from({ length: extraCount }, (_, index) =>
    ULONG.read(os.memory, envec.address + DosEnvec.size + index * ULONG.size),
  );
  const environment = { ...DEFAULT_ENVIRONMENT, ...environmentIn(envec) };
  const startup = { device: text(execName), unit, flags, environment, extras };
  return orNull(() => newDeviceNode(os, { name: text(dosName), handler: null, startup }));
}

export function AddBootNode(
  os: Os,
  bootPri: number,
  flags: number,
  node: DosList | null,
  configDev: number,
): Outcome<number> {
  if (!node) return 0;
  if (hasMounted(os)) return addDevice(os, node, (flags & ADNF.STARTPROC) !== 0);
  const bootNode = newStruct(os, BootNode);
  if (!bootNode) return 0;
  bootNode.bn_Node.ln_Type = configDev ? NT.BOOTNODE : NT.UNKNOWN;
  bootNode.bn_Node.ln_Pri = bootPri;
  // The name field is where the autodocs have a boot node keep its board.
  bootNode.bn_Node.ln_Name = configDev;
  bootNode.bn_Flags = flags;
  bootNode.bn_DeviceNode = node.address;
  expansionBase(os).MountList.enqueue(bootNode);
  return 1;
}

export function AddDosNode(
  os: Os,
  bootPri: number,
  flags: number,
  node: DosList | null,
): Outcome<number> {
  return AddBootNode(os, bootPri, flags, node, 0);
}
