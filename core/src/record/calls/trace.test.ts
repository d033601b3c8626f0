import { describe, expect, test } from 'vitest';
import { connectEngine } from '../../../test/engine-client';
import { programAt, reportOf, runTo, systemFor } from '../../../test/systems';
import { rowsOf } from '../../../test/views';
import { tool } from '../../../test/workspace';
import { inspect } from '../../inspect/inspector';
import { type CallRow, callRows } from '../../inspect/tables/calls';
import { ROM_MODULES } from '../../os/rom-modules';
import type { TablePage, TableQuery } from '../../session/protocol';
import type { System } from '../../session/system';
import { CallLog } from './call-log';
import { CHUNK_CALLS } from './chunk';
import { Tracer } from './tracer';

const CALLS = programAt(tool('calls'));

function traced(path: string) {
  return runTo(systemFor(programAt(path), { isMonitored: true }));
}

function lineOf({ name, args, result }: CallRow) {
  return `${name}(${args}) ${result}`.replace(/\$[\dA-F]{8}/g, '$').trim();
}

function searched(system: System, scope: TableQuery['scope'], filter = '') {
  while (callRows(system, { scope, filter, sort: null }).isUnfinished);
  return rowsOf(system, 'calls', { scope, filter });
}

describe('the trace of a program', () => {
  const system = traced(tool('calls'));
  const rows = searched(system, { programOnly: true });

  test.each([
    'AllocVec(100, MEMF_PUBLIC|MEMF_CLEAR) $',
    'OpenLibrary("dos.library", 36) $',
    'Open("RAM:notes", MODE_NEWFILE) $',
    'Write($ "Ram Disk:notes", "one \\"line\\"\\n", 11) 11',
    'Seek($ "Ram Disk:notes", 0, OFFSET_BEGINNING) 11',
    'Close($ "Ram Disk:notes") TRUE',
    'Lock("RAM:", SHARED_LOCK) $',
    'UnLock($ "Ram Disk:")',
    'CloseLibrary($ "dos.library")',
    'CreateNewProc({NP_Entry=$, NP_Name="kid", NP_Priority=5}) $',
    'BeginIO($ "timer.device", $ "timer.device" TR_ADDREQUEST)',
    'Wait(SIGBREAKF_CTRL_D) SIGBREAKF_CTRL_D',
    'RawDoFmt("gone", NULL, $, NULL) never returned',
    'RemTask(NULL) never returned',
  ])('has %s', (line) => expect(rows.map(lineOf)).toContain(line));

  test('tells failures, with their reason', () => {
    expect(searched(system, { failuresOnly: true }).map(lineOf)).toEqual([
      'AllocMem(117440512, MEMF_CHIP) NULL',
      'OpenLibrary("no\\x1b[2J\\x9bsuch.library", 7) NULL',
      ...[
        '"System", $, $ "System:Libs", "Libs:',
        '"Work", $, $ "Work:", "',
        '"Work", $, $ "Work:", "Libs/',
      ].map(
        (place) =>
          `ACTION_FINDINPUT($ ${place}no\\x1b[2J\\x9bsuch.library") FALSE, ERROR_OBJECT_NOT_FOUND`,
      ),
      'Open("RAM:missing", MODE_OLDFILE) NULL, ERROR_OBJECT_NOT_FOUND',
      'ACTION_FINDINPUT($ "RAM", $, NULL, "RAM:missing") FALSE, ERROR_OBJECT_NOT_FOUND',
      'FindPort("inside") NULL',
    ]);
  });

  test('knows tasks, callers and nesting, also after a longjmp', () => {
    expect(searched(system, { task: 'helper' })).toMatchObject([
      { name: 'Signal', caller: 'calls.c:17', depth: 0 },
      { name: 'RemTask', caller: 'calls.c:18' },
    ]);
    expect(searched(system, {}, 'INSIDE')).toMatchObject([{ name: 'FindPort', depth: 1 }]);
    expect(searched(system, { name: 'FindTask' })).toMatchObject([{ depth: 0 }]);
    expect(searched(system, { library: 'timer.device' }).at(-1)).toMatchObject({ caller: 'ROM' });
  });

  test('says where a call begins and where it has returned', () => {
    const index = rows.findIndex(({ name }) => name === 'Wait');
    const { subject, position } = rows[index] as CallRow;
    const [called, returned] = (subject && inspect(system, subject)?.stacks) ?? [];
    const again = runTo(systemFor(CALLS), called?.position);
    expect(again.os.rom.trapAt(again.os.cpu.pc)?.name).toBe('exec.library/Wait');
    expect(runTo(again, returned?.position).os.cpu.registers.get(0)).toBe(1 << 13);
    expect(system.calls.lastBefore(position + 1)).toBe(position);
    expect(system.calls.lastBefore(position)).toBe(rows[index - 1]?.position);
    expect(system.calls.lastBefore(0)).toBeNull();
  });
});

