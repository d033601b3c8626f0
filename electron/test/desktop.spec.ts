/** Tests files, the console and the settings, alike in a browser and in Electron. */
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import {
  chooseIn,
  drop,
  killEngine,
  launchLine,
  LEAK_SAMPLE,
  press,
  PROBE,
  saveIn,
  show,
  test,
} from './fixtures';

test('a user saves a project and opens it again', async ({ launch, folder }) => {
  const program = join(folder, 'leaky');
  copyFileSync(LEAK_SAMPLE, program);
  let page = await launch(program);
  await expect(page.getByRole('status')).toContainText('exited');
  await page.keyboard.press('Control+,');
  await page.getByLabel('CPU').selectOption('68000');
  await page.getByRole('button', { name: 'Apply and reboot' }).click();
  await expect(page.getByText('68000, 2M chip, 8M fast')).toBeVisible();
  await expect(page.getByRole('status')).toContainText('exited');
  await launchLine(page, 'leaky some words');
  await expect(page.getByLabel('Output')).toContainText('> leaky some words');
  await expect(page.getByRole('status')).toContainText('exited');
  await page.getByRole('button', { name: 'Breakpoints' }).click();
  await page.getByLabel('Place of a new breakpoint').fill('makeBuffer');
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  await expect(page.getByRole('checkbox', { name: 'makeBuffer' })).toBeChecked();
  const project = join(folder, 'hunt.execscope');
  await saveIn(page, project, () => page.keyboard.press('Control+S'));

  page = await launch(project);
  await expect(page).toHaveTitle('leaky – hunt.execscope – Execscope');
  await expect(page.getByRole('status')).toContainText('Booting 0/');
  await expect(page.getByText(/leaky exited.*saved with the project/)).toBeVisible();
  await expect(page.getByRole('row').filter({ hasText: '336 bytes' })).toBeVisible();
  await expect(page.getByText('68000, 2M chip, 8M fast')).toBeVisible();
  await page.getByRole('button', { name: 'Console' }).click();
  await expect(page.getByLabel('Command line')).toHaveValue('leaky some words');
  await press(page, 'Run');
  await expect(page.getByRole('status')).toContainText('stopped at makeBuffer');

  await drop(page, 'next.execscope', Buffer.from('{"format":"execscope-project","version":99}'));
  await expect(page.getByRole('alert')).toContainText('a newer Execscope saved it');
});

test('a user types lines, keys and Ctrl-C, and saves what was written', async ({
  launch,
  folder,
}) => {
  const page = await launch(PROBE);
  const [status, output] = [page.getByRole('status'), page.getByLabel('Output')];
  const [input, line] = [page.getByLabel('Input of the program'), page.getByLabel('Command line')];
  await expect(status).toContainText('exited');

  await launchLine(page, 'probe.hunk read');
  await expect(input).toBeFocused();
  await page.keyboard.type('hello\n');
  await expect(output).toContainText('> probe.hunk read\nhello\n<hello\n>');
  await page.keyboard.press('Control+\\');
  await expect(status).toContainText('return code 0');

  await launchLine(page, 'probe.hunk break');
  await expect(output).toContainText('ready');
  await input.press('Control+c');
  await expect(status).toContainText('return code 5');

  await launchLine(page, 'probe.hunk create RAM:notes.txt words');
  await expect(status).toContainText('return code 0');
  await line.fill('probe.hunk type ram:NO');
  await line.press('Tab');
  await expect(line).toHaveValue('probe.hunk type ram:notes.txt ');
  await line.press('ArrowUp');
  await expect(line).toHaveValue('probe.hunk create RAM:notes.txt words');
  await launchLine(page, 'RAM:nothing');
  await expect(page.getByRole('alert')).toHaveText('RAM:nothing: no such file or command');

  await launchLine(page, 'probe.hunk keys');
  await expect(output).toContainText('key?');
  await expect(input).toHaveAttribute('placeholder', /Each key/);
  await input.press('x');
  await expect(output).toContainText('key?<x>');

  await page.getByRole('button', { name: 'Written', exact: true }).click();
  const saved = join(folder, 'saved');
  const row = page.getByRole('row').filter({ hasText: 'Ram Disk:notes.txt' });
  await saveIn(page, saved, () => row.getByRole('button').click());
  expect(readFileSync(saved, 'latin1')).toBe('words');
});

