/** What Electron's preload script offers the page. The main process reads this file too. */
import type { Grant } from '@execscope/core/protocol';
import type { CommandId } from '../commands/catalogue';

export const THEMES = ['system', 'light', 'dark'] as const;
export type Theme = (typeof THEMES)[number];

export const PURPOSES = ['open', 'disk', 'module', 'kicklayout', 'suppressions', 'folder'] as const;
export type Purpose = (typeof PURPOSES)[number];

/** The kinds of file that name other files. */
export const DESCRIPTIONS = ['project', 'kicklayout'] as const;
export type Description = (typeof DESCRIPTIONS)[number];

/** A null in place of a grant says that the user cancelled. */
export interface DesktopRequests {
  /** The port comes as a message to the window. */
  connectEngine(args?: undefined): null;
  /** What the app was started with. From now on, files come as events. */
  launchFile(args?: undefined): Grant | null;
  choose(purpose: Purpose): Grant | null;
  chooseTarget(args: { kind: Description; name: string }): Grant | null;
  /** Those of the files that it names which it may have, by its name for them. */
  grantNamed(args: { kind: Description; token: string }): [string, Grant][];
  /** Replaces the file atomically. It must be a project, or come from `chooseTarget`. */
  save(args: { kind: Description; token: string; text: string }): null;
  /** Adds it to the recent files. */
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
  /** Null for a file that is not on a disk. */
  readonly grantDropped: (file: File) => Promise<Outcome<Grant | null>>;
  readonly listen: (listener: (event: DesktopEvent) => void) => void;
};
