import type { Stateful } from '../../machine/checkpoint';
import type { Os } from '../../os/os';
import type { Recording } from '../recording';
import { CallCounts } from './counts';

/** Watches the calls of OS functions, if someone looks on. */
export class Calls {
  readonly counts: CallCounts;
  readonly state: Stateful<unknown>;

  constructor(os: Os, recording: Recording) {
    const counts = (this.counts = new CallCounts(recording.isOn ? os.rom.image.length : 0));
    this.state = counts;
    if (recording.isOn)
      os.trapObserver = { before: (_, address) => counts.add(address), after: () => undefined };
  }
}
