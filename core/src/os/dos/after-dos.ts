import { RTF } from '../../abi/exec/libraries';
import { NT } from '../../abi/exec/lists';
import type { Os } from '../kernel/os';
import type { RomModule } from '../kernel/rom/module';
import { DOS_NAME } from './context';
import { DosError } from './dos-error';

type Plan = Pick<RomModule, 'name' | 'purpose' | 'priority' | 'needs'> & {
  readonly start: (os: Os) => void;
};

/** Declares an RTF_AFTERDOS module. If it cannot do its work, no program can be run. */
export function afterDos({ start, needs = [], ...plan }: Plan): RomModule {
  const init = (os: Os): number => {
    try {
      start(os);
    } catch (error) {
      if (!(error instanceof DosError)) throw error;
      os.events.emit('programRefused', { reason: error.message });
    }
    return 0;
  };
  return {
    ...plan,
    version: 40,
    flags: RTF.AFTERDOS,
    type: NT.UNKNOWN,
    needs: [DOS_NAME, ...needs],
    init,
  };
}
