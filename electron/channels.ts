/**
 * Names all that passes between the main process and the window. Everything else goes to the
 * engine.
 */
import type { DesktopRequests } from '../renderer/src/desktop/bridge';

export const CHANNEL = {
  /** The page sends the name of one of DesktopRequests, and its argument. */
  request: 'desktop:request',
  /** Only the preload script sends this, with the path of a file that was dropped. */
  dropped: 'desktop:dropped',
  /** The page gets a DesktopEvent. */
  event: 'desktop:event',
  /** The page gets a port that leads to a new engine. */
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

/**
 * The main process sends this to the engine's, which answers with the id. The first also carries a
 * port.
 */
export interface GrantMessage {
  readonly id: number;
  readonly grants: readonly (readonly [token: string, path: string])[];
}
