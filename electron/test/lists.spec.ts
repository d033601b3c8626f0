import { expect } from '@playwright/test';
import { press, show, test } from './fixtures';

const LISTS = [
  ...['Libraries', 'Devices', 'Resources', 'Residents', 'Ports', 'Semaphores', 'Interrupts'],
  ...['Timers', 'Handlers', 'System', 'Files', 'Assigns', 'Modules'],
];

test('a user freezes a task of the living system, and goes back to before that @page', async ({
  launch,
}) => {
  const page = await launch();
  const rows = page.getByRole('main').getByRole('rowgroup').first().getByRole('row');
  const inspector = page.getByRole('complementary');
  const archivist = rows.filter({
    has: page.getByRole('gridcell', { name: 'archivist', exact: true }),
  });
  await archivist.click();
  await inspector.getByRole('button', { name: 'Freeze' }).click();
  await expect(archivist.locator('.state')).toHaveText('frozen');

  await show(page, 'Ports');
  const queued = rows.filter({ hasText: 'living.readings' }).getByRole('gridcell').nth(7);
  await expect.poll(async () => Number(await queued.innerText())).toBeGreaterThan(4);
  await show(page, 'Tasks');
  await inspector.getByRole('button', { name: 'Activate' }).click();
  await expect(archivist.locator('.state')).not.toHaveText('frozen');

  await press(page, 'Pause');
  await page.getByRole('slider', { name: 'Turns of echo' }).click({ position: { x: 1, y: 5 } });
  await expect(rows.filter({ hasText: 'running' })).toContainText(/^echo/);
  await expect(inspector.getByRole('heading', { level: 3 })).toHaveText('echo');
});

test('no list is empty at first launch, and the monitor answers @page', async ({ launch }) => {
  const page = await launch();
  await expect(page.getByRole('slider', { name: 'Turns of auditor' })).toBeVisible();
  await press(page, 'Pause');
  for (const view of LISTS) {
    await show(page, view);
    await page.getByRole('main').getByRole('rowgroup').first().getByRole('row').first().click();
    await expect(
      page.getByRole('complementary').getByRole('heading', { name: /^struct / }),
    ).toBeVisible();
  }
  await expect(page.getByRole('grid', { name: 'Symbols of living.hunk' })).toContainText(
    '_startup',
  );

  await show(page, 'Tasks');
  await page.getByRole('button', { name: 'Monitor', exact: true }).click();
  const command = page.getByLabel('Monitor command');
  await command.fill('resou');
  await command.press('Tab');
  await expect(command).toHaveValue('resourcelist ');
  await command.press('Enter');
  await expect(page.getByRole('log')).toContainText('living.resource');
  await command.press('ArrowUp');
  await expect(command).toHaveValue('resourcelist');
});
