import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { drop, LEAK_SAMPLE, openSample, saveIn, show, test } from './fixtures';
import { rowsOf } from './locators';

test('a user goes back from a use after free to the free, and steps on from there', async ({
  launch,
}) => {
  const page = await launch();
  await openSample(page, 'use-after-free.hunk');
  await page
    .getByRole('region', { name: /^freed in/ })
    .getByText('Go there')
    .click();
  await expect(page.getByRole('contentinfo')).toContainText('Next: exec.library/FreeMem');
  await expect(page.getByRole('status')).toHaveText('use-after-free.hunk is paused');

  await show(page, 'Debugger');
  const current = page.getByRole('listbox', { name: 'Source' }).locator('[aria-current]');
  await expect(current).toContainText('FreeMem(node');
  await page.keyboard.press('F10');
  await expect(current).toContainText('APTR other');

  // Anything that changes the past is asked about first.
  const latest = page.getByRole('button', { name: 'Latest' });
  await page.keyboard.press('Control+d');
  await page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click();
  await expect(latest).toBeEnabled();
  await page.keyboard.press('Control+d');
  await page.getByRole('button', { name: 'Start a new future' }).click();
  await expect(latest).toBeDisabled();

  await page.getByRole('slider', { name: 'Timeline' }).press('Home');
  await expect(page.getByRole('status')).toContainText('Booting 0/');
});

test('a user hunts a leak with two LeakWatch marks @page', async ({ launch }) => {
  const page = await launch(LEAK_SAMPLE);
  await expect(page.getByRole('status')).toContainText('exited');
  await page.keyboard.press('Control+f');
  await expect(rowsOf(page, 'LeakWatch')).toHaveCount(1);
  await page.keyboard.press('Control+f');
  await expect(page.getByText('There is no difference')).toBeVisible();

  await page.getByRole('button', { name: 'Run again' }).click();
  await show(page, 'Leaks');
  await expect(page.getByRole('figure')).toContainText('672 B');
  await expect(page.getByRole('status')).toContainText('exited');
  await page.keyboard.press('Control+f');
  await expect(rowsOf(page, 'LeakWatch')).toHaveText([/AllocMem.*\+3\+336leak-memory\.c:5/]);
  await rowsOf(page, 'LeakWatch').click();
  await expect(page.getByRole('complementary')).toContainText('_makeBuffer');
});

test('a sweep finds a leak on an error path, which a breakpoint then stops at', async ({
  launch,
}) => {
  const page = await launch();
  await openSample(page, 'error-path.hunk');
  await show(page, 'Findings');
  await page.getByRole('button', { name: 'Sweep', exact: true }).click();
  await rowsOf(page, 'Findings').filter({ hasText: 'If AllocMem fails: 256 bytes' }).click();

  await page.getByRole('button', { name: 'Breakpoints' }).click();
  await page.getByLabel('Place of a new breakpoint').fill('AllocMem');
  await page.getByLabel('Its condition').fill('size == 512');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Replay this failure' }).click();
  await expect(page.getByRole('status')).toContainText('stopped at AllocMem if size == 512');
  await expect(page.getByRole('group', { name: 'Task state' })).toContainText('D0$00000200');
  await page.keyboard.press('F5');
  await expect(page.getByRole('status')).toContainText('return code 20');
});

test("a table is saved as CSV in which a guest's formula stays text", async ({
  launch,
  folder,
}) => {
  const page = await launch();
  await drop(page, '=SUM(1,2)', readFileSync(LEAK_SAMPLE));
  await expect(page.getByRole('status')).toContainText('exited');
  await show(page, 'Memory');
  await page.getByRole('searchbox').fill('leak-memory.c:5');
  await expect(rowsOf(page, 'Allocations')).toHaveCount(3);
  await page.getByRole('button', { name: 'Export Allocations' }).click();
  const saved = join(folder, 'table.csv');
  await saveIn(page, saved, () => page.getByRole('button', { name: 'Save as CSV…' }).click());
  const lines = readFileSync(saved, 'utf8').trim().split('\r\n');
  expect(lines).toHaveLength(4);
  expect(lines[1]).toContain(`,112,AllocMem,"'=SUM(1,2)",`);
});
