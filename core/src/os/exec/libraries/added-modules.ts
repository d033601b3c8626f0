import { type Resident, RTF } from '../../../abi/exec/libraries';
import { GuestError } from '../../../abi/guest-error';
import { loadExecutable } from '../../dos/client/process/segments';
import type { Os } from '../../kernel/os';
import { residentsIn } from './residents';

const PHASES = RTF.SINGLETASK | RTF.COLDSTART | RTF.AFTERDOS;

/**
 * Puts the user's own modules into RAM, as a loader of Kickstart modules would, and finds their
 * tags.
 */
export function loadAddedModules(os: Os): Resident[] {
  return (os.options.added ?? []).flatMap(({ name, executable, priority }) => {
    const segList = loadExecutable(os, name, executable, true);
    if (!segList) throw new GuestError(`There is no memory for ${name}`);
    const tags = residentsIn(os, segList);
    for (const tag of tags) {
      // A library that was built to be loaded from disk names no boot phase.
      if (!(tag.rt_Flags & PHASES)) tag.rt_Flags |= RTF.COLDSTART;
      if (priority !== null) tag.rt_Pri = priority;
    }
    return tags;
  });
}
