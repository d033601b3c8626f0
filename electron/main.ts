/** The main process: one locked-down window, and an engine for it. */
import { join } from 'node:path';
import {
  app,
  BrowserWindow,
  Menu,
  MessageChannelMain,
  nativeTheme,
  protocol,
  session,
  utilityProcess,
  type UtilityProcess,
  type WebContents,
} from 'electron';
import { CHANNEL } from './channels';
import { createSite } from './site';

const SCHEME = 'app';
const HOME = `${SCHEME}://execscope/`;

protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
]);

function serveSite(): void {
  const site = createSite(join(__dirname, '../renderer'), app.commandLine.getSwitchValue('open'));
  protocol.handle(SCHEME, ({ url }) => {
    const { body, ...init } = site(new URL(url).pathname);
    return new Response(body && Buffer.from(body), init);
  });
}

/** Each time that the page asks, it gets a new engine in place of the one before. */
function provideEngines(page: WebContents): void {
  let current: UtilityProcess | null = null;
  const stopEngine = (): void => {
    current?.removeAllListeners('exit').kill();
  };
  page.on('destroyed', stopEngine);
  page.ipc.on(CHANNEL.connect, ({ senderFrame }) => {
    if (senderFrame?.url !== HOME) return;
    stopEngine();
    current = utilityProcess.fork(join(__dirname, 'engine.cjs'), [], {
      serviceName: 'Execscope engine',
    });
    current.on('exit', () => page.send(CHANNEL.died));
    const { port1, port2 } = new MessageChannelMain();
    current.postMessage(null, [port1]);
    page.postMessage(CHANNEL.port, null, [port2]);
  });
}

async function openWindow(): Promise<void> {
  const window = new BrowserWindow({
    width: 1280,
    height: 800,
    minWidth: 900,
    minHeight: 520,
    icon: join(__dirname, 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#17191d' : '#ffffff',
    autoHideMenuBar: true,
    webPreferences: {
      preload: join(__dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  provideEngines(window.webContents);
  await window.loadURL(HOME);
}

app.on('window-all-closed', () => app.quit());
void app.whenReady().then(async () => {
  session.defaultSession.setPermissionRequestHandler((_page, permission, answer) =>
    answer(permission === 'clipboard-sanitized-write'),
  );
  const first = process.platform === 'darwin' ? 'appMenu' : 'fileMenu';
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([{ role: first }, { role: 'editMenu' }, { role: 'viewMenu' }]),
  );
  serveSite();
  await openWindow();
});
