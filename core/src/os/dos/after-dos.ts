import { RTF } from '../../abi/exec/libraries';
import { NT } from '../../abi/exec/lists';
import { whenComplete } from '../kernel/calls/activation';
import type { Outcome } from '../kernel/calls/continuation';
import type { Os } from '../kernel/os';
import type { RomModule } from '../kernel/rom/module';
import { DOS_NAME } from './context';

type Plan = Pick<RomModule, 'name' | 'purpose' | 'priority' | 'needs'> & {
  readonly start: (os: Os) => unknown;
};

const started = whenComplete('AfterDosStarted', (os, { error }, _: null) => {
  if (error) os.events.emit('programRefused', { reason: error.message });
  return 0;
});

/** Declares an RTF_AFTERDOS module. If it cannot do its work, no program can be run. */
export function afterDos({ start, needs = [], ...plan }: Plan): RomModule {
  const init = (os: Os): Outcome<number> => started(os, () => start(os), null);
  return {
    ...plan,
    version: 40,
    flags: RTF.AFTERDOS,
    type: NT.UNKNOWN,
    needs: [DOS_NAME, ...needs],
    init,
  };
}
