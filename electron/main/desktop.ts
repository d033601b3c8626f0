/** Serves the page's requests to the main process. Only here does a path become a token. */
import { dirname } from 'node:path';
import {
  filesNamedBy,
  isProjectFile,
  type NamedFile,
  StartError,
  startErrorFrom,
  watchRebuilds,
} from '@execscope/core/desktop';
import type { Grant } from '@execscope/core/protocol';
import { app, type BrowserWindow, nativeTheme } from 'electron';
import writeFileAtomic from 'write-file-atomic';
import type {
  ConfigKind,
  DesktopEvent,
  DesktopRequests,
  Purpose,
  Theme,
} from '../../renderer/src/desktop/bridge';
import { CHANNEL } from '../channels';
import { askForPath, askToAllow, askWhereToSave } from './dialogs';
import { Engines } from './engines';
import { showMenus } from './menus';
import type { Settings } from './settings';

const MAX_RECENT = 10;
const MAX_ALLOWED = 200;

type Served = {
  [Name in keyof DesktopRequests]: (
    ...args: Parameters<DesktopRequests[Name]>
  ) => ReturnType<DesktopRequests[Name]> | Promise<ReturnType<DesktopRequests[Name]>>;
};

export class Desktop implements Served {
  private readonly engines = new Engines(() => this.send({ type: 'died' }));
  /** These tokens came from a Save dialog. */
  private readonly targets = new Set<string>();
  private isPageReady = false;
  private stopWatching = (): void => undefined;

  constructor(
    private readonly window: BrowserWindow,
    private readonly settings: Settings,
    private launchPath: string | null,
  ) {
    window.webContents.on('destroyed', () => this.engines.stop());
    this.showMenus();
  }

  /**
   * Raises the window and opens a file, for a second launch, a file association or a recent file.
   */
  raiseAndOpen(path: string | null): void {
    const { window } = this;
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    if (path === null) return;
    if (!this.isPageReady) this.launchPath = path;
    else void this.engines.grant(path).then((file) => this.send({ type: 'open', file }));
  }

  connectEngine(): null {
    this.window.webContents.postMessage(CHANNEL.port, null, [this.engines.start()]);
    return null;
  }

  launchFile(): Promise<Grant> | null {
    this.isPageReady = true;
    return this.launchPath === null ? null : this.engines.grant(this.launchPath);
  }

  grantDropped(path: string): Promise<Grant> | null {
    return path ? this.engines.grant(path) : null;
  }

  async choose(purpose: Purpose): Promise<Grant | null> {
    const path = await askForPath(this.window, purpose, this.lastFolder);
    return path ? this.engines.grant(path) : null;
  }

  async chooseTarget({ kind, name }: { kind: ConfigKind; name: string }): Promise<Grant | null> {
    const path = await askWhereToSave(this.window, kind, name, this.lastFolder);
    const target = path ? await this.engines.grant(path) : null;
    if (target) this.targets.add(target.token);
    return target;
  }

  /** Files in the project's own folder are granted. For the rest the user is asked, once. */
  async grantNamed({
    kind,
    token,
  }: {
    kind: ConfigKind;
    token: string;
  }): Promise<[string, Grant][]> {
    const file = this.engines.pathOf(token);
    const all = filesNamedBy(file, kind);
    const mayHave = ({ isInside, real }: NamedFile): boolean =>
      isInside || this.allowedFor(file).includes(real);
    const outside = all.filter((each) => !mayHave(each));
    this.allow(file, await askToAllow(this.window, file, outside));
    return Promise.all(
      all.filter(mayHave).map(async ({ named, path }) => [named, await this.engines.grant(path)]),
    );
  }

  async save({
    kind,
    token,
    text,
  }: {
    kind: ConfigKind;
    token: string;
    text: string;
  }): Promise<null> {
    const path = this.engines.pathOf(token);
    if (!this.targets.has(token) && !isProjectFile(path))
      throw new StartError(`${path} was not chosen for saving`);
    await writeFileAtomic(path, text).catch((error: unknown) => {
      throw startErrorFrom(`cannot write ${path}`, error);
    });
    // The user has already chosen the files that were just saved in it, so they need no question
    // later.
    const named = filesNamedBy(path, kind);
    this.allow(
      path,
      named.filter((each) => !each.isInside && this.engines.isGranted(each.path)),
    );
    return null;
  }

  noteOpened(token: string): null {
    const path = this.engines.pathOf(token);
    const others = this.settings.values.recent.filter((each) => each !== path);
    this.settings.change({ recent: [path, ...others].slice(0, MAX_RECENT) });
    if (app.isPackaged) app.addRecentDocument(path);
    this.showMenus();
    return null;
  }

  watch(token: string | null): null {
    this.stopWatching();
    if (token !== null)
      this.stopWatching = watchRebuilds(this.engines.pathOf(token), () =>
        this.send({ type: 'rebuilt' }),
      );
    return null;
  }

  setTheme(theme: Theme): null {
    nativeTheme.themeSource = theme;
    if (theme !== this.settings.values.theme) this.settings.change({ theme });
    this.showMenus();
    return null;
  }

  private get lastFolder(): string | undefined {
    const [last] = this.settings.values.recent;
    return last && dirname(last);
  }

  private allowedFor(file: string): readonly string[] {
    return this.settings.values.allowed.find((each) => each.file === file)?.paths ?? [];
  }

  private allow(file: string, more: readonly NamedFile[]): void {
    if (more.length === 0) return;
    const paths = [...new Set([...this.allowedFor(file), ...more.map(({ real }) => real)])];
    const others = this.settings.values.allowed.filter((each) => each.file !== file);
    this.settings.change({ allowed: [{ file, paths }, ...others].slice(0, MAX_ALLOWED) });
  }

  private send(event: DesktopEvent): void {
    if (!this.window.isDestroyed()) this.window.webContents.send(CHANNEL.event, event);
  }

  private showMenus(): void {
    showMenus({
      ...this.settings.values,
      perform: (id) => this.send({ type: 'command', id }),
      open: (path) => this.raiseAndOpen(path),
      clearRecent: () => {
        this.settings.change({ recent: [] });
        if (app.isPackaged) app.clearRecentDocuments();
        this.showMenus();
      },
    });
  }
}
