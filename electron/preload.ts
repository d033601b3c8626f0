import * as electron from 'electron';
import type { DesktopEvent } from '../renderer/src/desktop/bridge';
import { CHANNEL, REQUEST_NAMES } from './channels';

const { contextBridge, ipcRenderer } = electron;

/**
 * Only a file that came from the user has a path. Before Electron 29, it is a property of the file.
 */
function pathOf(file: unknown): string {
  if (!(file instanceof File)) return '';
  const { webUtils } = electron as Partial<typeof electron>;
  return webUtils?.getPathForFile(file) ?? (file as { path?: string }).path ?? '';
}

// A port cannot cross the context bridge, but it can be posted to the page.
ipcRenderer.on(CHANNEL.port, ({ ports }) => window.postMessage(CHANNEL.port, window.origin, ports));

contextBridge.exposeInMainWorld('desktop', {
  ...Object.fromEntries(
    REQUEST_NAMES.map((name) => [
      name,
      (args: unknown) => ipcRenderer.invoke(CHANNEL.request, name, args),
    ]),
  ),
  grantDropped: (file: unknown) => ipcRenderer.invoke(CHANNEL.dropped, pathOf(file)),
  listen: (listener: (event: DesktopEvent) => void): void => {
    ipcRenderer.on(CHANNEL.event, (_sender, event: DesktopEvent) => listener(event));
  },
});
