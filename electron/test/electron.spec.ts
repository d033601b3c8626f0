import { execFile } from 'node:child_process';
import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect } from '@playwright/test';
import { chooseIn, electronCommand, LEAK_SAMPLE, press, PROBE, test } from './fixtures';

test('the page has no Node, cannot run inline code and cannot open windows', async ({
  launchElectron,
}) => {
  const page = await (await launchElectron()).firstWindow();
  await expect(page.getByRole('status')).toBeVisible();
  const facts = await page.evaluate(() => {
    const script = document.createElement('script');
    script.textContent = 'window.inlineRan = true';
    document.body.append(script);
    return {
      leaks: ['require', 'process', 'Buffer', 'inlineRan'].filter((name) => name in window),
      opened: window.open('app://execscope/') !== null,
    };
  });
  expect(facts).toEqual({ leaks: [], opened: false });
});

test('the window is sandboxed and isolated', async ({ launchElectron }) => {
  const app = await launchElectron();
  await app.firstWindow();
  const preferences = await app.evaluate(({ webContents }) => {
    const [page] = webContents.getAllWebContents() as unknown as {
      getLastWebPreferences(): object;
    }[];
    return page?.getLastWebPreferences();
  });
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
});

test('a file is opened by drop, by a second launch and from the recent list', async ({
  launchElectron,
  folder,
}) => {
  mkdirSync(join(folder, 'settings'));
  writeFileSync(join(folder, 'settings/settings.json'), '{"version":1,"recent":7,"bounds":{"x":');
  let app = await launchElectron(PROBE);
  let page = await app.firstWindow();
  await expect(page).toHaveTitle('probe.hunk – Execscope');

  // A real drop, since only that gives the file a path, and so the program its folder.
  const devTools = await page.context().newCDPSession(page);
  const data = { items: [], files: [resolve(LEAK_SAMPLE)], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await devTools.send('Input.dispatchDragEvent', { type, x: 400, y: 300, data });
  await expect(page.getByRole('complementary')).toContainText('AllocMem(112, MEMF_CLEAR)');

  const { executablePath, args } = electronCommand(folder, 'assets/samples/overrun.hunk');
  await promisify(execFile)(executablePath, args);
  await expect(page).toHaveTitle('overrun.hunk – Execscope');
  const bounds = { x: 30, y: 40, width: 1000, height: 600 };
  await app.evaluate(
    ({ BrowserWindow }, to) => BrowserWindow.getAllWindows()[0]?.setBounds(to),
    bounds,
  );

  app = await launchElectron();
  page = await app.firstWindow();
  await expect(page.getByRole('status')).toBeVisible();
  expect(
    await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.getBounds()),
  ).toEqual(bounds);
  const recent = await app.evaluate(({ Menu }) => {
    const items = Menu.getApplicationMenu()?.getMenuItemById('recent')?.submenu?.items ?? [];
    (items[1]?.click as () => void)();
    return items.slice(0, 3).map(({ label }) => label.replace(/.*[\\/]/, ''));
  });
  expect(recent).toEqual(['overrun.hunk', 'leak-memory.hunk', 'probe.hunk']);
  await expect(page).toHaveTitle('leak-memory.hunk – Execscope');
  await app.evaluate(({ Menu }) =>
    (Menu.getApplicationMenu()?.getMenuItemById('shortcuts')?.click as () => void)(),
  );
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('F5');
});

test('a project gets a folder outside its own only if the user allows it', async ({
  launchElectron,
  folder,
}) => {
  for (const name of ['project', 'private']) mkdirSync(join(folder, name));
  writeFileSync(join(folder, 'private/note'), 'not for everyone');
  symlinkSync('../private', join(folder, 'project/link'));
  copyFileSync(PROBE, join(folder, 'project/probe'));
  const project = join(folder, 'project/gift.execscope');
  writeFileSync(
    project,
    JSON.stringify({
      format: 'execscope-project',
      version: 1,
      configuration: { volumes: [{ name: 'Data', folder: 'link' }] },
      program: { file: 'probe', arguments: 'type Data:note' },
    }),
  );
  const app = await launchElectron(LEAK_SAMPLE);
  const page = await app.firstWindow();
  await expect(page.getByRole('status')).toContainText('exited');
  const asked: string[] = [];
  app.on('console', (message) => asked.push(message.text()));
  async function open(response: number) {
    await app.evaluate(({ dialog }, response) => {
      dialog.showMessageBox = (_window: unknown, options?: { detail?: string }) => {
        console.log(options?.detail);
        return Promise.resolve({ response, checkboxChecked: false });
      };
    }, response);
    await chooseIn(page, project, () => press(page, 'Open…'));
    await expect(page.getByRole('status')).toContainText('Booting 0/');
  }

  await open(0);
  await expect(page.getByRole('alert')).toContainText('gift.execscope was opened without link');
  await press(page, 'Run');
  await expect(page.getByLabel('Output')).toHaveText('error 218');
  for (const response of [1, 0]) {
    await open(response);
    await press(page, 'Run');
    await expect(page.getByLabel('Output')).toHaveText('not for everyone');
  }
  // The third time, the answer is remembered.
  expect(asked.filter((text) => text.startsWith(join(folder, 'private')))).toHaveLength(2);

  const answers = await page.evaluate(() => {
    const { desktop } = window as unknown as {
      desktop: Record<string, (args: unknown) => unknown>;
    };
    const token = crypto.randomUUID();
    return Promise.all([
      desktop.watch?.(token),
      desktop.choose?.(7),
      desktop.grantDropped?.({ path: 'link' }),
    ]);
  });
  expect(answers).toEqual([
    { problem: 'That file was not chosen by the user' },
    { problem: 'The app sent a bad request' },
    { result: null },
  ]);
});
