import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { keystrokesFor } from '../../core/src/os/libraries/keymap/typing';
import { translateKey } from '../../renderer/src/views/screen/raw-keys';
import { saveIn, show, test } from './fixtures';
import { buttonOf, inspectorOf, rowOf, rowsOf, titleOf } from './locators';
import {
  ADD_NOTE,
  addNotes,
  clickAt,
  CLOSE_GADGET,
  moveTo,
  notesShown,
  openNotes,
  screenOf,
} from './notes-sample';

const LEAKING_LINE = 'leak-button.c:15';

test('three clicks on a button leak at its line, and the user goes back to the second', async ({
  launch,
}) => {
  const page = await openNotes(await launch());
  await addNotes(page, 3);
  await clickAt(page, CLOSE_GADGET);

  await expect(rowsOf(page, 'Findings')).toHaveCount(1);
  const leak = rowOf(page, 'Findings', '600 bytes in 3 blocks from AllocVec');
  await expect(leak).toContainText(LEAKING_LINE);
  await expect(inspectorOf(page).locator('.culprit')).toContainText('AllocVec(NOTE_SIZE');
  await expect(inspectorOf(page).getByRole('img', { name: /^The screen/ })).toBeVisible();

  await show(page, 'Screen');
  await buttonOf(page, 'Go back to').click();
  await buttonOf(page, 'Click 2 on "Add note"').click();
  await expect.poll(() => notesShown(page)).toBe(1);

  // Neither a move nor a click that the user takes back loses the future.
  await moveTo(page, CLOSE_GADGET);
  await clickAt(page, ADD_NOTE);
  await page.getByRole('dialog', { name: 'Start a new future?' }).press('Escape');
  await buttonOf(page, 'Go back to').click();
  await buttonOf(page, 'Click 4 on the close gadget').click();
  await expect.poll(() => notesShown(page)).toBe(3);
});

test('the settings give the screen another size, shown with square pixels', async ({ launch }) => {
  const page = await openNotes(await launch());
  await page.keyboard.press('Control+,');
  const setting = page.getByRole('dialog').getByLabel('Screen');
  await setting.fill('800x600x9');
  await buttonOf(page, 'Apply and reboot').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('from 1 to 8 planes');
  await setting.fill('800x600x4');
  await buttonOf(page, 'Apply and reboot').click();
  const shape = async () => {
    const box = await screenOf(page).boundingBox();
    return box ? box.width / box.height : 0;
  };
  await expect.poll(shape).toBeCloseTo(800 / 600, 1);
});

test('the screen takes the keyboard only until F12, and has menus @page', async ({ launch }) => {
  const page = await openNotes(await launch());
  const status = page.getByRole('status');
  await screenOf(page).press('Enter');
  await page.keyboard.press('F5');
  await page.keyboard.down('Shift');
  await page.keyboard.press('F12');
  await page.keyboard.up('Shift');
  await expect(status).toContainText('waits for its user');
  await page.keyboard.press('F5');
  await expect(status).toContainText('is paused');
  await page.keyboard.press('F5');
  await page.keyboard.press('Tab');
  await expect(screenOf(page)).not.toBeFocused();

  await screenOf(page).press('Enter');
  await page.keyboard.press('ControlRight+q');
  await expect(status).toContainText('exited');

  await page.keyboard.press('F12');
  await page.keyboard.press('Control+r');
  await expect(status).toContainText('waits for its user');
  await moveTo(page, { x: 20, y: 4 });
  await page.mouse.down({ button: 'right' });
  await moveTo(page, { x: 22, y: 5 });
  await moveTo(page, { x: 22, y: 17 });
  await page.mouse.up({ button: 'right' });
  await expect(status).toContainText('exited');
});

test('pointing finds the line that made a gadget, and the lists have the window @page', async ({
  launch,
}) => {
  const page = await openNotes(await launch());
  await buttonOf(page, 'Point').click();
  await clickAt(page, ADD_NOTE);
  await expect(titleOf(page)).toHaveText('Add note');
  await expect(inspectorOf(page).locator('.culprit').first()).toContainText('last, &add');
  expect(await notesShown(page)).toBe(0);

  await show(page, 'Windows');
  await rowOf(page, 'Windows', 'Notes').click();
  await expect(inspectorOf(page).locator('.culprit')).toContainText('OpenWindowTagList');
  await buttonOf(page, 'Ask to close').click();
  await expect(page.getByRole('status')).toContainText('exited');
});

test('clicks are saved as an events file that replays, and Explore finds what grows @page', async ({
  launch,
  folder,
}) => {
  const page = await openNotes(await launch());
  await addNotes(page, 2);
  const path = join(folder, 'notes.events');
  await saveIn(page, path, () => buttonOf(page, 'Save events…').click());
  expect(readFileSync(path, 'utf8').match(/click "Add note"/g)).toHaveLength(2);
  const replay = ['dist/execscope.cjs', 'run', '--events', path, 'assets/samples/leak-button.hunk'];
  expect(spawnSync(process.execPath, replay, { encoding: 'utf8' }).stderr).toContain(
    '400 bytes in 2 blocks',
  );

  await buttonOf(page, 'Explore').click();
  await expect(rowOf(page, 'Findings', 'growth')).toContainText(LEAKING_LINE);
});

test("the page's table of keys agrees with keymap.library @page", () => {
  for (let character = 0x21; character < 0x7f; character++) {
    const key = String.fromCharCode(character);
    const down =
      keystrokesFor(key)?.flatMap((each) =>
        each.kind === 'key' && each.isDown ? each.code : [],
      ) ?? [];
    const shiftKey = down.length > 1;
    expect(translateKey({ code: '', key, shiftKey }), key).toBe(down.at(-1));
    // Another layout may have the character on the other side of Shift.
    if (!/[a-z]/.test(key)) expect(translateKey({ code: '', key, shiftKey: !shiftKey })).toBe(key);
  }
});
