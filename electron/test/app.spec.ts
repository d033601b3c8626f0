import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { executableOf } from '../../core/test/hunk-writer';
import { drop, LEAK_SAMPLE, press, show, test } from './fixtures';

const ENDLESS_LOOP = executableOf(0x60fe);

test('a newcomer steps through the boot, drops a program and sees its leak', async ({ launch }) => {
  const page = await launch();
  const status = page.getByRole('status');
  await expect(status).toHaveText('living.hunk is running');
  await press(page, 'Reset');
  await show(page, 'Boot');
  await expect(status).toContainText('Booting 0/');
  const modules = page.getByRole('rowgroup').getByRole('row');
  await expect(modules.first()).toContainText('exec.library');
  const count = Number(/\/(\d+)/.exec(await status.innerText())?.[1]);
  const timer = modules.filter({ hasText: 'timer.device' });
  await expect(timer.locator('.state')).toHaveText('pending');
  for (let done = 0; done < count; done++) {
    await expect(status).toContainText(`Booting ${done}/${count}`);
    await press(page, 'Step');
  }
  await expect(status).toContainText('living.hunk is next');
  await page.getByRole('searchbox').fill('timer.device');
  await expect(timer.first()).toContainText(/ready.*device timer\.device/);

  await drop(page, LEAK_SAMPLE);
  const finding = page.getByRole('row').filter({ hasText: '336 bytes in 3 blocks' });
  await expect(finding).toContainText('leak-memory.c:5');
  await expect(page.getByRole('complementary').getByRole('listitem').first()).toHaveText(
    '_makeBuffer leak-memory.c:5',
  );
  await expect(status).toHaveText('leak-memory.hunk exited with return code 0');
});

test('the views show the system that a program named at launch has left @page', async ({
  launch,
}) => {
  const page = await launch(LEAK_SAMPLE);
  await expect(page.getByRole('status')).toContainText('exited');
  const rows = page.getByRole('rowgroup').getByRole('row');

  await show(page, 'Memory');
  await page.getByRole('searchbox').fill('LEAK-MEMORY.C:5');
  await expect(rows).toHaveCount(3);
  await page.getByRole('button', { name: 'Over time' }).click();
  await expect(page.getByRole('figure', { name: 'Held by the program' })).toContainText(
    '336 bytes',
  );

  await show(page, 'Libraries');
  await page.getByRole('button', { name: 'Name' }).click();
  await expect(rows.first()).toContainText('debug.library');
  await rows.filter({ hasText: 'exec.library' }).click();
  const inspector = page.getByRole('complementary');
  await inspector.locator('dt:text-is("ThisTask") + dd button').click();
  await expect(inspector.getByRole('heading', { level: 3 })).toHaveText('Shell Process');

  await show(page, 'Tasks');
  await expect(rows.filter({ hasText: 'Shell Process' })).toContainText('process');
});

test('an endless program can be paused, stepped, run on and reset', async ({ launch }) => {
  const page = await launch();
  const status = page.getByRole('status');
  const position = async () =>
    Number((await page.getByText(/^Instruction /).innerText()).replace(/\D/g, ''));
  await drop(page, 'spin', ENDLESS_LOOP);
  await expect(status).toHaveText('spin is running');
  await press(page, 'Pause');
  await expect(status).toHaveText('spin is paused');
  const paused = await position();
  await press(page, 'Step');
  await expect.poll(position).toBe(paused + 1);
  await press(page, 'Run');
  await expect.poll(position).toBeGreaterThan(paused + 1_000_000);
  await press(page, 'Reset');
  await expect(status).toContainText('Booting 0/');
});

test('the memory chart and the console follow a running sample @page', async ({ launch }) => {
  const page = await launch();
  await show(page, 'Memory');
  await page.getByRole('button', { name: 'Over time' }).click();
  const curve = page
    .getByRole('figure', { name: 'Held by the program' })
    .locator('.recharts-area-curve');
  const flat = await curve.getAttribute('d');
  await press(page, 'Samples');
  await page.getByRole('button', { name: 'cache.hunk' }).click();
  await expect(page.getByRole('region', { name: 'Console' })).toContainText('round  1 of 12');
  await expect(curve).not.toHaveAttribute('d', flat ?? '');
});

test('serial output goes to the debug log @page', async ({ launch }) => {
  const page = await launch('core/test/programs/behaviour/debug-log.hunk');
  await page.getByRole('button', { name: 'Debug log' }).click();
  const expected = readFileSync('core/test/programs/behaviour/debug-log.log', 'latin1');
  const log = page.getByRole('region', { name: 'Debug log' });
  await expect(log).toContainText('Mungwall: unbalanced-release');
  // The app also logs each finding, between the lines that the system wrote.
  await expect
    .poll(async () => (await log.textContent())?.replace(/^Mungwall: .*\n/gm, ''))
    .toContain(expected);
});

test('a file that cannot run is refused with its cause, and the findings stay', async ({
  launch,
}) => {
  const page = await launch(LEAK_SAMPLE);
  await expect(page.getByRole('status')).toContainText('exited');
  await drop(page, '<b>notes', Buffer.from('hello\n'));
  await expect(page.getByRole('alert')).toHaveText(
    '<b>notes: not an Amiga executable: it is a text file',
  );
  await drop(page, 'half', readFileSync(LEAK_SAMPLE).subarray(0, 200));
  await expect(page.getByRole('alert')).toContainText('half: the file is cut short');
  await expect(page.getByRole('row').filter({ hasText: '336 bytes' })).toBeVisible();
});