test('numbers of the math libraries and calls from interrupts are told as such', () => {
  const math = rowsOf(traced('core/test/programs/behaviour/math.hunk'), 'calls');
  expect(math.map(lineOf)).toEqual(
    expect.arrayContaining(['SPFix(-2.5) -2', 'IEEEDPDiv(1, 3) 0.3333333333333333']),
  );
  const system = traced('core/test/programs/behaviour/interrupts.hunk');
  expect(searched(system, { task: 'Interrupt', programOnly: true })[0]?.name).toBe('Signal');
});

test.each(['tools/calls', 'programs/faults/arenas', 'programs/behaviour/dos-system'])(
  'tracing %s changes nothing',
  (name) => {
    const program = programAt(`core/test/${name}.hunk`);
    const [plain, monitored] = [false, true].map((isMonitored) => {
      const system = systemFor(program, { isMonitored });
      return [
        reportOf(system),
        system.console.value,
        system.os.trapObservers.some((each) => each instanceof Tracer),
      ];
    });
    expect(monitored).toEqual([plain?.[0], plain?.[1], true]);
    expect(plain?.[2]).toBe(false);
  },
);

test('each function that is said to fail has a result, which is a failure when a sweep forces it', () => {
  const functions = ROM_MODULES.flatMap(({ library }) => library?.functions ?? []);
  const wrong = functions.filter(
    ({ vector: { fails, result, sweep } }) =>
      Boolean(fails && !result) || (sweep && !fails?.test(sweep.result | 0, sweep.ioErr ?? 0)),
  );
  expect(wrong.map(({ name }) => name)).toEqual([]);
});

test('the trace is the same after going back and forward, and follows a new future', () => {
  const { call, settle } = connectEngine();
  const query = { name: 'calls', filter: '', sort: null, offset: 0, limit: 500 } as const;
  const trace = (filter = '') =>
    (call('tablePage', { ...query, filter, scope: { programOnly: true } }) as TablePage<'calls'>)
      .rows;
  call('open', CALLS);
  settle();
  const whole = trace();
  const signal = whole.findIndex(({ name }) => name === 'Signal');
  call('seek', whole[signal]?.position);
  settle();
  expect(trace()).toEqual(whole.map((row, index) => ({ ...row, isLater: index >= signal })));
  call('run');
  settle();
  expect(trace()).toEqual(whole);

  call('seek', whole[signal]?.position);
  settle();
  call('act', { name: 'flush', address: 0, value: 0 }, true);
  expect(trace().slice(0, signal).map(lineOf)).toEqual([
    ...whole.slice(0, signal - 1).map(lineOf),
    'Wait(SIGBREAKF_CTRL_D) ...',
  ]);
  expect(trace('...').map(({ name }) => name)).toEqual(['Wait']);
  call('run');
  settle();
  expect(trace('...')).toEqual([]);
  expect(trace().map(lineOf)).toEqual(whole.map(lineOf));
  expect(trace().at(-1)?.position).toBeGreaterThan(whole.at(-1)?.position ?? Infinity);
});

describe('a long trace', () => {
  const MANY = programAt(tool('many-calls'));

  test('is searched a part at a time, and is sorted only when narrowed down', () => {
    const system = runTo(systemFor(MANY, { isMonitored: true }), 1_700_000);
    const failures = searched(system, { failuresOnly: true });
    expect(failures.length).toBeGreaterThan(10);
    expect(searched(system, {}, 'absent')).toEqual(failures);
    const sort = { column: 'args', descending: true };
    expect(callRows(system, { scope: {}, filter: '', sort }).note).toMatch(/Not sorted/);
    const backwards = { column: 'position', descending: true };
    searched(system, { failuresOnly: true });
    expect(rowsOf(system, 'calls', { scope: { failuresOnly: true }, sort: backwards })).toEqual(
      failures.reverse(),
    );
  });

  test('can be cut inside a part that was full', () => {
    const system = systemFor(MANY, { isMonitored: true });
    const { log } = system.calls;
    const checkpoint = runTo(system, 20_000).checkpoint();
    const kept = log.limit;
    runTo(system, 200_000);
    const numbers = [kept - 1, kept, CHUNK_CALLS + 1, log.limit - 1];
    const calls = numbers.map((number) => log.call(number));
    system.restore(checkpoint);
    system.dropFuture();
    expect(log.limit).toBe(kept);
    runTo(system, 200_000);
    expect(numbers.map((number) => log.call(number))).toEqual(calls);
  });

  test('drops its oldest part, and can be taken back to before what is left', () => {
    const system = systemFor(MANY);
    const log = new CallLog(system.os, { isNew: true }, 300_000);
    const tracer = new Tracer(system.os, system.checks, log);
    system.os.trapObservers.push(tracer);
    const early = [runTo(system, 2000).checkpoint(), tracer.save()] as const;
    runTo(system, 400_000);
    expect(log.first).toBeGreaterThan(0);
    expect(log.limit - log.first).toBeLessThanOrEqual(3 * CHUNK_CALLS);
    const { first } = log;
    const oldest = log.call(first);
    system.restore(early[0]);
    tracer.restore(early[1]);
    log.truncate(tracer.count, tracer.openCalls);
    expect(log.limit - log.first).toBe(0);
    runTo(system, oldest.began);
    expect(log.call(first)).toEqual(oldest);
  });
});
