import { join } from 'node:path';
import { BrowserWindow, nativeTheme, type Rectangle, screen } from 'electron';
import type { Settings } from './settings';

export const SCHEME = 'app';
export const HOME = `${SCHEME}://execscope/`;
const STANDARD_SIZE = { width: 1280, height: 800 };
/** This many pixels of a window must be on a screen for it to be dragged. */
const MIN_VISIBLE_PIXELS = 80;
/** A page that crashes again this soon is left as it is. */
const RELOAD_MILLISECONDS = 10_000;

/** The screen that the window was on may be gone. */
function isReachable({ x, y, width }: Rectangle): boolean {
  return screen.getAllDisplays().some(({ workArea: area }) => {
    const overlap = Math.min(x + width, area.x + area.width) - Math.max(x, area.x);
    return (
      overlap >= MIN_VISIBLE_PIXELS &&
      y > area.y - MIN_VISIBLE_PIXELS &&
      y + MIN_VISIBLE_PIXELS <= area.y + area.height
    );
  });
}

export function createWindow(settings: Settings): BrowserWindow {
  const { bounds, isMaximized } = settings.values;
  const window = new BrowserWindow({
    ...(bounds && isReachable(bounds) ? bounds : STANDARD_SIZE),
    minWidth: 900,
    minHeight: 520,
    icon: join(__dirname, 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#17191d' : '#ffffff',
    webPreferences: {
      preload: join(__dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (isMaximized) window.maximize();
  window.on('close', () =>
    settings.change({ bounds: window.getNormalBounds(), isMaximized: window.isMaximized() }),
  );
  let reloaded = 0;
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit' || Date.now() - reloaded < RELOAD_MILLISECONDS) return;
    reloaded = Date.now();
    window.webContents.reload();
  });
  return window;
}
