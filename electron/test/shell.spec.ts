import { expect } from '@playwright/test';
import { launchLine, LEAK_SAMPLE, test } from './fixtures';

test('the console is a shell, with its history and completion', async ({ launch }) => {
  const page = await launch(LEAK_SAMPLE);
  const [line, output] = [page.getByLabel('Command line'), page.getByLabel('Output')];
  await expect(page.getByRole('status')).toContainText('exited');

  await launchLine(page, 'CD RAM:');
  await expect(page.getByText('Ram Disk:>')).toBeVisible();
  await page.keyboard.type('mak');
  await line.press('Tab');
  await expect(line).toHaveValue('MakeDir ');
  await page.keyboard.type('drawer\n');
  await expect(page.getByRole('status')).toContainText('MakeDir exited');
  await launchLine(page, 'List | Type NUMBER');
  await expect(output).toContainText(/\d drawer/);
  await line.press('ArrowUp');
  await expect(line).toHaveValue('MakeDir drawer');

  await launchLine(page, 'leak-memory.hunk >drawer/out');
  await expect(page.getByText('in "leak-memory.hunk"').first()).toBeVisible();
});
