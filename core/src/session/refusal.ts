import type { Loss } from './reboot-losses';

/** Something that the user asked for cannot be done now. The message says why. */
export class Refusal extends Error {}

/** It can be done, but it would replace the future. The front end must ask first. */
export class WouldBranch extends Error {}

/** It can be done, but it takes a reboot that loses something. The front end must ask first. */
export class WouldReboot extends Error {
  constructor(readonly losses: readonly Loss[]) {
    super();
  }
}
