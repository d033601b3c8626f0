/** The lines that are expected are read off the programs' sources. */
import { expect, type Page } from '@playwright/test';
import { drop, LEAK_SAMPLE, openSample, press, show, test } from './fixtures';

const NAMES = 'core/test/tools/debugger/names.hunk';

const view = (page: Page) => page.getByRole('region', { name: 'Code' });
const source = (page: Page) => page.getByRole('listbox', { name: 'Source' });
const row = (page: Page, text: string) => page.locator('.breakpoints li').filter({ hasText: text });

async function add(page: Page, place: string, kind = 'Break at') {
  await page.getByRole('button', { name: 'Breakpoints' }).click();
  await page.getByLabel('Kind of a new breakpoint').selectOption(kind);
  await page.getByLabel('Place of a new breakpoint').fill(place);
  await page.keyboard.press('Enter');
  await expect(row(page, place).first()).toBeVisible();
}

async function runAgain(page: Page) {
  await page.keyboard.press('Control+r');
}

test("a leak's frame leads to its code after the program has ended @page", async ({ launch }) => {
  const page = await launch();
  await openSample(page, 'leak-memory.hunk');
  await page.getByRole('complementary').getByRole('button', { name: '_makeBuffer' }).click();
  const line = source(page).getByRole('option', { selected: true });
  await expect(line).toContainText('AllocMem(');
  await expect(view(page)).toContainText('leak-memory.hunk is not in memory');
  await line.locator('.margin').click();
  await expect(line).toHaveAccessibleDescription('breakpoint');

  await view(page).getByRole('button', { name: 'Disassembly' }).click();
  const instructions = page.getByRole('listbox', { name: 'Disassembly' });
  // AllocMem is at offset -198 of exec.library.
  await expect(instructions.getByRole('option', { selected: true })).toContainText('jsr -198(a6)');
  await expect(instructions).not.toContainText('BEEF');

  await add(page, 'main');
  await expect(row(page, '_main in leak-memory.hunk')).toContainText('Pending');
  await runAgain(page);
  await expect(view(page)).toContainText('Stopped at main.');
  await expect(row(page, '_main in leak-memory.hunk')).toContainText('Armed');
  await press(page, 'Run');
  await expect(view(page)).toContainText('Stopped at leak-memory.c:5.');
});

test('a watchpoint and a breakpoint on an instruction stop in each run @page', async ({
  launch,
}) => {
  const page = await launch(NAMES);
  await expect(page.getByRole('status')).toContainText('exited');
  await add(page, 'count', 'Watch writes');
  await show(page, 'Debugger');
  const cursor = page.getByRole('listbox', { name: 'Disassembly' }).locator('[aria-selected=true]');
  const atMain = await cursor.textContent();
  await view(page).getByRole('searchbox').fill('wait');
  await page.keyboard.press('Enter');
  await expect(cursor).not.toHaveText(atMain ?? '');
  // Wait is at offset -318 of exec.library.
  await page.getByRole('option').filter({ hasText: 'jsr -318(a6)' }).locator('.margin').click();
  await expect(row(page, 'names.hunk/_wait+$')).toBeVisible();

  for (let run = 0; run < 2; run++) {
    await runAgain(page);
    await expect(view(page)).toContainText('Stopped at a write to count.');
    await press(page, 'Run');
    await expect(view(page)).toContainText('Stopped at names.hunk/_wait+$');
    await press(page, 'Run');
    await expect(page.getByRole('status')).toContainText('exited');
  }
});

test('a name shows what it resolved to, and its condition is edited in place @page', async ({
  launch,
}) => {
  const page = await launch();
  await drop(page, NAMES);
  await expect(page.getByRole('status')).toContainText('exited');
  await add(page, 'AllocMem');
  await expect(row(page, 'AllocMem')).toContainText('_AllocMem in names.hunk, names.c:7');

  const condition = page.getByLabel('Condition at AllocMem');
  await condition.fill('requirements == MEMF_CLEAN');
  await condition.press('Enter');
  await expect(page.getByRole('alert')).toContainText('Nothing is named MEMF_CLEAN');
  await expect(condition).toHaveAttribute('aria-invalid', 'true');
  await condition.fill('requirements == MEMF_CLEAR|MEMF_CHIP');
  await condition.press('Enter');
  await expect(row(page, 'AllocMem')).toContainText('The OS function exec.library/AllocMem');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await runAgain(page);
  await expect(page.getByRole('group', { name: 'Task state' })).toContainText('D1$00010002');
});

