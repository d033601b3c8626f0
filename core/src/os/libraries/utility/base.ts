/** The private part of utility.library's base. */
import { MinList } from '../../../abi/exec/lists';
import { embedded, struct } from '../../../abi/struct';
import { flagsOf, ULONG } from '../../../abi/types';
import { NSF, UtilityBase } from '../../../abi/utility';
import { REGISTER } from '../../../cpu/registers';
import type { Os } from '../../kernel/os';

export class NameSpace extends struct('NameSpace', {
  ns_Members: embedded(MinList),
  ns_Flags: flagsOf(ULONG, NSF),
}) {}

export class PrivateUtilityBase extends struct('UtilityBase', {
  ub_Public: embedded(UtilityBase),
  ub_RootSpace: embedded(NameSpace),
  ub_LastID: ULONG,
}) {}

/** Returns the base that the current call was made through. */
export function utilityBase(os: Os): PrivateUtilityBase {
  return new PrivateUtilityBase(os.memory, os.cpu.registers.get(REGISTER.a6) >>> 0);
}

export function GetUniqueID(os: Os): number {
  return ++utilityBase(os).ub_LastID;
}
