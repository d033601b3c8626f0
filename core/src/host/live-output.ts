/** What a run writes as it goes. A slow reader holds the run back, and one that has gone ends it. */
import type { Machine } from '../machine/machine';
import { type Channel, standardError, standardOutput } from './channel';
import { startErrorFrom } from './host-files';
import type { Interruption } from './interruption';

export class LiveOutput {
  /** The machine that is running. */
  machine: Machine | null = null;
  /** The channels that the run cannot do without, with their names. */
  private readonly vital = new Map<Channel, string>([[standardOutput, 'standard output']]);

  constructor(
    private readonly interruption: Interruption,
    trace: Channel | null,
  ) {
    if (trace && !this.vital.has(trace)) this.vital.set(trace, 'the call trace');
  }

  write(channel: Channel, data: Uint8Array | string): void {
    channel.write(data);
    if (channel.isBehind) this.machine?.pause();
    this.checkOn(channel);
  }

  /** Lets slow readers catch up. */
  readonly pace = async (): Promise<void> => {
    for (const channel of [standardError, ...this.vital.keys()]) {
      if (!channel.isBehind) continue;
      await channel.drain(this.interruption.signal);
      this.checkOn(channel);
    }
  };

  /** The run can do without standard error, unless a reader such as `head` has had enough of it. */
  private checkOn(channel: Channel): void {
    const { failure, isAbandoned } = channel;
    const name = this.vital.get(channel) ?? (isAbandoned ? 'standard error' : null);
    if (!failure || !name) return;
    const { message } = startErrorFrom(`${name} could not be written`, failure);
    this.interruption.stop(isAbandoned ? `${name} was closed` : message);
    this.machine?.pause();
  }
}