test('a rebuilt program runs again, and so does one whose engine died', async ({
  launch,
  folder,
}) => {
  const program = join(folder, 'tool');
  copyFileSync(PROBE, program);
  const page = await launch(program);
  const [status, alert] = [page.getByRole('status'), page.getByRole('alert')];
  await expect(status).toContainText('exited');
  await launchLine(page, 'tool words kept');
  await expect(page.getByLabel('Output')).toContainText('[kept]');

  const rebuilt = readFileSync(LEAK_SAMPLE);
  writeFileSync(program, rebuilt.subarray(0, 200));
  await expect(alert).toContainText('rebuilt, but not reloaded. tool: the file is cut short');
  await expect(page.getByLabel('Output')).toContainText('[kept]');
  writeFileSync(program, rebuilt);
  await expect(page.getByRole('row').filter({ hasText: '336 bytes' })).toBeVisible();
  await expect(alert).toBeHidden();
  await expect(page.getByLabel('Command line')).toHaveValue('tool words kept');

  await killEngine(page);
  await expect(alert).toHaveText('The engine stopped unexpectedly, and has been restarted.');
  await expect(status).toHaveText('tool exited with return code 0');
  await killEngine(page);
  await expect(alert).toContainText('and is paused');
  await expect(status).toContainText('Booting 0/');
  await press(page, 'Run');
  await expect(status).toHaveText('tool exited with return code 0');
});

test('a user changes the ROM, and keeps the changes as a kicklayout', async ({
  launch,
  folder,
}) => {
  const page = await launch(LEAK_SAMPLE);
  await expect(page.getByRole('status')).toContainText('exited');
  await show(page, 'Boot');
  const modules = page.getByRole('grid', { name: 'Resident modules' });
  const row = (name: string) => modules.getByRole('row').filter({ hasText: name });
  const fromMenu = async (label: string) => {
    await page.getByRole('button', { name: 'ROM', exact: true }).click();
    await page.getByRole('button', { name: label }).click();
  };
  await row('timer.device').click();
  await page.getByRole('button', { name: 'Set priority and reboot…' }).click();
  await page.getByLabel('From -128 to 127').fill('77');
  await page.getByRole('button', { name: 'Set and reboot' }).click();
  await expect(row('timer.device')).toContainText('77');
  await row('utility.library').click();
  await page.getByRole('button', { name: 'Drop and reboot' }).click();
  await expect(row('utility.library')).toHaveCount(0);
  const layout = join(folder, 'layout');
  await saveIn(page, layout, () => fromMenu('Save the Kicklayout'));
  expect(readFileSync(layout, 'utf8')).toContain(
    'priority timer.device 77\ndrop utility.library\n',
  );
  await page.getByRole('button', { name: 'Bring back' }).click();
  await expect(row('utility.library')).toHaveCount(1);

  await chooseIn(page, 'core/test/tools/answer-library.hunk', () => fromMenu('Add a Module'));
  await page.getByRole('searchbox').fill('answer');
  await expect(row('answer.library')).toHaveCount(1);
  await fromMenu('Restore the Standard ROM');
  await expect(row('answer.library')).toHaveCount(0);
  await chooseIn(page, layout, () => fromMenu('Load a Kicklayout'));
  await expect(page.getByLabel('Changes to the ROM')).toContainText('utility.library dropped');
});

test('a mounted folder can be read, and preferences last or are survived', async ({
  launch,
  folder,
}) => {
  const data = join(folder, 'Data');
  mkdirSync(join(data, 'sub'), { recursive: true });
  writeFileSync(join(data, 'sub/note'), 'from the host');
  const page = await launch(PROBE);
  await expect(page.getByRole('status')).toContainText('exited');
  await page.keyboard.press('Control+,');
  await chooseIn(page, data, () => page.getByRole('button', { name: 'Mount a folder' }).click());
  await expect(page.getByLabel('Name of the volume')).toHaveValue('Data');
  await page.getByRole('button', { name: 'Add an assign' }).click();
  await page.getByLabel('Name of the assign').fill('Notes');
  await page.getByLabel('Amiga path of the assign').fill('Data:sub');
  await page.getByLabel('Theme').first().selectOption('dark');
  await page.getByRole('button', { name: 'Apply and reboot' }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(page.getByRole('status')).toContainText('exited');
  await launchLine(page, 'probe.hunk type Notes:note');
  await expect(page.getByLabel('Output')).toContainText('from the host');

  await page.getByRole('button', { name: 'Debug log' }).click();
  await page.reload();
  await expect(page.getByRole('region', { name: 'Debug log' })).toBeVisible();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await page.evaluate(() =>
    localStorage.setItem('preferences', '{"version":1,"pane":"constructor","down":7,"history":1}'),
  );
  await page.reload();
  await expect(page.getByRole('region', { name: 'Console' })).toBeVisible();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'light');
});

test('a program that waits for its WBStartup message is started as from Workbench @page', async ({
  launch,
}) => {
  const page = await launch('core/test/tools/from-workbench.hunk');
  const status = page.getByRole('status');
  await expect(status).toContainText('is deadlocked');
  await page.getByRole('checkbox', { name: 'Workbench' }).check();
  await page.getByLabel('Command line').press('Enter');
  await expect(status).toHaveText('from-workbench.hunk exited with return code 0');
});
