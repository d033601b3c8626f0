/** Tests runs, verdicts and reboots, as a user meets them. */
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import type { Report } from '../../core/src/checks/report/report';
import { VolumeWriter } from '../../core/test/disks/ffs-writer';
import { drop, killEngine, LEAK_SAMPLE, press, saveIn, show, test } from './fixtures';
import { buttonOf, rowsOf } from './locators';

test.use({ agreesToReboots: false });

const sample = (name: string) => `assets/samples/${name}.hunk`;

function partsOf(page: Page) {
  return {
    status: page.getByRole('status'),
    verdict: page.locator('.verdict'),
    heading: page.getByRole('group', { name: 'The run on screen' }),
    rows: rowsOf(page, 'Findings'),
    question: page.getByRole('dialog', { name: 'Reboot?' }),
    button: (name: string) => buttonOf(page, name),
  };
}

async function chooseRun(page: Page, label: RegExp) {
  await page.getByRole('button', { name: 'Choose a run' }).click();
  await page.getByRole('button', { name: label }).click();
}

async function exported(page: Page, path: string) {
  await page.getByRole('button', { name: 'Export Findings' }).click();
  await saveIn(page, path, () => page.getByRole('button', { name: 'report as JSON' }).click());
  return JSON.parse(readFileSync(path, 'utf8')) as Report;
}

async function openConsole(page: Page) {
  await page.keyboard.press('Control+l');
  await expect(page.getByLabel('Command line')).toBeFocused();
}

test('a program that cannot start shows why, and no verdict @page', async ({ launch }) => {
  const page = await launch(sample('clean'));
  const { verdict, heading, button } = partsOf(page);
  await expect(verdict).toHaveText('0 findings');
  await expect(verdict).toHaveClass(/good/);
  await openConsole(page);
  await page.getByLabel('Stack', { exact: true }).fill('64M');
  await button('Launch').click();
  await expect(verdict).toHaveText('Could not start');
  await expect(heading).toContainText('could not start: there is not enough memory to load it');
  await expect(page.getByRole('main')).not.toContainText('Nothing was found');

  // A refusal goes when the user goes on.
  await page.getByRole('button', { name: 'Export Findings' }).click();
  await page.getByRole('button', { name: 'report as JSON' }).click();
  await expect(page.getByRole('alert')).toContainText('There is no report');
  await chooseRun(page, /^Run 1: clean/);
  await expect(page.getByRole('alert')).toBeHidden();
  await expect(verdict).toHaveText('0 findings');
});

test('a sweep outlasts a replay, a new run, a rebuild and the project being closed', async ({
  launch,
  folder,
}) => {
  const program = join(folder, 'tool');
  copyFileSync(sample('error-path'), program);
  let page = await launch(program);
  let { status, verdict, heading, rows } = partsOf(page);
  const { button } = partsOf(page);
  await expect(status).toContainText('exited');
  await show(page, 'Findings');
  await button('Sweep').click();
  await expect(heading).toContainText(/(\d+) of \1 failures tried, 1 further finding/);
  const swept = await exported(page, join(folder, 'swept.json'));
  await rows.click();
  await button('Reboot and replay this failure').click();
  await expect(verdict).toHaveText('1 finding with a failure');
  await expect(heading).toContainText('AllocMem at error-path.c:7 was made to fail');

  await openConsole(page);
  await button('Reboot and run again').click();
  await expect(status).toHaveText('tool exited with return code 0');
  await expect(rows).toHaveText([/If AllocMem fails: 256 bytes/]);

  copyFileSync(LEAK_SAMPLE, program);
  await expect(rows).toHaveText([/336 bytes.*new/]);
  await expect(heading).not.toContainText('Sweep');
  await chooseRun(page, /^Run 1: tool, build 1/);
  await expect(heading).toContainText('The program has been rebuilt since');
  const project = join(folder, 'hunt.execscope');
  await saveIn(page, project, () => page.keyboard.press('Control+S'));

  page = await launch(project);
  ({ status, verdict, heading, rows } = partsOf(page));
  await expect(rows).toHaveText([/If AllocMem fails: 256 bytes/]);
  expect(await exported(page, join(folder, 'reopened.json'))).toEqual(swept);
  await press(page, 'Run');
  await expect(status).toContainText('exited');
  // In a browser the project holds the program itself, so there is no file to rebuild.
  await drop(page, 'tool', readFileSync(sample('clean')));
  await expect(verdict).toHaveText('0 findings');
  await expect(heading).toContainText(/1 fixed since run 5.*336 bytes/);

  await killEngine(page);
  await expect(page.getByRole('alert')).toContainText('has been restarted');
  await chooseRun(page, /^Run 5: tool/);
  await expect(rows).toHaveText([/336 bytes/]);
});

test('a rebuild asks before it takes a mark, and a no is not forgotten', async ({
  launch,
  folder,
}) => {
  const program = join(folder, 'tool');
  copyFileSync(LEAK_SAMPLE, program);
  const page = await launch(program);
  const { verdict, question, button } = partsOf(page);
  await expect(verdict).toHaveText('1 finding');
  await show(page, 'LeakWatch');
  await button('Set mark').click();
  await expect(page.getByText('The mark is at instruction')).toBeVisible();
  copyFileSync(sample('overrun'), program);
  await expect(question).toContainText(/has been rebuilt.*LeakWatch mark/);
  await button('Cancel').click();
  await button('Since mark').click();
  await expect(page.getByText('the same as at the mark')).toBeVisible();
  await expect(page.getByRole('alert')).toContainText('still has the build before');
  copyFileSync(sample('clean'), program);
  await question.getByRole('button', { name: 'Reboot' }).click();
  await expect(verdict).toHaveText('0 findings');
  await expect(page.getByRole('alert')).toBeHidden();
});

