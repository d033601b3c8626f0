/** The machine has no boards, but a program may describe one, as a test of its driver would. */
import { unlink } from '../../../abi/exec/lists';
import { ConfigDev, CurrentBinding } from '../../../abi/expansion';
import { free, newStruct } from '../../exec/memory/heap';
import { ObtainSemaphore, ReleaseSemaphore } from '../../exec/tasks/semaphores';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { expansionBase } from './base';

const ANY = -1;

export function AllocConfigDev(os: Os): ConfigDev | null {
  return newStruct(os, ConfigDev, 0, 'AllocConfigDev');
}

export function FreeConfigDev(os: Os, configDev: ConfigDev): void {
  free(os, configDev.address, null, 'FreeConfigDev');
}

export function AddConfigDev(os: Os, configDev: ConfigDev): void {
  expansionBase(os).eb_BoardList.addTail(configDev);
}

export function RemConfigDev(_: Os, configDev: ConfigDev): void {
  unlink(configDev);
}

export function FindConfigDev(
  os: Os,
  after: ConfigDev | null,
  manufacturer: number,
  product: number,
): ConfigDev | null {
  const boards = [...expansionBase(os).eb_BoardList.members(ConfigDev)];
  const isWanted = ({ cd_Rom }: ConfigDev): boolean =>
    [ANY, cd_Rom.er_Manufacturer].includes(manufacturer) &&
    [ANY, cd_Rom.er_Product].includes(product);
  return boards.slice(boards.findIndex((board) => board.is(after)) + 1).find(isWanted) ?? null;
}

export function ObtainConfigBinding(os: Os): Outcome<void> {
  return ObtainSemaphore(os, expansionBase(os).eb_BindSemaphore);
}

export function ReleaseConfigBinding(os: Os): void {
  ReleaseSemaphore(os, expansionBase(os).eb_BindSemaphore);
}

export function SetCurrentBinding(os: Os, binding: number, size: number): void {
  const { address } = expansionBase(os).eb_CurrentBinding;
  os.memory.writeBytes(
    address,
    os.memory.raw.readBytes(binding, Math.min(size, CurrentBinding.size)),
  );
}

export function GetCurrentBinding(os: Os, binding: number, size: number): number {
  const { address } = expansionBase(os).eb_CurrentBinding;
  os.memory.writeBytes(binding, os.memory.readBytes(address, Math.min(size, CurrentBinding.size)));
  return CurrentBinding.size;
}
