/** Tests what users get, away from the checkout. `npm run dist:dir` must have been run. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { chromium, expect } from '@playwright/test';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { unzipSync } from 'fflate';
import { LEAK_SAMPLE, test } from './fixtures';

const LEAK = '336 bytes in 3 blocks';
const [OFF, ON] = ['0', '1'].map((state) => state.charCodeAt(0));

/** Starts a command, and runs `use` with the first address that it prints. */
async function withAddress(
  folder: string,
  [command = '', ...args]: string[],
  use: (url: string) => Promise<void>,
) {
  const child = spawn(command, args, { cwd: folder });
  const exited = once(child, 'exit');
  try {
    for await (const line of createInterface(child.stderr)) {
      const url = /(ws|http):\/\/127\.0\.0\.1\S+/.exec(line)?.[0];
      if (url) return await use(url);
    }
    throw new Error(`${command} did not start`);
  } finally {
    child.kill();
    await exited;
  }
}

/** Debugs a faulty sample with a command that is to serve the Debug Adapter Protocol. */
async function expectDebugging(folder: string, [command = '', ...args]: string[]) {
  copyFileSync('assets/samples/use-after-free.hunk', join(folder, 'faulty'));
  const adapter = spawn(command, args, { cwd: folder });
  const exited = once(adapter, 'exit');
  const client = new (class extends DebugClient {
    constructor() {
      super(command, '', 'execscope');
      this.defaultTimeout = 60_000;
      this.connect(adapter.stdout, adapter.stdin);
    }
  })();
  try {
    await Promise.all([
      client.configurationSequence(),
      client.launch({ program: 'faulty' }),
      client.assertStoppedLocation('exception', { path: /use-after-free\.c$/, line: 8 }),
    ]);
  } finally {
    adapter.stdin.end();
  }
  expect(await exited).toEqual([0, null]);
}

function inRelease(suffix: string) {
  return join('release', readdirSync('release').find((name) => name.endsWith(suffix)) ?? suffix);
}

function installApp(folder: string) {
  test.skip(process.platform !== 'linux', 'The names of the files are those on Linux');
  cpSync(inRelease('-unpacked'), join(folder, 'app'), { recursive: true });
  copyFileSync(LEAK_SAMPLE, join(folder, 'my program'));
  copyFileSync('assets/samples/leak-memory.c', join(folder, 'leak-memory.c'));
}

test('the desktop package has the command, which needs no other Node', async ({ folder }) => {
  installApp(folder);
  const command = join(folder, 'execscope');
  symlinkSync('app/resources/bin/execscope', command);
  writeFileSync(join(folder, 'node'), '#!/bin/sh\nexit 99\n', { mode: 0o755 });
  const env = { PATH: `${folder}:/usr/bin:/bin` };
  const run = (...args: string[]) =>
    spawnSync(command, args, { cwd: folder, env, encoding: 'utf8' });
  const { status, stderr } = run('run', '--error-exitcode', '3', 'my program');
  expect([status, stderr]).toEqual([3, expect.stringContaining(LEAK)]);
  await expectDebugging(folder, [command, 'dap']);
  await withAddress(folder, [command, '--web'], async (url) => {
    expect(await (await fetch(url)).text()).toContain('<title>Execscope</title>');
  });

  // A stand-in for the app shows what the command would open it with.
  writeFileSync(join(folder, 'app/execscope-app'), '#!/bin/sh\necho "$@"\n');
  Object.assign(env, { DISPLAY: ':0' });
  expect(run('my program').stdout).toMatch(/^(--no-sandbox )?\/.*\/my program\n$/);
});

test('the VS Code extension holds the adapter that its manifest names', async ({ folder }) => {
  for (const [path, bytes] of Object.entries(unzipSync(readFileSync(inRelease('.vsix'))))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  const manifest = readFileSync(join(folder, 'extension/package.json'), 'utf8');
  const { contributes } = JSON.parse(manifest) as {
    contributes: { debuggers: [{ program: string; args: string[] }] };
  };
  const [adapter] = contributes.debuggers;
  expect(adapter).toHaveProperty('configurationAttributes.launch.properties.maxInstructions');
  const program = join(folder, 'extension', adapter.program);
  await expectDebugging(folder, [process.execPath, program, ...adapter.args]);
});

test('the packaged app has its fuses set, and finds a leak', async ({ folder }) => {
  installApp(folder);
  const app = join(folder, 'app/execscope-app');
  expect(await getCurrentFuseWire(app)).toMatchObject({
    [FuseV1Options.RunAsNode]: OFF,
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: OFF,
    [FuseV1Options.EnableNodeCliInspectArguments]: OFF,
    [FuseV1Options.OnlyLoadAppFromAsar]: ON,
  });

  // Playwright's own way into Electron needs --inspect, which a fuse forbids.
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const flags = [...sandbox, '--remote-debugging-port=0', '--user-data-dir=settings'];
  await withAddress(folder, [app, ...flags, 'my program'], async (url) => {
    const browser = await chromium.connectOverCDP(url, { noDefaults: true });
    const [context] = browser.contexts();
    const page = context?.pages()[0] ?? (await context?.waitForEvent('page'));
    if (!page) throw new Error('The app has no window');
    await expect(page.getByRole('row').filter({ hasText: LEAK })).toContainText('leak-memory.c:5');
    await expect(page.getByRole('complementary')).toContainText('AllocMem(112, MEMF_CLEAR)');
    await browser.close();
  });
});

test('the npm package gives the command, the app and the typed core', async ({ folder }) => {
  const npm = (cwd: string, ...args: string[]) =>
    execFileSync('npm', [...args, '--silent'], { cwd, encoding: 'utf8' }).trim();
  const node = (...args: string[]) =>
    spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  const tarball = npm('.', 'pack', '--ignore-scripts', '--pack-destination', folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  npm(folder, 'install', '--omit=optional', '--no-audit', '--prefer-offline', `./${tarball}`);
  copyFileSync(LEAK_SAMPLE, join(folder, 'leaky'));

  const command = 'node_modules/.bin/execscope';
  expect(node(command, 'run', 'leaky').stderr).toContain(LEAK);
  await expectDebugging(folder, [process.execPath, command, 'dap']);
  await withAddress(folder, [process.execPath, command, '--web'], async (url) => {
    expect(await (await fetch(url)).text()).toContain('<title>Execscope</title>');
  });

  writeFileSync(
    join(folder, 'use.ts'),
    `import { type Report, runProgram } from 'execscope';
    export async function check(bytes: Uint8Array) {
      const report: Report = await runProgram({ name: 'leaky', bytes });
      // @ts-expect-error -- it would pass if the types had not been found
      report.findings[0]?.kind satisfies number;
      console.log(report.findings[0]?.message);
    }`,
  );
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--strict', '--module', 'nodenext'];
  expect(node(tsc, ...flags, 'use.ts')).toMatchObject({ status: 0, stdout: '' });
  const use = "import('./use.js').then(({ check }) => check(fs.readFileSync('leaky')))";
  expect(node('--eval', use).stdout).toContain(LEAK);
});
