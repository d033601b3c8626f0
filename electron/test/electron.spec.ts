import { expect } from '@playwright/test';
import { test } from './fixtures';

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
