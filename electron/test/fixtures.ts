/** Starts the built app, in a browser or in Electron according to the Playwright project. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import {
  _electron,
  type Browser,
  chromium,
  type ElectronApplication,
  expect,
  type Page,
  test as base,
} from '@playwright/test';
import { findBrowser } from '../../build/find-browser';

export const LEAK_SAMPLE = 'assets/samples/leak-memory.hunk';

export const PROBE = 'core/test/tools/probe.hunk';

/** Returns the Electron that shows a page. A page in a browser has none. */
const appOf = new WeakMap<Page, ElectronApplication>();

interface Server {
  readonly url: string;
  readonly messages: readonly string[];
}

interface Fixtures {
  /**
   * This is an empty folder. Electron keeps its settings in `settings` there, and not with the
   * user's.
   */
  folder: string;
  /** If this is true, the question before a reboot is answered with yes automatically. */
  agreesToReboots: boolean;
  /** Runs the command until the test ends, and waits for it to print its address. */
  serve: (args: string[], env?: NodeJS.ProcessEnv) => Promise<Server>;
  launchElectron: (program?: string) => Promise<ElectronApplication>;
  /** The test fails if the page logs an error, which includes a breach of its security policy. */
  launch: (program?: string) => Promise<Page>;
}

export function electronCommand(folder: string, program?: string) {
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const settings = `--user-data-dir=${join(folder, 'settings')}`;
  return {
    executablePath: createRequire(import.meta.url)('electron') as string,
    args: ['.', ...sandbox, settings, ...(program ? [program] : [])],
  };
}

export const test = base.extend<Fixtures, { sharedBrowser: Browser | null }>({
  // Each page has a context of its own, so tests share nothing in it.
  sharedBrowser: [
    async ({}, use, { project }) => {
      const args = ['--disable-background-networking', '--disable-component-update'];
      const browser = ['chromium', 'screenshots'].includes(project.name)
        ? await chromium.launch({ executablePath: findBrowser(), args })
        : null;
      await use(browser);
      await browser?.close();
    },
    { scope: 'worker' },
  ],

  agreesToReboots: [true, { option: true }],

  folder: async ({}, use) => {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'execscope-')));
    await use(folder);
    rmSync(folder, { recursive: true, maxRetries: 5 });
  },

  serve: async ({}, use) => {
    const stops: (() => Promise<unknown>)[] = [];
    await use(async (args, env) => {
      const child = spawn(process.execPath, ['dist/execscope.cjs', ...args], {
        env: { ...process.env, ...env },
      });
      const exited = once(child, 'exit');
      stops.push(() => (child.kill(), exited));
      const messages: string[] = [];
      for await (const line of createInterface(child.stderr)) {
        messages.push(line);
        const url = /http:\S+/.exec(line)?.[0];
        if (url) return { url, messages };
      }
      throw new Error(`The server did not start: ${messages.join('\n')}`);
    });
    for (const stop of stops) await stop();
  },

  launchElectron: async ({ folder }, use) => {
    const apps: ElectronApplication[] = [];
    let messages = '';
    await use(async (program) => {
      // With the same settings, a second one would only hand its file to the first.
      await apps.pop()?.close();
      const app = await _electron.launch(electronCommand(folder, program));
      apps.push(app);
      app.process().stderr?.on('data', (text: Buffer) => (messages += text.toString()));
      appOf.set(await app.firstWindow(), app);
      return app;
    });
    for (const app of apps) await app.close();
    expect(messages).not.toContain('unrecognized flag');
  },

  launch: async ({ serve, launchElectron, sharedBrowser: browser, agreesToReboots }, use) => {
    const errors: string[] = [];
    await use(async (program) => {
      const page = await (browser?.newPage() ?? (await launchElectron(program)).firstWindow());
      page.on('pageerror', ({ message }) => message === 'planted' || errors.push(message));
      page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
      if (agreesToReboots)
        await page.addLocatorHandler(page.getByRole('dialog', { name: 'Reboot?' }), (dialog) =>
          dialog.getByRole('button', { name: 'Reboot' }).click(),
        );
      if (browser) await page.goto((await serve(['--web', ...(program ? [program] : [])])).url);
      await expect(page.getByRole('status')).toBeVisible();
      return page;
    });
    for (const context of browser?.contexts() ?? []) await context.close();
    expect(errors).toEqual([]);
  },
});

export async function drop(
  page: Page,
  path: string,
  bytes: Uint8Array = readFileSync(path),
): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ([name, contents]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(contents)], name));
      return transfer;
    },
    [basename(path), [...bytes]] as const,
  );
  await page.dispatchEvent('main', 'dragover', { dataTransfer });
  await page.dispatchEvent('.drop-hint', 'drop', { dataTransfer });
}

export async function press(page: Page, name: string): Promise<void> {
  await page.getByRole('banner').getByRole('button', { name, exact: true }).click();
}

export async function openSample(page: Page, name: string): Promise<void> {
  await press(page, 'Samples');
  await page.getByRole('button', { name }).click();
  await expect(page.getByRole('status')).toContainText(`${name} exited`);
}

export async function ended(page: Page) {
  await expect(page.getByRole('status')).toContainText('exited');
  return page;
}

/** Opens the living sample, once it has started its tasks. */
export async function paused(page: Page) {
  await expect(page.getByRole('slider', { name: 'Turns of auditor' })).toBeVisible();
  await press(page, 'Pause');
  return page;
}

export async function launchLine(page: Page, line: string) {
  await page.getByLabel('Command line').fill(line);
  await page.getByLabel('Command line').press('Enter');
}

export async function show(page: Page, view: string): Promise<void> {
  await page
    .getByRole('navigation')
    .getByRole('button', { name: new RegExp(`^${view}\\b`) })
    .click();
}

/** Answers the dialog that `action` opens with a file or a folder. */
export async function chooseIn(page: Page, path: string, action: () => Promise<void>) {
  const app = appOf.get(page);
  await app?.evaluate(({ dialog }, chosen) => {
    dialog.showOpenDialog = () => Promise.resolve({ canceled: false, filePaths: [chosen] });
  }, resolve(path));
  const [chooser] = await Promise.all([app ? null : page.waitForEvent('filechooser'), action()]);
  await chooser?.setFiles(path);
}

/** Answers the dialog or the download that `action` starts, and waits for the file. */
export async function saveIn(page: Page, path: string, action: () => Promise<void>) {
  const app = appOf.get(page);
  await app?.evaluate(({ dialog, session }, filePath) => {
    dialog.showSaveDialog = () => Promise.resolve({ canceled: false, filePath });
    session.defaultSession
      .removeAllListeners('will-download')
      .once('will-download', (_event, item) => item.setSavePath(filePath));
  }, path);
  const [download] = await Promise.all([app ? null : page.waitForEvent('download'), action()]);
  await download?.saveAs(path);
  await expect.poll(() => existsSync(path) && readFileSync(path).length).toBeTruthy();
}

/** Ends the engine as a fault in it would. */
export async function killEngine(page: Page) {
  const app = appOf.get(page);
  if (!app) {
    await page.workers().at(-1)?.evaluate('setTimeout(() => { throw new Error("planted") })');
    return;
  }
  const engines = await app.evaluate(({ app }) =>
    app.getAppMetrics().filter(({ serviceName }) => serviceName === 'node.mojom.NodeService'),
  );
  expect(engines.map(({ type }) => type)).toEqual(['Utility']);
  for (const { pid } of engines) process.kill(pid, 'SIGKILL');
}
