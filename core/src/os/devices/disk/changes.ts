/** Notifies the clients of TD_ADDCHANGEINT and TD_REMOVE when a disk is inserted or ejected. */
import { Interrupt } from '../../../abi/exec/interrupts';
import { IOStdReq } from '../../../abi/exec/io';
import { NT } from '../../../abi/exec/lists';
import { wakeMounter } from '../../dos/handlers/disks/wake-mounter';
import { AddIntServer } from '../../exec/interrupts/server-chains';
import { Cause } from '../../exec/interrupts/soft-interrupts';
import { proceed } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import { diskState } from './state';
import { DISK_INTERRUPT, DiskBase, type DiskUnit, type UnitInfo, unitsOf } from './unit';

/** The server runs just after the timer's, and ahead of those that programs add. */
const SERVER_PRIORITY = 119;

export function allUnits(os: Os, memory: DiskBase['memory'] = os.memory): UnitInfo[] {
  return [...diskState(os).bases].flatMap(([device, base]) =>
    unitsOf(device, new DiskBase(memory, base)),
  );
}

function listenersOf({ du_ChangeRequests, du_RemoveInt, memory }: DiskUnit): Interrupt[] {
  const added = [...du_ChangeRequests.members(IOStdReq)].flatMap(({ io_Data }) =>
    io_Data ? [new Interrupt(memory, io_Data)] : [],
  );
  return du_RemoveInt ? [...added, du_RemoveInt] : added;
}

export function announceChanges(os: Os): void {
  for (const { drive, unit } of allUnits(os)) {
    const { changes } = diskState(os).drive(drive);
    if (unit.du_Public.tdu_Counter === changes) continue;
    unit.du_Public.tdu_Counter = changes;
    for (const interrupt of listenersOf(unit)) Cause(os, interrupt);
    wakeMounter(os);
  }
}

/** The server never claims the interrupt, because other servers share it. */
const changeServer = hostRoutine('DiskChangeServer', (os) => {
  announceChanges(os);
  proceed(os, 0);
});

/** One server handles all disk devices, so only the first device installs it. */
export function installChangeServer(os: Os, { db_Interrupt: server, db_Device }: DiskBase): void {
  if (diskState(os).bases.size > 1) return;
  server.is_Node.ln_Type = NT.INTERRUPT;
  server.is_Node.ln_Name = db_Device.lib_Node.ln_Name;
  server.is_Node.ln_Pri = SERVER_PRIORITY;
  server.is_Code = os.rom.addressOf(changeServer);
  AddIntServer(os, DISK_INTERRUPT, server);
}
