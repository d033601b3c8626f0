import { ExpansionBase } from '../../../abi/expansion';
import { GuestError } from '../../../abi/guest-error';
import type { Os } from '../../kernel/os';

export const EXPANSION_NAME = 'expansion.library';

/** Returns null if a kicklayout has dropped the library. */
export function findExpansionBase(os: Os): ExpansionBase | null {
  return os.sysBase.LibList.findName(ExpansionBase, EXPANSION_NAME);
}

export function expansionBase(os: Os): ExpansionBase {
  const base = findExpansionBase(os);
  if (!base) throw new GuestError(`${EXPANSION_NAME} is not on the library list`);
  return base;
}
