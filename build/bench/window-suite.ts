/**
 * Measures how quickly the window answers in a very large run, from inside the page in Chromium.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, Page } from '@playwright/test';
import { idleUse, inBrowser, spread } from './in-browser';
import { PROGRAMS } from './processes';
import { BenchError, type Suite } from './suite';
import type { Table } from './table';

const INSTRUCTIONS = 100_000_000;
const CALLS = 1_000_000;
const BLOCKS = 100_000;
const TRIALS_PER_RUN = 4;
/** A person looks at the window for this long before the next key. */
const REACTION_MILLISECONDS = 500;
const SCROLL_MILLISECONDS = 2000;
const SCROLL_PIXELS_PER_FRAME = 60;

async function numberIn(page: Page, text: RegExp): Promise<number> {
  return Number((await page.getByText(text).innerText()).replace(/\D/g, ''));
}

async function rowCount(page: Page, table: string): Promise<number> {
  return Number(await page.getByRole('grid', { name: table }).getAttribute('aria-rowcount')) - 1;
}

/** Returns the milliseconds from a key press until an element has a text in it. */
function timeKey(
  page: Page,
  key: { key: string; shiftKey?: boolean },
  selector: string,
  text: string,
): Promise<number> {
  return page.evaluate(
    (plan) =>
      new Promise<number>((resolve) => {
        const element = document.querySelector(plan.selector) as Element;
        const started = performance.now();
        const observer = new MutationObserver(() => {
          if (!element.textContent.includes(plan.text)) return;
          observer.disconnect();
          resolve(performance.now() - started);
        });
        observer.observe(element, { characterData: true, childList: true, subtree: true });
        window.dispatchEvent(new KeyboardEvent('keydown', plan.key));
      }),
    { key, selector, text },
  );
}

/** Counts only the frames that have a row at the middle of the table. */
function framesPerSecond(page: Page, table: string): Promise<number> {
  return page.getByRole('grid', { name: table }).evaluate(
    async (grid, [duration, pixels]) => {
      const { left, top, height } = grid.getBoundingClientRect();
      grid.scrollTop = grid.scrollHeight / 2;
      let frames = 0;
      for (const end = performance.now() + duration; performance.now() < end;) {
        await new Promise(requestAnimationFrame);
        if (document.elementFromPoint(left + 20, top + height / 2)?.closest('.row')) frames++;
        grid.scrollTop += pixels;
      }
      return (frames * 1000) / duration;
    },
    [SCROLL_MILLISECONDS, SCROLL_PIXELS_PER_FRAME] as const,
  );
}

async function measureIn(page: Page, browser: Browser, runs: number): Promise<Table> {
  await page.getByRole('navigation').getByRole('button', { name: 'Memory' }).click();
  await page.getByRole('button', { name: 'Calls', exact: true }).click();
  const position = (): Promise<number> => numberIn(page, /^Instruction [\d,]+$/);
  while ((await position()) < INSTRUCTIONS || (await rowCount(page, 'Calls')) < CALLS)
    await sleep(200);
  if ((await rowCount(page, 'Allocations')) < BLOCKS)
    throw new BenchError('too few blocks are live');

  const [pauses, steps]: [number[], number[]] = [[], []];
  for (let trial = 0; trial < runs * TRIALS_PER_RUN; trial++) {
    if (trial > 0) await page.getByRole('button', { name: 'Run', exact: true }).click();
    await page.getByRole('button', { name: 'Pause' }).waitFor();
    await sleep(REACTION_MILLISECONDS + trial * 7);
    pauses.push(await timeKey(page, { key: 'F5' }, '.toolbar .primary', 'Run'));
    await sleep(REACTION_MILLISECONDS);
    const before = `Instruction ${((await position()) - 1).toLocaleString('en')}`;
    steps.push(await timeKey(page, { key: 'F7', shiftKey: true }, '.status-bar', before));
  }
  const scrolling = async (table: string): Promise<string[]> => [
    `Scrolling ${(await rowCount(page, table)).toLocaleString('en')} rows of ${table}`,
    `${(await framesPerSecond(page, table)).toFixed(0)} frames a second`,
  ];
  return [
    [`After ${(await position()).toLocaleString('en')} instructions`, 'Result'],
    ['Pause', spread(pauses)],
    ['A step back', spread(steps)],
    await scrolling('Allocations'),
    await scrolling('Calls'),
    ['CPU use while paused', await idleUse(browser)],
  ];
}

export const windowSuite: Suite = {
  name: 'window',
  measure: ({ runs }) =>
    inBrowser(`${PROGRAMS}/crowd.hunk`, (page, browser) => measureIn(page, browser, runs)),
};
