/** Tests of what the stock libraries hand out, and of ASL's requesters under any input. */
import { deserialize, serialize } from 'node:v8';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TICKS_PER_SECOND } from '../src/machine/clock';
import { readEvents } from '../src/session/user/steps';
import { findWindow } from '../src/session/user/targets';
import { fuzzing } from './fuzz';
import { programAt, reportOf, runTo, systemFor } from './systems';
import { tool } from './workspace';

const LEAKS = programAt('core/test/programs/desktop/stock-leaks.hunk');
const ROUND = [
  'click "notes"',
  'drag 310 174 400 204',
  'key Return',
  'key Down',
  'key Return',
  'key Down',
  'key Return',
];

function withUser(steps: readonly string[]) {
  const events = readEvents('steps', Buffer.from(steps.join('\n')));
  return systemFor(programAt(tool('desktop/requesters')), { events, hasUser: true });
}

test('each leak says what kind of resource it is', () => {
  const kinds = reportOf(systemFor(LEAKS)).findings.map(({ resource }) => resource);
  expect(kinds.sort()).toEqual([
    ...[
      'ARexx message',
      'ASL requester',
      'AmigaGuide session',
      'AppIcon',
      'AppMenuItem',
      'AppWindow',
    ],
    ...['IFF context item', 'IFF handle', 'argstring', 'catalog', 'clipboard', 'font', 'icon'],
    ...['locale', 'scaled font'],
  ]);
});

test('LeakWatch shows each by the function that gave it, or by its kind', () => {
  const system = systemFor(LEAKS);
  const { leakWatch } = system.checks;
  let names: string[] = [];
  system.os.events.on('programExited', () => {
    names = leakWatch.view('since-start').rows.map(({ name }) => name);
  });
  runTo(system);
  expect(names).toEqual(
    expect.arrayContaining([
      ...['GetDefDiskObject', 'AddAppIconA', 'AddAppMenuItemA', 'AddAppWindowA', 'OpenLocale'],
      ...['OpenCatalogA', 'AllocIFF', 'IFF context item', 'OpenClipboard', 'topaz.font 16'],
      ...['NewScaledDiskFont', 'CreateRexxMsg', 'CreateArgstring', 'AllocAslRequest'],
    ]),
  );
});

test('once Intuition has started, a requester gives back all that it takes', () => {
  const system = withUser([...ROUND, ...ROUND, ...ROUND]);
  expect(reportOf(system)).toMatchObject({ outcome: 'exited', findings: [] });
  expect(system.console.value).toMatch(/\nkept 0\nkept 0\n$/);
  expect(system.debugLog.value.split('\n').slice(0, 3)).toEqual([
    'File requester: RAM:notes',
    'Font requester: topaz.font 8',
    'Screen mode requester: PAL:Low Res Laced, 320 x 512 x 2',
  ]);
});

test('a checkpoint of an open requester restores into a new machine', () => {
  const first = withUser(['wait 60s']);
  while (first.machine.clock.now < 10 * TICKS_PER_SECOND) first.run(100);
  expect(findWindow(first.os, 'Select a File')).toBeDefined();
  const restored = withUser(['click "notes"', 'click "OK"']);
  restored.restore(deserialize(serialize(first.checkpoint())));
  expect(reportOf(restored)).toMatchObject({ outcome: 'exited', findings: [] });
  expect(restored.debugLog.value).toMatch(/^File requester: RAM:notes\n/);
});

test('fuzz: nothing that a user does to a requester gives a finding', () => {
  const point = fc.tuple(fc.nat(317), fc.integer({ min: 12, max: 177 })).map((xy) => xy.join(' '));
  const keys = [
    'Up',
    'Down',
    'Tab',
    'Return',
    ...['V', 'P', 'A', 'X'].map((key) => `RAmiga+${key}`),
  ];
  const texts = ['/', ':', 'T/', '(', '~#?', '0', '-1', '99999', 'NIL:', 'x'.repeat(40)];
  const step = fc.oneof(
    fc.tuple(fc.constantFrom('click', 'double-click', 'shift-click'), fc.noBias(point)),
    fc.tuple(fc.constant('drag'), fc.constantFrom('310 174', '302 30'), fc.noBias(point)),
    fc.tuple(fc.constant('key'), fc.constantFrom(...keys)),
    fc.tuple(fc.constant('type'), fc.constantFrom(...texts.map((text) => `"${text}"`))),
  );
  const property = fc.property(fc.array(step, { minLength: 20, maxLength: 30 }), (steps) => {
    const { outcome, findings } = reportOf(withUser(steps.map((words) => words.join(' '))));
    expect(findings).toEqual([]);
    // The outcome is `limit` if the requesters run out before the steps do.
    expect(['exited', 'limit']).toContain(outcome);
  });
  fc.assert(property, fuzzing(4));
});
