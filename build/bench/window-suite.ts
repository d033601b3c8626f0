/**
 * Measures how quickly the window answers in a very large run, from inside the page in Chromium.
 */
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Browser, chromium, type Page } from '@playwright/test';
import { findBrowser } from '../find-browser';
import { COMMAND, PROGRAMS } from './processes';
import { BenchError, median, type Suite } from './suite';
import type { Table } from './table';

const INSTRUCTIONS = 100_000_000;
const CALLS = 1_000_000;
const BLOCKS = 100_000;
const TRIALS_PER_RUN = 4;
/** A person looks at the window for this long before the next key. */
const REACTION_MILLISECONDS = 500;
const SCROLL_MILLISECONDS = 2000;
const SCROLL_PIXELS_PER_FRAME = 60;
const IDLE_SECONDS = 5;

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

/** Returns the share of one core that the page's process uses. The engine's worker is in it. */
async function idleShare(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const used = async (): Promise<number> =>
    (await session.send('SystemInfo.getProcessInfo')).processInfo
      .filter(({ type }) => type === 'renderer')
      .reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  // The garbage collector tidies up for a while after a run.
  await sleep(4 * IDLE_SECONDS * 1000);
  const before = await used();
  await sleep(IDLE_SECONDS * 1000);
  return ((await used()) - before) / IDLE_SECONDS;
}

function spread(times: readonly number[]): string {
  return `${median(times).toFixed(0)} ms (at worst ${Math.max(...times).toFixed(0)})`;
}

async function measureIn(browser: Browser, url: string, runs: number): Promise<Table> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.goto(url);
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
    ['CPU use while paused', `${(100 * (await idleShare(browser))).toFixed(1)}% of a core`],
  ];
}

export const windowSuite: Suite = {
  name: 'window',
  measure: async ({ runs }) => {
    const executablePath = findBrowser();
    if (!executablePath) throw new BenchError('the window suite needs Chromium or Chrome');
    const browser = await chromium.launch({ executablePath });
    const server = spawn(process.execPath, [COMMAND, '--web', `${PROGRAMS}/crowd.hunk`]);
    try {
      for await (const line of createInterface(server.stderr)) {
        const url = /http:\S+/.exec(line)?.[0];
        if (url) return await measureIn(browser, url, runs);
      }
      throw new BenchError('the app did not start');
    } finally {
      server.kill();
      await browser.close();
    }
  },
};
