/** The `execscope` command. */
import { join } from 'node:path';
import { runCommandLine } from '@execscope/core/cli';
import { version } from '../../package.json';
import { breakSignal } from './relaunch';

void runCommandLine(process.argv, {
  version,
  breakSignal: breakSignal(),
  openApp: async (request) => {
    // Loaded late, so that `execscope run` does not pay for it.
    const { openApp } = await import('./open-app');
    await openApp(join(__dirname, '..'), request);
  },
});
