/**
 * This is the main process. It runs one sandboxed window and its engine, and lets the user choose
 * files.
 */
import { join, resolve } from 'node:path';
import { createSite } from '@execscope/core/desktop';
import { app, nativeTheme, protocol, session } from 'electron';
import * as z from 'zod';
import { fileArgument } from './main/arguments';
import { Desktop } from './main/desktop';
import { openGateway } from './main/gateway';
import { Settings } from './main/settings';
import { createWindow, HOME, SCHEME } from './main/window';

const secondLaunch = z.object({ path: z.string().nullable() });

function serveSite(): void {
  const site = createSite(join(__dirname, '../renderer'));
  protocol.handle(SCHEME, ({ url }) => {
    const { body, ...init } = site(new URL(url).pathname);
    return new Response(body && Buffer.from(body), init);
  });
}

function limitPermissions(): void {
  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.defaultSession.setPermissionCheckHandler((_page, permission) => isAllowed(permission));
  session.defaultSession.setPermissionRequestHandler((_page, permission, answer) =>
    answer(isAllowed(permission)),
  );
}

async function start(launchPath: string | null): Promise<void> {
  let desktop: Desktop | null = null;
  const open = (path: string | null): void => {
    if (desktop) desktop.raiseAndOpen(path);
    else launchPath = path ?? launchPath;
  };
  // macOS sends the file that started the app before the app is ready.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    open(path);
  });
  app.on('second-instance', (_event, _argv, _folder, data) =>
    open(secondLaunch.safeParse(data).data?.path ?? null),
  );
  app.on('window-all-closed', () => app.quit());
  app.on('web-contents-created', (_event, page) => {
    page.on('will-navigate', (event) => event.preventDefault());
    page.on('will-attach-webview', (event) => event.preventDefault());
    page.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);

  await app.whenReady();
  limitPermissions();
  serveSite();
  const settings = new Settings(join(app.getPath('userData'), 'settings.json'));
  nativeTheme.themeSource = settings.values.theme;
  const window = createWindow(settings);
  desktop = new Desktop(window, settings, launchPath);
  openGateway(window.webContents, desktop);
  await window.loadURL(HOME);
}

// The single-instance lock is in this folder too, so another folder gives a separate instance.
const userData = app.commandLine.getSwitchValue('user-data-dir');
if (userData) app.setPath('userData', resolve(userData));

const path = fileArgument(process.argv, app.isPackaged);
if (app.requestSingleInstanceLock({ path })) void start(path);
else app.quit();
