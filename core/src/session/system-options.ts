import type { CheckOptions } from '../checks/options';
import type { Tuning } from '../cpu/code-cache';
import { ConfigurationError, type Hardware } from '../machine/configuration';
import { AMIGA_EPOCH } from '../os/dos/client/dates';
import type { OsOptions } from '../os/kernel/os';
import type { Layout } from './kicklayout';
import type { Events } from './user/steps';

const DEFAULT_DATE = new Date(Date.UTC(2000, 0, 1, 12));

export interface SystemOptions
  extends
    Partial<Hardware>,
    Partial<Layout>,
    Omit<OsOptions, 'bootTime' | 'added' | 'workbenchSize'>,
    CheckOptions {
  /** This sets the clock at boot. The guest sees it as UTC. */
  readonly date?: Date;
  /** This is the size of the Workbench screen, as WIDTHxHEIGHT[xDEPTH]. */
  readonly screen?: string;
  /** The run ends when the program has used this many instructions. */
  readonly maxInstructions?: number;
  /**
   * This is all of the console's input, or `live` if it arrives through `send`. By default there is
   * none.
   */
  readonly input?: Uint8Array | 'live';
  /** A scripted user plays these steps, and then leaves. Without them it only leaves, unless the system is monitored. */
  readonly events?: Events;
  /** A monitored system records more, and stays up when a program has exited. */
  readonly isMonitored?: boolean;
  readonly tuning?: Tuning;
}

/** Returns the boot time in seconds since 1978. */
export function bootTimeOf({ date = DEFAULT_DATE }: SystemOptions): number {
  const seconds = Math.floor((date.getTime() - AMIGA_EPOCH) / 1000);
  if (seconds >= 0 && seconds < 2 ** 32) return seconds;
  throw new ConfigurationError('The date must be in the years 1978 to 2113');
}