test('buttons and keys step the task that is shown, though it waits', async ({ launch }) => {
  const page = await launch();
  await expect(page.getByLabel('Output')).toContainText('A small system is running');
  await press(page, 'Pause');
  await show(page, 'Debugger');
  const chooser = view(page).getByRole('combobox', { name: 'Task' });
  const current = source(page).locator('[aria-current]');
  await chooser.selectOption('echo');
  await expect(current).toContainText('got = Wait(1 << port->sigBit');
  await press(page, 'Over');
  await expect(current).toContainText('if (got & CTRL_C) RemPort(port)');
  await chooser.selectOption('auditor');
  await expect(view(page)).toContainText('Backtrace of auditor');
  await page.keyboard.press('F10');
  await expect(current).toContainText('AbortIO(timer)');
  await expect(view(page)).toContainText('Backtrace of auditor');

  await chooser.selectOption('mounter.library');
  await press(page, 'Into');
  await expect(view(page)).toContainText('The step goes on when mounter.library runs again');
  await add(page, 'living.c:115');
  await expect(view(page)).toContainText('Stopped at living.c:115.');
  await expect(chooser.locator(':checked')).toHaveText('Latest: sensor');
});

for (const width of [1280, 960]) {
  test(`the stepping controls and a long stop reason fit ${width} pixels @page`, async ({
    launch,
  }) => {
    const page = await launch(LEAK_SAMPLE);
    await page.setViewportSize({ width, height: 720 });
    await expect(page.getByRole('status')).toContainText('exited');
    await add(page, 'exec.library/AllocMem');
    const condition =
      'requirements != MEMF_CLEAR|MEMF_CHIP|MEMF_PUBLIC && task ~ "leak" && size > 100';
    await page.getByLabel('Condition at').fill(condition);
    await page.keyboard.press('Enter');
    await runAgain(page);
    const reason = view(page).getByText(`Stopped at exec.library/AllocMem if ${condition}.`);
    const toolbar = page.getByRole('banner');
    const steps = ['Over', 'Into', 'Out', 'Back', 'Step'].map((name) =>
      toolbar.getByRole('button', { name, exact: true }),
    );
    for (const part of [reason, view(page).getByRole('combobox', { name: 'Task' }), ...steps]) {
      await expect(part).toBeInViewport({ ratio: 0.99 });
      expect(await part.evaluate((each) => each.scrollWidth <= each.clientWidth)).toBe(true);
    }
  });
}

test("the FPU's registers are shown once a task uses it, and it can be left out @page", async ({
  launch,
}) => {
  const page = await launch();
  await show(page, 'Debugger');
  await add(page, 'tasks.c:12');
  await drop(page, 'core/test/tools/fpu/tasks.hunk');
  await expect(view(page)).toContainText('Stopped at tasks.c:12.');
  // This is the sum of 1/n up to 150,000.
  await expect(page.getByLabel('FPU registers')).toContainText('12.495609571309');
  await expect(page.getByTitle('Rounds up, in extended precision')).toHaveText('$00000030');

  await page.keyboard.press('Control+,');
  await page.getByLabel('CPU').selectOption('68040');
  await page.getByRole('combobox', { name: 'FPU' }).selectOption('none');
  await page.getByRole('button', { name: 'Apply and reboot' }).click();
  await expect(page.getByText('68040, 2M chip')).toBeVisible();
  await expect(page.getByRole('status')).toContainText('crashed');
  await expect(page.getByLabel('FPU registers')).toBeHidden();
});
