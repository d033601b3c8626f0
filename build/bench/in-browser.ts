import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { type Browser, chromium, type Page } from '@playwright/test';
import { setTimeout as sleep } from 'node:timers/promises';
import { findBrowser } from '../find-browser';
import { COMMAND } from './processes';
import { BenchError, median } from './suite';

const IDLE_SECONDS = 5;

/** Opens the app with a program in Chromium, for as long as `measure` takes. */
export async function inBrowser<Result>(
  program: string,
  measure: (page: Page, browser: Browser) => Promise<Result>,
): Promise<Result> {
  const executablePath = findBrowser();
  if (!executablePath) throw new BenchError('measuring the app needs Chromium or Chrome');
  const browser = await chromium.launch({ executablePath });
  const server = spawn(process.execPath, [COMMAND, '--web', program]);
  try {
    for await (const line of createInterface(server.stderr)) {
      const url = /http:\S+/.exec(line)?.[0];
      if (!url) continue;
      const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
      await page.goto(url);
      return await measure(page, browser);
    }
    throw new BenchError('the app did not start');
  } finally {
    server.kill();
    await browser.close();
  }
}

/** Gives the share of one core that the page's process uses. The engine's worker is in it. */
export async function idleUse(browser: Browser): Promise<string> {
  const session = await browser.newBrowserCDPSession();
  const used = async (): Promise<number> =>
    (await session.send('SystemInfo.getProcessInfo')).processInfo
      .filter(({ type }) => type === 'renderer')
      .reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  // The garbage collector tidies up for a while after a run.
  await sleep(4 * IDLE_SECONDS * 1000);
  const before = await used();
  await sleep(IDLE_SECONDS * 1000);
  return `${((100 * ((await used()) - before)) / IDLE_SECONDS).toFixed(1)}% of a core`;
}

export function spread(times: readonly number[]): string {
  return `${median(times).toFixed(0)} ms (at worst ${Math.max(...times).toFixed(0)})`;
}
