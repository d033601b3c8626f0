/** All that passes between the main process and the window. Everything else goes to the engine. */
import type { DesktopRequests } from '../renderer/src/desktop/bridge';

export const CHANNEL = {
  /** From the page: the name of one of DesktopRequests, and its argument. */
  request: 'desktop:request',
  /** From the preload script alone: the path of a file that was dropped. */
  dropped: 'desktop:dropped',
  /** To the page: a DesktopEvent. */
  event: 'desktop:event',
  /** To the page: a port that leads to a new engine. */
  port: 'engine:port',
} as const;

export const REQUEST_NAMES = [
  'connectEngine',
  'launchFile',
  'choose',
  'chooseTarget',
  'grantNamed',
  'save',
  'noteOpened',
  'watch',
  'setTheme',
] as const satisfies readonly (keyof DesktopRequests)[];

/** From the main process to the engine's, which answers each with its id. The first has a port. */
export interface GrantMessage {
  readonly id: number;
  readonly grants: readonly (readonly [token: string, path: string])[];
}
