/** Takes the pictures of the README and the manual. */
import { expect, type Page } from '@playwright/test';
import { openSample, show, test } from './fixtures';
import { buttonOf, inspectorOf, rowOf, rowsOf, titleOf } from './locators';
import { addNotes, clickAt, CLOSE_GADGET, notesShown, openNotes } from './notes-sample';
import { goToFault, unfold, variableOf } from './playlist-sample';

async function sized(page: Page, width = 1280, height = 780) {
  await page.setViewportSize({ width, height });
  return page;
}

async function take(page: Page, name: string) {
  await page.screenshot({ path: `docs/${name}.png`, animations: 'disabled' });
}

test('screen', async ({ launch }) => {
  const page = await openNotes(await sized(await launch()));
  await addNotes(page, 3);
  await clickAt(page, CLOSE_GADGET);
  await expect(inspectorOf(page)).toContainText('600 bytes in 3 blocks');
  await show(page, 'Screen');
  await buttonOf(page, 'Go back to').click();
  await buttonOf(page, 'Click 2 on "Add note"').click();
  await expect.poll(() => notesShown(page)).toBe(1);
  await take(page, 'screen');
});

test('leaks', async ({ launch }) => {
  const page = await sized(await launch(), 1280, 720);
  await openSample(page, 'leak-memory.hunk');
  await show(page, 'Leaks');
  await rowsOf(page, 'Leaks').first().click();
  await expect(titleOf(page)).toHaveText('leak-memory.c:5');
  await take(page, 'leaks');
});

test('tasks', async ({ launch }) => {
  const page = await sized(await launch(), 1440, 860);
  await rowOf(page, 'Tasks', 'archivist').first().click();
  await buttonOf(page, 'Calls').click();
  await expect(page.getByText(/^([6-9]|\d\d+)\.\d+ s emulated/)).toBeVisible();
  await take(page, 'tasks');
});

test('variables', async ({ launch }) => {
  const page = await goToFault(await sized(await launch(), 1440, 860));
  await unfold(page, 'list', 'first');
  await variableOf(page, 'playing').click();
  await page.keyboard.press('Enter');
  await expect(titleOf(page)).toContainText('Freed block');
  await take(page, 'variables');
});
