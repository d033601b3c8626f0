import { join, resolve } from 'node:path';
import open from 'open';
import type { AppRequest } from '../cli';
import { runElectron } from './electron-binary';
import { serveOnLoopback } from './web-server';

/** Opens the app in Electron if that can be done, and otherwise in a browser. */
export async function openApp(root: string, { program, web, port = 0 }: AppRequest): Promise<void> {
  const path = program && resolve(program);
  if (!web) {
    const problem = await runElectron(root, path ? [path] : []);
    if (problem === null) return;
    console.error(`${problem}, so Execscope will run in your browser instead.`);
  }
  const url = await serveOnLoopback(join(root, 'dist/renderer'), path, port);
  console.error(`Execscope is at ${url} (Ctrl-C stops it).`);
  // The address is on the screen, so it does not matter if no browser starts.
  if (process.stderr.isTTY) await open(url).catch(() => undefined);
}
