import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Locator, type Page } from '@playwright/test';
import { test } from './fixtures';
import { currentLineOf, goToFault, treeOf, unfold, variableOf, watch } from './playlist-sample';

async function expectNothingSerious(page: Page, shown: Locator, isFirst: boolean) {
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
    // Everything around these two parts is the same in every view.
    if (!isFirst) axe.include('main').include('aside');
    // Only contrast can differ between the themes.
    if (colorScheme === 'dark') axe.withRules('color-contrast');
    const serious = (await axe.analyze()).violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect.soft(serious, `${await shown.innerText()}, ${colorScheme}`).toEqual([]);
  }
}

test('axe finds nothing serious in any view, in either theme', async ({ launch }) => {
  test.slow();
  const page = await launch();
  await expect(page.getByRole('log')).toContainText(/\d/);
  await page.keyboard.press('F5');
  const panes = await page.getByRole('group', { name: 'Lower pane' }).getByRole('button').all();
  const views = await page.getByRole('navigation').getByRole('button').all();
  expect(views.length).toBeGreaterThan(20);
  for (const [index, view] of views.entries()) {
    await view.click();
    await panes[index]?.click();
    // The first row, if there is one, fills the inspector.
    const grid = page.locator('.view').getByRole('grid').first();
    if (await grid.isVisible()) await grid.press('Home');
    await expectNothingSerious(page, view, index === 0);
  }
});

test('axe finds nothing serious in the variables, or in a value under the pointer', async ({
  launch,
}) => {
  const page = await goToFault(await launch());
  await watch(page, 'nothing');
  await unfold(page, 'list', 'playing');
  await variableOf(page, 'playing').click();
  await currentLineOf(page).getByText('list', { exact: true }).hover();
  await expect(page.getByRole('tooltip')).toBeVisible();
  await expectNothingSerious(page, treeOf(page), true);
});
