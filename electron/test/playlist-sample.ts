/** Debugs the sample `playlist.elf`, and finds the parts of the Variables pane. */
import { expect, type Page } from '@playwright/test';
import { openSample, show } from './fixtures';
import { inspectorOf } from './locators';

export const treeOf = (page: Page) => page.getByRole('tree', { name: 'Variables' });
export const variableOf = (page: Page, name: string) =>
  treeOf(page)
    .getByRole('treeitem')
    .filter({ has: page.locator('.name').getByText(name, { exact: true }) });
export const sourceOf = (page: Page) => page.getByRole('listbox', { name: 'Source' });
export const currentLineOf = (page: Page) => sourceOf(page).locator('[aria-current]');

/** Goes to just before the read of the freed song. */
export async function goToFault(page: Page) {
  await openSample(page, 'playlist.elf');
  await inspectorOf(page).getByRole('button', { name: 'Go there' }).first().click();
  await show(page, 'Debugger');
  await expect(currentLineOf(page)).toContainText('length = list->playing->seconds');
  return page;
}

export async function unfold(page: Page, ...names: string[]) {
  for (const name of names) {
    const row = variableOf(page, name).first();
    await row.locator('.twisty').click();
    await expect(row).toHaveAttribute('aria-expanded', 'true');
  }
}

export async function watch(page: Page, expression: string) {
  await page.getByLabel('Watch an expression').fill(expression);
  await page.keyboard.press('Enter');
  await expect(variableOf(page, expression).first()).toBeVisible();
}
