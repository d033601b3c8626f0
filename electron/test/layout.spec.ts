/** Tests how the window uses its room at 1280x720. */
import { expect } from '@playwright/test';
import { drop, ended, launchLine, LEAK_SAMPLE, paused, press, PROBE, show, test } from './fixtures';
import { boxOf, clickInPlace, cutTexts, isUncovered } from './geometry';
import { buttonOf, gridOf, inspectorOf, rowOf, rowsOf, titleOf } from './locators';

const WIDTH = 1280;
const LEFT_INSTALLED = 'core/test/programs/faults/left-installed.hunk';

test.describe('panes @page', () => {
  test('empty ones collapse, and come back at the sizes that were stored', async ({ launch }) => {
    const page = await launch(LEAK_SAMPLE);
    // These sizes are in the form in which version 0.1.0 stores them.
    const sizes = { across: { middle: 60, inspector: 40 }, down: { view: 50, lower: 50 } };
    await page.evaluate(
      (text) => localStorage.setItem('preferences', text),
      JSON.stringify({ version: 1, ...sizes }),
    );
    await page.reload();
    await ended(page);
    const [view, lower, main] = [
      page.locator('.view'),
      page.locator('.lower'),
      page.getByRole('main'),
    ];
    const room = WIDTH - (await boxOf(main)).x;
    expect((await boxOf(inspectorOf(page))).width / room).toBeCloseTo(0.4, 2);

    await buttonOf(page, 'Clear the selection').click();
    expect((await boxOf(view)).right).toBeCloseTo(WIDTH, -0.5);
    const { height, bottom } = await boxOf(main);
    expect((await boxOf(view)).height / height).toBeGreaterThan(0.78);
    expect((await boxOf(lower)).bottom).toBeCloseTo(bottom, 0);
    expect(await isUncovered(page.locator('#command-line'))).toBe(true);
    const tab = await boxOf(buttonOf(page, 'Console'));

    await drop(page, 'assets/samples/clean.hunk');
    await expect(page.getByRole('log')).toContainText('Nothing leaks');
    await expect.poll(async () => (await boxOf(lower)).height / height).toBeCloseTo(0.5, 2);
    expect((await boxOf(buttonOf(page, 'Console'))).y).toBeCloseTo(tab.y, 0);
    const stored = async () =>
      JSON.parse(
        await page.evaluate(() => localStorage.getItem('preferences') ?? ''),
      ) as typeof sizes;
    expect(await stored()).toMatchObject(sizes);

    const { x, y } = await boxOf(page.getByRole('separator', { name: 'Resize the lower pane' }));
    await page.mouse.move(x + 200, y);
    await page.mouse.down();
    await page.mouse.move(x + 200, y + height / 5, { steps: 3 });
    await page.mouse.up();
    await expect.poll(async () => (await stored()).down.lower).toBeCloseTo(30, -0.5);
  });

  test('a row stays under the pointer when the inspector makes the text wrap', async ({
    launch,
  }) => {
    const page = await ended(await launch(LEFT_INSTALLED));
    await buttonOf(page, 'Clear the selection').click();
    const row = rowOf(page, 'Findings', 'A patch on vector');
    const before = await clickInPlace(row);
    await expect(titleOf(page)).toHaveText('left-installed');
    const after = await boxOf(row);
    expect(after.height).toBeGreaterThan(before.height);
    expect(after.y).toBeCloseTo(before.y, 0);
    await page.mouse.wheel(0, -500);
    await expect.poll(() => isUncovered(rowsOf(page, 'Findings').first())).toBe(true);
  });

  test('a double click counts for its row, although the inspector opens under it', async ({
    launch,
  }) => {
    const page = await ended(await launch(LEAK_SAMPLE));
    await buttonOf(page, 'Clear the selection').click();
    await show(page, 'Memory');
    const { y } = await boxOf(rowsOf(page, 'Allocations').first());
    await page.mouse.dblclick(WIDTH - 100, y + 10);
    await expect(page.getByRole('region', { name: 'Bytes' })).toContainText(
      'offset 0 of its block',
    );
  });

  test('the memory map stays as it is when a block is clicked', async ({ launch }) => {
    const page = await ended(await launch(LEAK_SAMPLE));
    await buttonOf(page, 'Clear the selection').click();
    await show(page, 'Memory');
    await buttonOf(page, 'Map').click();
    const map = page.getByRole('application');
    const before = await boxOf(map);
    await map.click({ position: { x: 150, y: 3 } });
    await expect(titleOf(page)).toContainText('lock at');
    expect(await boxOf(map)).toEqual(before);
  });

  test('a function table does not cover the row that was clicked', async ({ launch }) => {
    const page = await ended(await launch(LEAK_SAMPLE));
    await show(page, 'Libraries');
    const middle = rowOf(page, 'Libraries', 'utility.library');
    const before = await clickInPlace(middle);
    await expect(gridOf(page, 'Functions of utility')).toContainText('FindTagItem');
    expect((await boxOf(middle)).y).toBe(before.y);
    expect(await isUncovered(middle)).toBe(true);

    // There is no room below the last row, so that one moves up.
    await buttonOf(page, 'Clear the selection').click();
    const last = rowOf(page, 'Libraries', 'diskio.library');
    await last.scrollIntoViewIfNeeded();
    await clickInPlace(last);
    await expect.poll(() => isUncovered(rowsOf(page, 'Functions of diskio').nth(2))).toBe(true);
    await expect.poll(() => isUncovered(last)).toBe(true);
  });
});

