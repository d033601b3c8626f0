import { Resident, RTF } from '../../abi/exec/libraries';
import { readString } from '../../abi/memory';
import { residentModules } from '../../os/exec/libraries/residents';
import type { Inspected } from '../inspected';
import { structSubject, typeName } from '../listing';
import { flagNames } from '../struct-fields';
import type { Listing, Row } from '../views';

const MAX_ID_LENGTH = 200;

export interface RomTagRow extends Row {
  readonly address: number;
  readonly name: string;
  readonly priority: number;
  readonly version: number;
  readonly type: string;
  readonly flags: string;
  readonly id: string;
}

/** Lists the Resident tags of ResModules. */
export function romTagRows({ os }: Inspected): Listing<RomTagRow> {
  const rows = residentModules(os.memory.raw, os.observed.ResModules).map((tag) => ({
    subject: structSubject(Resident, tag.address),
    address: tag.address,
    name: tag.name,
    priority: tag.rt_Pri,
    version: tag.rt_Version,
    type: typeName(tag.rt_Type),
    flags: flagNames(RTF, tag.rt_Flags).replaceAll(' | ', ' '),
    id: tag.rt_IdString ? readString(tag.memory, tag.rt_IdString, MAX_ID_LENGTH).trim() : '',
  }));
  return { rows, problem: null };
}
