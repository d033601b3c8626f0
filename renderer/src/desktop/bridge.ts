/**
 * Declares what Electron's preload script offers the page. The main process reads this file too.
 */
import type { Grant } from '@execscope/core/protocol';
import type { CommandId } from '../commands/catalogue';

export const THEMES = ['system', 'light', 'dark'] as const;
export type Theme = (typeof THEMES)[number];

export const PURPOSES = [
  'open',
  'disk',
  'module',
  'kicklayout',
  'suppressions',
  'mountlist',
  'folder',
] as const;
export type Purpose = (typeof PURPOSES)[number];

/** These kinds of file name other files. */
export const CONFIG_KINDS = ['project', 'kicklayout'] as const;
export type ConfigKind = (typeof CONFIG_KINDS)[number];

/** A null in place of a grant says that the user cancelled. */
export interface DesktopRequests {
  /** The port comes as a message to the window. */
  connectEngine(args?: undefined): null;
  /** Returns the file that the app was started with. From then on, files come as events. */
  launchFile(args?: undefined): Grant | null;
  choose(purpose: Purpose): Grant | null;
  chooseTarget(args: { kind: ConfigKind; name: string }): Grant | null;
  /**
   * Grants the files that this one names, as far as they are allowed. Each comes with its name
   * there.
   */
  grantNamed(args: { kind: ConfigKind; token: string }): [string, Grant][];
  /** Replaces the file atomically. It must be a project, or come from `chooseTarget`. */
  save(args: { kind: ConfigKind; token: string; text: string }): null;
  /** Adds a file to the recent files. */
  noteOpened(token: string): null;
  /** One file at a time is watched for rebuilds. */
  watch(token: string | null): null;
  setTheme(theme: Theme): null;
}

export type DesktopEvent =
  | { readonly type: 'command'; readonly id: CommandId }
  | { readonly type: 'open'; readonly file: Grant }
  | { readonly type: 'rebuilt' }
  | { readonly type: 'died' };

export type Outcome<Result> = { readonly result: Result } | { readonly problem: string };

export type Bridge = {
  readonly [Name in keyof DesktopRequests]: (
    ...args: Parameters<DesktopRequests[Name]>
  ) => Promise<Outcome<ReturnType<DesktopRequests[Name]>>>;
} & {
  /** Returns null for a file that is not on a disk. */
  readonly grantDropped: (file: File) => Promise<Outcome<Grant | null>>;
  readonly listen: (listener: (event: DesktopEvent) => void) => void;
};
