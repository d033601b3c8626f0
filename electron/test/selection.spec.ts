/** Tests what stays selected, and the links and forms that act on it. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { VolumeWriter } from '../../core/test/disks/ffs-writer';
import { chooseIn, drop, ended, launchLine, paused, press, PROBE, show, test } from './fixtures';
import { isUncovered } from './geometry';
import { buttonOf, gridOf, inspectorOf, rowOf, rowsOf, titleOf } from './locators';

const linkOf = (page: Page, field: string) =>
  inspectorOf(page).locator(`dt:text-is("${field}") + dd button`).first();

test('the inspector follows pointers, starts at the top, and names its actions @page', async ({
  launch,
}) => {
  const page = await paused(await launch());
  await rowOf(page, 'Tasks', /^living\.hunk/).click();
  await linkOf(page, 'pr_ConsoleTask').click();
  await expect(titleOf(page)).toHaveText('A port of CON');
  await buttonOf(page, '‹ Previous').click();
  await linkOf(page, 'pr_CLI').scrollIntoViewIfNeeded();
  expect(await isUncovered(titleOf(page))).toBe(false);
  await rowOf(page, 'Tasks', 'trackdisk.device unit 1').click();
  await expect(titleOf(page)).toHaveText('trackdisk.device unit 1');
  expect(await isUncovered(titleOf(page))).toBe(true);

  const stack = await linkOf(page, 'tc_SPReg').innerText();
  await linkOf(page, 'tc_SPReg').click();
  await expect(page.getByRole('region', { name: 'Bytes' })).toContainText(`${stack} in use`);
  await linkOf(page, 'tc_TrapCode').click();
  await expect(page.getByRole('main')).toHaveAccessibleName('Debugger');

  await show(page, 'Libraries');
  await rowOf(page, 'Libraries', 'dos.library').click();
  await expect(buttonOf(page, 'Close')).toHaveAccessibleDescription('Calls CloseLibrary once');
  await expect(inspectorOf(page).getByText('Calls CloseLibrary once')).toBeVisible();
});

test.describe('the selection @page', () => {
  test('is whole after a visit to another view, and after a link', async ({ launch }) => {
    const page = await paused(await launch());
    for (const [view, table, name, detail] of [
      ['Libraries', 'Libraries', 'diskio.library', gridOf(page, 'Functions of diskio.library')],
      ['Modules', 'Loaded modules', 'living.hunk', gridOf(page, 'Symbols of living.hunk')],
      [
        'Boot',
        'Resident modules',
        'con-handler',
        page.getByRole('button', { name: 'Drop and reboot', disabled: false }),
      ],
    ] as const) {
      await show(page, view);
      await expect(rowsOf(page, table).first()).toBeVisible();
      await gridOf(page, table).press('End');
      await rowOf(page, table, name).click();
      await show(page, 'Timers');
      await show(page, view);
      await expect(detail).toBeVisible();
      await expect(rowOf(page, table, name)).toHaveAttribute('aria-selected', 'true');
      await expect.poll(() => isUncovered(rowOf(page, table, name))).toBe(true);
    }

    await show(page, 'Libraries');
    await rowOf(page, 'Libraries', 'exec.library').click();
    await linkOf(page, 'ThisTask').click();
    await expect(titleOf(page)).not.toHaveText('exec.library');
    await expect(gridOf(page, 'Functions of exec.library')).toBeVisible();
    await buttonOf(page, '‹ Previous').click();
    await linkOf(page, 'ln_Succ').click();
    await expect(gridOf(page, 'Functions of debug.library')).toBeVisible();
    await expect(rowOf(page, 'Libraries', 'debug.library')).toHaveAttribute(
      'aria-selected',
      'true',
    );
  });

  test('is found again in the middle of a long log', async ({ launch }) => {
    const page = await launch('core/test/tools/many-calls.hunk');
    await buttonOf(page, 'Calls').click();
    const calls = gridOf(page, 'Calls');
    // With this many rows, one pixel of scrolling covers several of the list.
    await expect
      .poll(async () => Number(await calls.getAttribute('aria-rowcount')))
      .toBeGreaterThan(400_000);
    await press(page, 'Pause');
    await expect(rowsOf(page, 'Calls').first()).toBeVisible();
    await calls.press('Home');
    await expect(titleOf(page)).toBeVisible();
    await calls.evaluate((each) => each.scrollTo({ top: each.scrollHeight / 2 }));
    const row = rowOf(page, 'Calls', 'SetSignal').nth(7);
    await row.click();
    const selected = calls.getByRole('row', { selected: true });
    const index = (await selected.getAttribute('aria-rowindex')) ?? '';
    for (let visits = 0; visits < 5; visits++) {
      await buttonOf(page, 'Console').click();
      await buttonOf(page, 'Calls').click();
      await expect(selected).toHaveAttribute('aria-rowindex', index);
      await expect.poll(() => isUncovered(selected)).toBe(true);
    }
  });

  test("does not show a new program's symbols under the old name", async ({ launch }) => {
    const page = await paused(await launch());
    await show(page, 'Modules');
    await rowOf(page, 'Loaded modules', 'living.hunk').click();
    await expect(gridOf(page, 'Symbols of living.hunk')).toBeVisible();
    await drop(page, 'other', readFileSync('assets/samples/living.hunk'));
    await expect(rowOf(page, 'Loaded modules', 'other')).toBeVisible();
    await expect(gridOf(page, 'Symbols of')).toBeHidden();
    await rowOf(page, 'Loaded modules', 'other').click();
    await expect(gridOf(page, 'Symbols of other')).toContainText('_startup');
  });

  test('keeps its drive after a launch, and a bad sector is checked', async ({
    launch,
    folder,
  }) => {
    const page = await ended(await launch(PROBE));
    for (const name of ['first', 'second']) {
      const image = join(folder, `${name}.adf`);
      writeFileSync(image, new VolumeWriter({ Note: { data: `on the ${name}` } }).bytes);
      await chooseIn(page, image, () => press(page, 'Open…'));
      await expect(rowOf(page, 'Drives', `${name}.adf`)).toHaveAttribute('aria-selected', 'true');
    }
    await launchLine(page, 'probe.hunk type DF1:Note');
    await expect(page.getByRole('log')).toContainText('on the second');

    await buttonOf(page, 'Bad sector…').click();
    for (const sector of ['12345678901234567890', '1760', '-1', '1e2', '']) {
      await page.getByLabel('Sector, counted').fill(sector);
      await page.keyboard.press('Enter');
      await expect(page.getByRole('dialog').getByRole('alert')).toHaveText(
        'A sector of this disk is a whole number from 0 to 1759.',
      );
    }
    await page.getByLabel('Sector, counted').fill('1759');
    await page.keyboard.press('Enter');
    await expect(rowOf(page, 'Drives', 'DF1')).toContainText('failing: 1759');
    await buttonOf(page, 'Eject').click();
    await expect(rowOf(page, 'Drives', '.adf')).toHaveText([/^DF0first\.adf/]);
  });
});

test('the other forms refuse 20 digits with their range @page', async ({ launch }) => {
  const page = await paused(await launch());
  await rowOf(page, 'Tasks', /^sensor/).click();
  for (const [button, range] of [
    ['Priority…', 'from -128 to 127'],
    ['Signal…', 'from $0 to $FFFFFFFF'],
  ] as const) {
    await buttonOf(page, button).click();
    await page.getByRole('dialog').getByRole('textbox').fill('12345678901234567890');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('dialog').getByRole('alert')).toContainText(range);
    await page.keyboard.press('Escape');
  }
  await buttonOf(page, 'Bytes').click();
  await page.getByLabel('Go to an address').fill('12345678901234567890');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText(
    'is neither a hexadecimal address nor a symbol',
  );
});
