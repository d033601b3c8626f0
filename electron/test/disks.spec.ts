import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { VolumeWriter } from '../../core/test/disks/ffs-writer';
import { chooseIn, press, PROBE, test } from './fixtures';

test('a user opens a floppy image, runs a program from it, and spoils a sector', async ({
  launch,
  folder,
}) => {
  const image = join(folder, 'tools.adf');
  const files = { Probe: { data: readFileSync(PROBE) }, Note: { data: 'from the disk' } };
  writeFileSync(image, new VolumeWriter(files).bytes);
  const page = await launch();
  await expect(page.getByRole('status')).toContainText('living.hunk');
  await chooseIn(page, image, () => press(page, 'Open…'));
  const drive = page.getByRole('row').filter({ hasText: /^DF0tools\.adf/ });
  await expect(drive).toContainText('Test Disk:');

  const launcher = page.getByLabel('Command line');
  await launcher.fill('DF0:Probe type DF0:Note');
  await launcher.press('Enter');
  await expect(page.getByRole('log')).toContainText('from the disk');

  await page.getByRole('button', { name: 'Bad sector…' }).click();
  await page.getByLabel('Sector, counted').fill('880');
  await page.keyboard.press('Enter');
  await expect(drive).toContainText('failing: 880');
  await page.getByRole('button', { name: 'Eject' }).click();
  await expect(drive).toBeHidden();
});
