/**
 * Gathers what a desktop package needs for the `execscope` command. A fuse keeps the app's Electron
 * from running as Node, so the package holds the Node that builds it.
 */
import { cpSync, existsSync, readdirSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';

const IS_WINDOWS = process.platform === 'win32';
/** The licence lies in one of these places, counted from the binary. */
const LICENCES = ['LICENSE', '../LICENSE', '../share/doc/nodejs/LICENSE'];

function needsSharedLibraries(): boolean {
  return Object.entries(process.config.variables).some(
    ([name, value]) => name.startsWith('node_shared') && value === true,
  );
}

/** Throws if the package is for other computers, and this Node is not fit to be passed on. */
export function stageCommand(folder: string, isInstaller: boolean): void {
  const node = realpathSync(process.execPath);
  const licence = LICENCES.map((path) => join(dirname(node), path)).find(existsSync);
  if (isInstaller && (!licence || needsSharedLibraries())) {
    const problem = licence ? 'needs shared libraries' : 'has no licence file beside it';
    throw new Error(`${node} ${problem}. Build the installers with a Node from nodejs.org.`);
  }
  const launcher = IS_WINDOWS ? 'execscope.cmd' : 'execscope';
  const copy = (from: string, to: string): void =>
    cpSync(from, join(folder, to), { recursive: true });
  copy(`build/command/${launcher}`, `bin/${launcher}`);
  copy(node, IS_WINDOWS ? 'command/node.exe' : 'command/node');
  if (licence) copy(licence, 'command/LICENSE.node');
  for (const name of readdirSync('dist'))
    if (name !== 'electron') copy(`dist/${name}`, `command/dist/${name}`);
}
