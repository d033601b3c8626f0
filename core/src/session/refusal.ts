import type { Loss } from './reboot-losses';

/** Something that the user asked for cannot be done now. The message says why. */
export class Refusal extends Error {}

/** The request would discard the recorded future. The front end must ask the user first. */
export class WouldBranch extends Error {}

/** The request needs a reboot that loses something. The front end must ask the user first. */
export class WouldReboot extends Error {
  constructor(readonly losses: readonly Loss[]) {
    super();
  }
}
