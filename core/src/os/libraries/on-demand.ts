/** AmigaOS 3.1 keeps these modules on disk. Here they are resident, and start when first opened. */
import { RTF } from '../../abi/exec/libraries';
import type { RomModule } from '../kernel/rom/module';
import { residentLibrary } from './resident-library';

/** No stage of the boot starts such a module. ramlib does, if it finds no file of that name. */
export const ON_DEMAND = RTF.AUTOINIT;
/** A Resident tag needs a priority, which decides nothing for these. */
export const ON_DEMAND_PRIORITY = -125;

type Options = Omit<Parameters<typeof residentLibrary>[0], 'flags' | 'priority'>;

export function onDemandLibrary(options: Options): RomModule {
  return residentLibrary({ ...options, flags: ON_DEMAND, priority: ON_DEMAND_PRIORITY });
}
