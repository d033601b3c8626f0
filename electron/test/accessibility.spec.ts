import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, type Page } from '@playwright/test';
import type Axe from 'axe-core';
import { test } from './fixtures';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

async function seriousIssues(page: Page) {
  const { violations } = await page.evaluate(() =>
    (window as unknown as { axe: typeof Axe }).axe.run({ resultTypes: ['violations'] }),
  );
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing serious in any view in the ${colorScheme} theme`, async ({ launch }) => {
    test.slow();
    const page = await launch();
    await page.emulateMedia({ colorScheme });
    await page.evaluate(AXE);
    await expect(page.getByRole('log')).toContainText(/\d/);
    await page.keyboard.press('F5');
    const panes = await page.getByRole('group', { name: 'Lower pane' }).getByRole('button').all();
    const views = await page.getByRole('navigation').getByRole('button').all();
    expect(views.length).toBeGreaterThan(15);
    for (const [index, view] of views.entries()) {
      await view.click();
      await panes[index]?.click();
      // The first row, if there is one, fills the inspector.
      await page
        .locator('.view')
        .getByRole('grid')
        .or(page.getByRole('listbox'))
        .first()
        .press('Home');
      expect.soft(await seriousIssues(page), await view.innerText()).toEqual([]);
    }
  });
}
