/** Measures what a user can really see of the page. */
import { expect, type Locator } from '@playwright/test';

export async function boxOf(locator: Locator) {
  await expect(locator).toBeVisible();
  const box = await locator.boundingBox();
  if (!box) throw new Error('It is not on the page');
  return { ...box, right: box.x + box.width, bottom: box.y + box.height };
}

/** Says whether an element's top and bottom are both on screen, with nothing in front of them. */
export function isUncovered(locator: Locator): Promise<boolean> {
  return locator.evaluate((element) => {
    const { left, top, bottom } = element.getBoundingClientRect();
    return [top + 2, bottom - 2].every((y) =>
      element.contains(document.elementFromPoint(left + 12, y)),
    );
  });
}

/** Returns the texts in a table that do not fit their cells, or whose rows run into the next. */
export function cutTexts(table: Locator): Promise<string[]> {
  return table.evaluate((element) =>
    [...element.querySelectorAll<HTMLElement>('[role=gridcell]')]
      .filter((cell) => {
        const next =
          cell.parentElement?.nextElementSibling?.getBoundingClientRect().top ?? Infinity;
        return (
          cell.scrollWidth > cell.clientWidth ||
          cell.scrollHeight > cell.clientHeight + 1 ||
          cell.getBoundingClientRect().bottom > next + 1
        );
      })
      .map((cell) => cell.innerText),
  );
}

/** Clicks without scrolling first, as a user does. Returns where the row was. */
export async function clickInPlace(row: Locator) {
  const box = await boxOf(row);
  await row.page().mouse.click(box.x + 60, box.y + 10);
  await expect(row).toHaveAttribute('aria-selected', 'true');
  return box;
}
