/** Measures the Screen view from inside the page in Chromium, by what reaches its canvas. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Locator, Page } from '@playwright/test';
import { idleUse, inBrowser, spread } from './in-browser';
import { PROGRAMS } from './processes';
import { median, type Suite } from './suite';
import type { Table } from './table';

const WAITING_PROGRAM = 'assets/samples/leak-button.hunk';
const WARM_UP_MILLISECONDS = 3000;
const COUNT_MILLISECONDS = 2000;
const CLICKS_PER_RUN = 6;
const PAUSE_MILLISECONDS = 200;

async function canvasOf(page: Page): Promise<Locator> {
  const canvas = page.getByRole('application').locator('canvas');
  await canvas.waitFor();
  return canvas;
}

/** Counts the animation frames in which the guest's screen was painted, which is when it changed. */
function framesPerSecond(canvas: Locator): Promise<number> {
  return canvas.evaluate(async (element: HTMLCanvasElement, duration) => {
    const context = element.getContext('2d') as CanvasRenderingContext2D;
    const drawImage = context.drawImage.bind(context);
    let [paints, frames] = [0, 0];
    context.drawImage = (...args: unknown[]) => {
      paints++;
      Reflect.apply(drawImage, context, args);
    };
    const started = performance.now();
    while (performance.now() < started + duration) {
      await new Promise(requestAnimationFrame);
      if (paints > 0) frames++;
      paints = 0;
    }
    context.drawImage = drawImage;
    return (frames * 1000) / (performance.now() - started);
  }, COUNT_MILLISECONDS);
}

/** Returns the milliseconds from a press until the animation frame in which the corner has changed. */
async function timeClick(page: Page, canvas: Locator): Promise<number> {
  const watch = await canvas.evaluateHandle((element: HTMLCanvasElement) => {
    const context = element.getContext('2d') as CanvasRenderingContext2D;
    const before = context.getImageData(1, 1, 1, 1).data.join();
    const pressed = new Promise<Event>((resolve) =>
      addEventListener('pointerdown', resolve, { once: true, capture: true }),
    );
    return {
      answered: pressed.then(async ({ timeStamp }) => {
        do await new Promise(requestAnimationFrame);
        while (context.getImageData(1, 1, 1, 1).data.join() === before);
        return performance.now() - timeStamp;
      }),
    };
  });
  await page.mouse.down();
  const time = await watch.evaluate(({ answered }) => answered);
  await page.mouse.up();
  return time;
}

async function measureRedraws(page: Page, runs: number): Promise<Table> {
  const canvas = await canvasOf(page);
  await canvas.hover();
  await sleep(WARM_UP_MILLISECONDS);
  const [rates, clicks]: [number[], number[]] = [[], []];
  for (let run = 0; run < runs; run++) rates.push(await framesPerSecond(canvas));
  for (let click = 0; click < runs * CLICKS_PER_RUN; click++) {
    await sleep(PAUSE_MILLISECONDS + click * 7);
    clicks.push(await timeClick(page, canvas));
  }
  return [
    ['The Screen view', 'Result'],
    ['640x256 in 16 colours, redrawn without pause', `${median(rates).toFixed(0)} frames a second`],
    ['From a click to its answer, meanwhile', spread(clicks)],
  ];
}

export const screenSuite: Suite = {
  name: 'screen',
  measure: async ({ runs }) => [
    ...(await inBrowser(`${PROGRAMS}/redraw.hunk`, (page) => measureRedraws(page, runs))),
    await inBrowser(WAITING_PROGRAM, async (page, browser) => {
      await canvasOf(page);
      return ['CPU use while a window waits for its user', await idleUse(browser)];
    }),
  ],
};