test.describe('long text @page', () => {
  test("findings and a call's arguments are whole, wherever the table is scrolled", async ({
    launch,
  }) => {
    const page = await ended(await launch(LEFT_INSTALLED));
    await expect(rowsOf(page, 'Findings')).toHaveCount(5);
    expect(await cutTexts(gridOf(page, 'Findings'))).toEqual([]);

    await drop(page, PROBE);
    await expect(page.getByRole('status')).toContainText('probe.hunk exited');
    const name = `RAM:${'long-name/'.repeat(14)}end`;
    await launchLine(page, `probe.hunk type ${name}`);
    await buttonOf(page, 'Calls').click();
    await page.getByLabel('Whose calls').selectOption('all');
    const calls = gridOf(page, 'Calls');
    const selected = calls.getByRole('row', { selected: true });
    const open = rowOf(page, 'Calls', name).first();
    await expect(rowsOf(page, 'Calls').first()).toBeVisible();
    await calls.press('End');
    while (!(await selected.innerText()).includes(name)) {
      expect(await isUncovered(selected)).toBe(true);
      await calls.press('ArrowUp');
    }
    expect((await boxOf(open)).height).toBeGreaterThan(50);
    expect(await cutTexts(calls)).toEqual([]);
    for (const key of ['Home', 'End']) {
      await calls.press(key);
      await expect.poll(() => isUncovered(selected)).toBe(true);
      expect(await cutTexts(calls)).toEqual([]);
    }
  });

  test('no list cuts a text off or scrolls sideways beside the inspector', async ({ launch }) => {
    const page = await paused(await launch());
    await page.getByRole('slider', { name: 'Turns of echo' }).click();
    await expect(rowOf(page, 'Tasks', 'running')).toHaveAttribute('aria-selected', 'true');
    const lists =
      'Boot Tasks Libraries Devices Resources Residents Ports Semaphores Interrupts Timers Handlers System Files Assigns Modules Disks Memory';
    for (const view of lists.split(' ')) {
      await show(page, view);
      const grid = page.locator('.view').getByRole('grid').first();
      await grid.getByRole('rowgroup').getByRole('row').first().click();
      await expect(titleOf(page)).toBeVisible();
      expect(await cutTexts(page.locator('.view')), view).toEqual([]);
      expect(await grid.evaluate((each) => each.scrollWidth - each.clientWidth), view).toBe(0);
    }
  });
});

