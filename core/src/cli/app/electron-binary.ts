import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';

const DOWNLOAD_TIMEOUT = 180_000;
/** An Electron that fails sooner than this is taken never to have shown a window. */
const STARTUP_TIME = 10_000;

/** The package downloads its binary when it is first asked for the path, which may fail or hang. */
function findBinary(root: string): string | null {
  const { stdout } = spawnSync(process.execPath, ['--print', 'require("electron")'], {
    cwd: root,
    encoding: 'utf8',
    timeout: DOWNLOAD_TIMEOUT,
  });
  const path = stdout.trim().split('\n').at(-1) ?? '';
  return existsSync(path) ? path : null;
}

/** Runs the app until its window closes. Returns what prevented that, or null. */
export async function runElectron(root: string, args: readonly string[]): Promise<string | null> {
  const { platform, env } = process;
  if (platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY) return 'There is no display';
  // The command of a desktop package is told where that package's app is.
  const packaged = env.EXECSCOPE_APP;
  if (!packaged) console.error('Starting Electron. The first time, it has to be downloaded.');
  const binary = packaged ?? findBinary(root);
  if (!binary)
    return "Electron's binary could not be had (the download needs Node 22.12 and a network)";

  // Chromium refuses to start its sandbox as root.
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const started = Date.now();
  const child = spawn(binary, [...(packaged ? [] : [root]), ...sandbox, ...args], {
    stdio: 'inherit',
    // Terminals inside Electron-based editors pass this on.
    env: { ...env, ELECTRON_RUN_AS_NODE: undefined },
  });
  const [status] = (await once(child, 'exit').catch(() => [1])) as [number | null];
  if (status !== 0 && Date.now() - started < STARTUP_TIME) return 'Electron did not start';
  process.exitCode = status ?? 1;
  return null;
}
