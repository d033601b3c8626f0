// Builds the package when npm packs it, or installs it from git. npm also runs this for `npm ci`
// and for `npx execscope` in a checkout, neither of which should wait for a build.
import { spawnSync } from 'node:child_process';

if (['install', 'pack', 'publish'].includes(process.env.npm_command)) {
  const args = ['--import', 'tsx', 'build/build.ts'];
  process.exitCode = spawnSync(process.execPath, args, { stdio: 'inherit' }).status ?? 1;
}
