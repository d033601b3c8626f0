/** Works the window of the sample `leak-button.hunk` in the Screen view. */
import { expect, type Page } from '@playwright/test';
import { press } from './fixtures';

/** These are pixels of the 640x256 Workbench screen, worked out from leak-button.c. */
export const ADD_NOTE = { x: 226, y: 77 };
export const CLOSE_GADGET = { x: 168, y: 55 };
const NOTE_ROWS = { x: 300, y: 72, width: 48, pitch: 10 };

export const screenOf = (page: Page) =>
  page.getByRole('application', { name: "The Amiga's screen" });

export async function moveTo(page: Page, { x, y }: { x: number; y: number }) {
  const box = await screenOf(page).boundingBox();
  if (!box) throw new Error('The screen is not shown');
  await page.mouse.move(
    box.x + ((x + 0.5) * box.width) / 640,
    box.y + ((y + 0.5) * box.height) / 256,
  );
}

export async function clickAt(page: Page, point: { x: number; y: number }) {
  await moveTo(page, point);
  await page.mouse.down();
  await page.mouse.up();
}

/** Counts the rows of the sample's list that have black pixels on the canvas. */
export function notesShown(page: Page) {
  return screenOf(page)
    .locator('canvas')
    .evaluate((canvas: HTMLCanvasElement, { x, y, width, pitch }) => {
      const [across, down] = [canvas.width / 640, canvas.height / 256];
      const context = canvas.getContext('2d');
      return [0, 1, 2, 3, 4, 5].filter((row) =>
        context
          ?.getImageData(x * across, (y + row * pitch) * down, width * across, 8 * down)
          .data.includes(0),
      ).length;
    }, NOTE_ROWS);
}

export async function openNotes(page: Page) {
  await press(page, 'Samples');
  await page.getByRole('button', { name: 'leak-button.hunk' }).click();
  await expect(page.getByRole('status')).toContainText('leak-button.hunk waits for its user');
  await expect(screenOf(page)).toBeVisible();
  return page;
}

export async function addNotes(page: Page, count: number) {
  for (let note = 1; note <= count; note++) {
    await clickAt(page, ADD_NOTE);
    await expect.poll(() => notesShown(page)).toBe(note);
  }
}
