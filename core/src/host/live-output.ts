/**
 * Writes a run's output as it comes. A slow reader holds the run back, and one that has gone ends
 * it.
 */
import type { Machine } from '../machine/machine';
import { type Channel, standardError, standardOutput } from './channel';
import { startErrorFrom } from './host-files';
import type { Interruption } from './interruption';

export class LiveOutput {
  /** This machine is paused when a reader falls behind. */
  machine: Machine | null = null;
  /** These are the channels that the run cannot do without, with their names. */
  private readonly required = new Map<Channel, string>([[standardOutput, 'standard output']]);

  constructor(
    private readonly interruption: Interruption,
    trace: Channel | null,
  ) {
    if (trace && !this.required.has(trace)) this.required.set(trace, 'the call trace');
  }

  write(channel: Channel, data: Uint8Array | string): void {
    channel.write(data);
    if (channel.hasBacklog) this.machine?.pause();
    this.stopIfFailed(channel);
  }

  /** Lets slow readers catch up. */
  readonly drainOutput = async (): Promise<void> => {
    for (const channel of [standardError, ...this.required.keys()]) {
      if (!channel.hasBacklog) continue;
      await channel.drain(this.interruption.signal);
      this.stopIfFailed(channel);
    }
  };

  /** The run can do without standard error, unless a reader such as `head` has had enough of it. */
  private stopIfFailed(channel: Channel): void {
    const { failure, isClosedByReader } = channel;
    const name = this.required.get(channel) ?? (isClosedByReader ? 'standard error' : null);
    if (!failure || !name) return;
    const { message } = startErrorFrom(`${name} could not be written`, failure);
    this.interruption.stop(isClosedByReader ? `${name} was closed` : message);
    this.machine?.pause();
  }
}
