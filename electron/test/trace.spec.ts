import { readFileSync } from 'node:fs';
import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';
import { LEAK_SAMPLE, show, test } from './fixtures';

async function expectAccessible(page: Page) {
  // Electron shows the same page, and axe is slow there.
  if (test.info().project.name !== 'chromium') return;
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().include('main').analyze();
    expect(violations.map(({ id, nodes }) => [id, nodes[0]?.html])).toEqual([]);
  }
}

test('filter the trace to failures, go to one, and profile up to there @page', async ({
  launch,
}) => {
  const page = await launch('core/test/tools/calls.hunk');
  await expect(page.getByRole('status')).toContainText('exited');
  await page.getByRole('button', { name: 'Calls', exact: true }).click();
  const trace = page.getByRole('region', { name: 'Calls table' });
  const rows = trace.getByRole('rowgroup').getByRole('row');
  await trace.getByLabel('Failures only').check();
  // The library is looked for in three places, and each look is a packet that fails.
  const packet = /ACTION_FINDINPUT/;
  await expect(rows).toHaveText([
    /AllocMem/,
    /OpenLibrary/,
    packet,
    packet,
    packet,
    /Open"RAM/,
    packet,
    /FindPort/,
  ]);
  await trace.getByLabel('Library or function').selectOption('dos.library');
  await expect(rows).toHaveText([/Open"RAM:missing", MODE_OLDFILE.*OBJECT_NOT_FOUND.*calls\.c:28/]);

  await rows.click();
  await expect(page.getByRole('complementary')).toContainText('NULL, ERROR_OBJECT_NOT_FOUND');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('contentinfo')).toContainText('dos.library/Open');
  await expect(rows).toHaveClass(/later/);

  await show(page, 'Profile');
  await page.getByRole('button', { name: 'Profile the program' }).click();
  const functions = page.getByRole('grid', { name: 'Profile' });
  await expect(functions).toContainText('AllocVec');
  await expect(functions).not.toContainText('Write');
  await expectAccessible(page);
  // Electron asks where to save with a dialog of its own.
  if (test.info().project.name !== 'chromium') return;
  const saving = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Callgrind…' }).click();
  expect(readFileSync(await (await saving).path(), 'utf8')).toMatch(/^c?fn=\(\d+\) _main$/m);
});

test('find a block on the map, and the last write to one of its bytes @page', async ({
  launch,
}) => {
  const page = await launch(LEAK_SAMPLE);
  await expect(page.getByRole('status')).toContainText('exited');
  const inspector = page.getByRole('complementary');
  await show(page, 'Memory');
  await page.getByRole('button', { name: 'Map', exact: true }).click();
  await expect(page.getByRole('list', { name: 'Legend' })).toContainText('leak-memory.hunk');
  await page.getByRole('application').click({ position: { x: 150, y: 3 } });
  await expect(inspector.getByRole('heading', { level: 3 })).toContainText(/lock at \$08/);
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Allocations', exact: true }).click();
  await expect(page.getByRole('row', { selected: true })).toBeInViewport();
  await page.getByRole('searchbox').fill('leak-memory.c:5');
  await expect(page.getByRole('rowgroup').getByRole('row')).toHaveCount(3);
  await page.getByRole('rowgroup').getByRole('row').first().dblclick();
  const bytes = page.getByRole('region', { name: 'Bytes' });
  await expect(bytes).toContainText('offset 0 of its block');
  await bytes.getByRole('grid').press('ArrowLeft');
  await expect(bytes.getByRole('gridcell', { selected: true })).toHaveText('DB');
  await expect(bytes).toContainText('wall, 1 byte before its block');
  await expectAccessible(page);

  await bytes.getByRole('textbox').fill('4');
  await page.keyboard.press('Enter');
  await expect(bytes).toContainText('$00000004 in use');
  await bytes.getByRole('button', { name: 'Watch' }).click();
  await inspector.getByRole('button', { name: 'Bytes' }).click();
  await bytes.getByRole('button', { name: 'Go to last write' }).click();
  await expect(page.getByRole('status')).toContainText('went back to the last write');
  await expect(page.getByRole('main')).toContainText('a write to 1 byte at $00000004');
});