test('a reboot is announced, and asked about when it loses something @page', async ({ launch }) => {
  const page = await launch();
  const { status, verdict, question, button } = partsOf(page);
  await expect(status).toHaveText('living.hunk is running');
  await expect(verdict).toHaveText('No verdict yet');
  await show(page, 'LeakWatch');
  await button('Set mark').click();
  await expect(page.getByText('The mark is at instruction')).toBeVisible();
  await drop(page, 'blank.adf', new VolumeWriter({}).bytes);
  await button('Bad sector…').click();
  await page.getByRole('dialog').getByLabel('Sector').fill('9');
  await button('OK').click();

  await openConsole(page);
  await button('Reboot and run again').click();
  await expect(question).toContainText(/run 1.*history.*LeakWatch mark.*1 bad sector/);
  await button('Cancel').click();
  await show(page, 'LeakWatch');
  await expect(page.getByText('The mark is at instruction')).toBeVisible();

  await button('Reboot and launch').click();
  await question.getByRole('button', { name: 'Reboot' }).click();
  await expect(page.getByRole('button', { name: 'Run 2 is on screen' })).toBeVisible();
  await expect(status).toHaveText('living.hunk is running');
  await press(page, 'Reset');
  await question.getByRole('checkbox').check();
  await question.getByRole('button', { name: 'Reboot' }).click();
  await press(page, 'Run');
  await expect(status).toHaveText('living.hunk is running');
  await press(page, 'Reset');
  await expect(status).toContainText('Booting 0/');
  await chooseRun(page, /^Run 1: living/);
  await expect(verdict).toHaveText('No verdict');
  await expect(page.getByRole('row').filter({ hasText: 'still held' }).first()).toBeVisible();
});

test('a finding shows its bytes, and is suppressed and brought back @page', async ({
  launch,
  folder,
}) => {
  const page = await launch(LEAK_SAMPLE);
  const { verdict, heading, rows, button } = partsOf(page);
  await expect(rows).toHaveCount(1);
  const inspector = page.getByRole('complementary');
  await inspector.getByRole('button', { name: 'Bytes' }).click();
  await expect(page.getByRole('main')).toHaveAttribute('aria-label', 'Memory');
  await show(page, 'Findings');
  await inspector.getByText('Go there').click();
  await expect(page.getByRole('status')).toContainText('is paused');
  expect((await exported(page, join(folder, 'past.json'))).findings).toHaveLength(1);

  await button('Suppress…').click();
  await button('Suppress').click();
  await expect(verdict).toHaveText('0 findings, 1 suppressed');
  await show(page, 'Leaks');
  await expect(heading).toContainText('1 finding suppressed');
  await page.keyboard.press('Control+,');
  const lines = page.getByLabel('Suppressed in this project');
  await expect(lines).toHaveValue('memory-leak: leak-memory.c:5');
  await lines.fill('');
  await button('Apply and reboot').click();
  await button('Reboot').click();
  await expect(verdict).toHaveText('1 finding');
});

test('Leaks gives no all-clear while a sweep is unfinished @page', async ({ launch, folder }) => {
  const details = { number: 1, program: 'tool', arguments: '', build: null, conditions: 'a' };
  const sweep = { state: 'stopped', done: 1, total: 2, suppressed: 0 };
  const ending = { outcome: 'exited', returnCode: 0, instructions: 1, peakStack: 0 };
  const project = join(folder, 'stopped.execscope');
  writeFileSync(
    project,
    JSON.stringify({
      format: 'execscope-project',
      version: 2,
      lastReport: { format: 1, program: 'tool', ...ending, findings: [] },
      lastRun: { ...details, failure: null, status: 'ended', problem: null, sweep },
    }),
  );
  const page = await launch(project);
  await expect(partsOf(page).heading).toContainText('1 of 2 failures tried');
  await show(page, 'Leaks');
  await expect(page.getByText('No leak so far, but the sweep was stopped.')).toBeVisible();
});

test('uninitialised memory is found, shown among the bytes, and can be left untracked @page', async ({
  launch,
}) => {
  const page = await launch(sample('uninitialised'));
  const { verdict, rows, button, status } = partsOf(page);
  await expect(rows).toContainText('offset 4 of a block from AllocVec');
  const inspector = page.getByRole('complementary');
  await inspector.getByText('Go there').first().click();
  await expect(status).toContainText('is paused');
  await inspector.getByRole('button', { name: 'Bytes' }).click();
  const bytes = page.getByRole('region', { name: 'Bytes' });
  await expect(bytes).toContainText(/\$\w{8} uninitialised/);

  await page.keyboard.press('Control+,');
  await page.getByLabel('Track uninitialised memory').uncheck();
  await button('Apply and reboot').click();
  await button('Reboot').click();
  await expect(verdict).toHaveText('0 findings');
});
