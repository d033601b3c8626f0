/** The values that are expected are worked out from playlist.c. */
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { piecesOf } from '../../renderer/src/views/debugger/hover/expressions';
import { killEngine, openSample, press, saveIn, show, test } from './fixtures';
import { buttonOf, inspectorOf, titleOf } from './locators';
import {
  currentLineOf,
  goToFault,
  sourceOf,
  treeOf,
  unfold,
  variableOf,
  watch,
} from './playlist-sample';

test('at a use after free, a pointer leads to its block and to its last write', async ({
  launch,
}) => {
  const page = await goToFault(await launch());
  await expect(variableOf(page, 'played')).toContainText('30');
  await expect(variableOf(page, 'length')).toContainText('never written');
  await unfold(page, 'list', 'playing');
  await expect(variableOf(page, 'name')).toContainText('"Demo night"');
  await expect(variableOf(page, 'seconds')).toContainText('freed');

  await variableOf(page, 'playing').click();
  const details = page.getByRole('group', { name: 'Details of playing' });
  await details.getByRole('button', { name: /playlist\.c:24/ }).click();
  await expect(titleOf(page)).toContainText('Freed block');
  await expect(inspectorOf(page).getByRole('heading', { name: /struct Song/ })).toBeVisible();
  await buttonOf(page, 'Go to its last write').click();
  await expect(currentLineOf(page)).toContainText('list.playing = addSong');
});

test('the keys alone choose a frame, page through an array and edit the watch list @page', async ({
  launch,
}) => {
  const page = await goToFault(await launch());
  const selected = treeOf(page).getByRole('treeitem', { selected: true });
  async function keys(...names: string[]) {
    for (const name of names) await treeOf(page).press(name);
  }
  await page
    .getByRole('group', { name: 'Task state' })
    .getByRole('button', { name: /^main/ })
    .press('Enter');
  await expect(variableOf(page, 'list')).toContainText('"Demo night"');
  await expect(variableOf(page, 'played')).toBeHidden();

  await watch(page, 'volumes');
  await keys('Home', 'ArrowDown', 'ArrowRight');
  await expect(variableOf(page, '[200 … 255]')).toBeVisible();
  await keys('ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowRight');
  await expect(variableOf(page, '[255]')).toContainText('63');
  await keys('ArrowRight', 'ArrowLeft');
  await expect(selected).toContainText('[200 … 255]');

  await keys('Home', 'ArrowDown', 'F2');
  await page.keyboard.type('[100] + list.count\n');
  await expect(variableOf(page, 'volumes[100] + list.count').locator('.value-text')).toHaveText(
    '27',
  );
  await buttonOf(page, 'Hex').press('Enter');
  await expect(variableOf(page, 'volumes[100] + list.count')).toContainText(/1B/i);
  await keys('Home', 'ArrowDown', 'Delete');
  await expect(variableOf(page, 'Watch list')).toBeHidden();
});

test('the source gives values to the mouse and the keys @page', async ({ launch }) => {
  const page = await goToFault(await launch());
  const tooltip = page.getByRole('tooltip');
  await currentLineOf(page).getByText('playing', { exact: true }).hover();
  await expect(tooltip).toContainText(/^list->playing = .*playlist\.c:24/);
  await page.mouse.move(0, 0);
  await expect(tooltip).toBeHidden();

  await sourceOf(page).press('ArrowDown');
  await sourceOf(page).press('ArrowLeft');
  await expect(tooltip).toContainText('played = 30');
  await sourceOf(page).press('Enter');
  await expect(variableOf(page, 'played')).toHaveCount(2);
});

test('a condition in C stops once, a step marks what it changed, and a read stops @page', async ({
  launch,
}) => {
  const page = await launch();
  await openSample(page, 'playlist.elf');
  await buttonOf(page, 'Breakpoints').click();
  await page.getByLabel('Place of a new breakpoint').fill('playlist.c:33');
  await page.getByLabel('Its condition').fill('song->genre == TECHNO && list->count > 1');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Condition at playlist.c:33')).toBeVisible();
  await page.keyboard.press('Control+r');
  await expect(variableOf(page, 'title')).toContainText('"Blitter Rush"');

  await watch(page, 'totalSeconds');
  const total = variableOf(page, 'totalSeconds').first();
  await expect(total).toContainText('240');
  await press(page, 'Over');
  await expect(total).toContainText('425');
  await expect(total).toHaveAccessibleDescription('changed from 240');
  await expect(treeOf(page).locator('.changed').filter({ hasNotText: 'totalSeconds' })).toHaveCount(
    0,
  );

  await watch(page, 'song->seconds');
  await variableOf(page, 'song->seconds').click();
  await buttonOf(page, 'Stop at').click();
  await buttonOf(page, 'Reads').click();
  await expect(page.locator('.breakpoints li')).toHaveCount(2);
  await press(page, 'Run');
  await expect(currentLineOf(page)).toContainText('totalSeconds -= song->seconds');
});

test('the watch list outlasts the engine, and is saved with the project', async ({
  launch,
  folder,
}) => {
  let page = await goToFault(await launch());
  await watch(page, 'list->count');
  await expect(variableOf(page, 'list->count')).toContainText('2');
  await killEngine(page);
  await expect(page.getByRole('alert')).toContainText('has been restarted');
  await expect(page.getByRole('status')).toContainText('exited');
  const project = join(folder, 'songs.execscope');
  await saveIn(page, project, () => page.keyboard.press('Control+S'));

  page = await launch(project);
  await expect(page).toHaveTitle(/songs\.execscope/);
  await show(page, 'Debugger');
  await expect(variableOf(page, 'list->count')).toBeVisible();
});

test('a line of C is cut into the expressions that can be pointed at @page', () => {
  const cases = {
    'x = list->first->next;': ['x', 'list', 'list->first', 'list->first->next'],
    'a[i + 1].b': ['a', 'i', 'a[i + 1]', 'a[i + 1].b'],
    'return ((struct Node *)p)->succ;': ['p', '((struct Node *)p)->succ'],
    'if (find(name)->size) f("a \\" b", \'c\', 0x1F); /* d */ // e': ['name'],
    '  ]x).y': ['x'],
  };
  for (const [line, expressions] of Object.entries(cases)) {
    const pieces = piecesOf(line);
    expect(pieces.flatMap(({ expression }) => expression ?? [])).toEqual(expressions);
    expect(pieces.map(({ text }) => text).join('')).toBe(line);
  }
});
