/** This is the entry point of the `execscope` command. */
import { join } from 'node:path';
import { version } from '../../../package.json';
import { runCommandLine } from './cli';
import { breakSignal } from './launcher/relaunch';

void runCommandLine(process.argv, {
  version,
  breakSignal: breakSignal(),
  openApp: async (request) => {
    // This module is loaded late, so that `execscope run` does not pay for it.
    const { openApp } = await import('./app/open-app');
    await openApp(join(__dirname, '..'), request);
  },
});