test('the Boot view follows the step, and shows a failure whole @page', async ({ launch }) => {
  const page = await ended(await launch(LEAK_SAMPLE));
  await show(page, 'Boot');
  await rowOf(page, 'Resident modules', /^\d+mounter\.library/).click();
  await buttonOf(page, 'Drop and reboot').click();
  await expect(page.getByRole('status')).toContainText('Booting 0/');
  await expect(buttonOf(page, 'Bring back and reboot')).toBeVisible();
  const count = Number(/\/(\d+)/.exec(await page.getByRole('status').innerText())?.[1]);
  const next = rowsOf(page, 'Resident modules').filter({
    has: page.getByText('next', { exact: true }),
  });
  for (let done = 0; done < count; done++) {
    await expect(next).toHaveAttribute('aria-rowindex', String(done + 2));
    await expect.poll(() => isUncovered(next)).toBe(true);
    await press(page, 'Step');
  }
  const why = 'failed: it needs mounter.library, which was not initialised before it';
  await expect(page.getByRole('note')).toHaveText(`ata.device ${why}.`);
  await page.getByRole('note').getByRole('button').click();
  await expect(inspectorOf(page)).toContainText(why);
  await expect.poll(() => isUncovered(rowOf(page, 'Resident modules', why))).toBe(true);
  expect(await cutTexts(gridOf(page, 'Resident modules'))).toEqual([]);
});

test('the Boot view keeps the next module in sight when the table loses height @page', async ({
  launch,
}) => {
  const page = await ended(await launch(LEAK_SAMPLE));
  await show(page, 'Boot');
  await rowOf(page, 'Resident modules', /^\d+mounter\.library/).click();
  await buttonOf(page, 'Drop and reboot').click();
  for (let done = 0; done < 25; done++) {
    await expect(page.getByRole('status')).toContainText(`Booting ${done}/`);
    await press(page, 'Step');
  }
  const next = rowsOf(page, 'Resident modules').filter({
    has: page.getByText('next', { exact: true }),
  });
  await expect(next).toHaveAttribute('aria-rowindex', '27');
  await expect.poll(() => isUncovered(next)).toBe(true);
  await page.setViewportSize({ width: 1280, height: 620 });
  await expect.poll(() => isUncovered(next)).toBe(true);
});

test('the timeline and the Leaks chart have scales, and marks do not cluster up @page', async ({
  launch,
}) => {
  const page = await ended(await launch(LEAK_SAMPLE));
  await show(page, 'Leaks');
  const chart = page.getByRole('figure');
  await expect(chart).toContainText('instructions since power-on');
  // The sample holds four buffers of 112 bytes at its peak.
  await expect(chart.getByText('512 B', { exact: true })).toBeVisible();

  const timeline = page.locator('.timeline');
  // The standard machine has 2 MB of chip and 32 MB of fast memory.
  await expect(timeline).toContainText('35,651,584 B');
  const [track, tick] = [
    await boxOf(timeline.locator('.track')),
    await boxOf(timeline.getByText('200', { exact: true })),
  ];
  const slider = page.getByRole('slider', { name: 'Timeline' });
  const horizon = Number(await slider.getAttribute('max'));
  expect((tick.x - track.x) / track.width).toBeCloseTo(200 / horizon, 2);

  const marks = await timeline.locator('.mark').all();
  const boxes = await Promise.all(marks.map(boxOf));
  expect(boxes.filter((box, index) => box.x < (boxes[index - 1]?.right ?? 0))).toEqual([]);
  const counts = await Promise.all(marks.map(async (mark) => Number(await mark.innerText()) || 1));

  const cluster = timeline.locator('.cluster').first();
  for (const done of [1, 2]) {
    await cluster.click();
    await expect(page.getByRole('status')).toContainText(`Booting ${done}/`);
  }
  const modules = Number(/\/(\d+)/.exec(await page.getByRole('status').innerText())?.[1]);
  // The others are the program's start, its leak and its exit.
  expect(counts.reduce((sum, each) => sum + each)).toBe(modules + 3);
});
