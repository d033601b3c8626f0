/** The engine with the files and folders of a host, as the desktop app has it. */
import { readFileSync, renameSync, rmSync, symlinkSync, truncateSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'vitest';
import { filesNamedBy } from '../src/host/desktop';
import { openHostFile } from '../src/host/granted-files';
import { connectApp } from './app-client';
import { PROBE, test, tool, type Workspace } from './workspace';

function withProbe(work: Workspace) {
  const app = connectApp();
  app.call('open', app.grant(work.path(work.write('bin/probe', readFileSync(PROBE)))));
  app.settle();
  return app;
}

test("the program's folder is Work: and PROGDIR:, and is never written to", ({ work }) => {
  work.write('bin/data', 'old');
  const { launch, rows, call } = withProbe(work);
  expect(launch('probe type PROGDIR:data')).toBe('old');
  launch('probe create data new');
  expect([launch('probe type Work:DATA'), work.read('bin/data')]).toEqual(['new', 'old']);
  expect(rows('writtenFiles')).toMatchObject([{ name: 'Work:data', size: 3 }]);
  expect(Buffer.from(call('readGuestFile', { volume: 0, path: ['data'] })).toString()).toBe('new');
});

test('a replay sees the folder as the run did, and a new command sees it as it is', ({ work }) => {
  for (const name of ['data', 'doomed']) work.write(`bin/${name}`, 'first');
  const { launch, output, seek, settle, rows } = withProbe(work);
  const start = settle().position;
  const lines = [
    'type data',
    'type later',
    'list Work:',
    'erase doomed',
    'type doomed',
    'create made x',
  ];
  for (const line of lines) launch(`probe ${line}`);
  work.write('bin/data', 'second');
  expect(launch('probe type data')).toBe('second');
  const [end, printed] = [settle().position, output()];

  rmSync(work.path('bin/data'));
  work.write('bin/later', 'too late');
  seek(1);
  expect(rows('writtenFiles')).toEqual([]);
  // Small steps run every command again, where one long step would use a checkpoint.
  for (let position = start; position < end; position += 20) {
    seek(position);
    expect(printed.slice(0, output().length)).toBe(output());
  }

  seek(start);
  expect(launch('probe type later', true)).toBe('too late');
  expect(launch('probe type doomed')).toBe('first');
});

test('typed text is echoed where it was typed, also after going back', ({ work }) => {
  const { call, launch, output, seek, settle } = withProbe(work);
  launch('probe read');
  call('type', 'één\n');
  const middle = settle().position;
  call('type', 'two\n');
  settle();
  call('endInput');
  const end = settle().position;
  seek(middle - 1);
  expect(output()).toMatch(/read\néén\n<één\n>$/);
  seek(end - 1);
  expect(output()).toMatch(/read\néén\n<één\n>two\n<two\n>$/);
});

test('names are completed and commands found through assigns, and a slip harms nothing', ({
  work,
}) => {
  work.write('tools/Sub dir/x', '');
  work.write('tools/second', readFileSync(PROBE));
  work.write('tools/script', 'text');
  const { ask, call, grant, launch, settle } = withProbe(work);
  const volumes = [{ name: 'Tools', folder: grant(work.path('tools')) }];
  const assigns = [{ name: 'C', path: 'Tools:' }];
  const configuration = { ...call('projectState').configuration, volumes, assigns };
  call('configure', { configuration, isPaused: false });
  const before = settle();
  expect(call('complete', 'to')).toEqual(['Tools:']);
  expect(call('complete', 'c:S')).toEqual(['c:script', 'c:second', 'c:Sub dir/']);
  expect(call('complete', 'nowhere:')).toEqual([]);
  for (const [name, why] of Object.entries({
    third: 'no such file',
    script: 'it is a text file',
  })) {
    const { answer, status } = ask('launch', { name, arguments: '', stack: 4096, priority: 0 });
    expect([JSON.stringify(answer), status]).toEqual([expect.stringContaining(why), before]);
  }
  expect(launch('second words a')).toBe('[a]');
});

test('a token that was not granted, or a setting that is not fit, changes nothing', ({ work }) => {
  const { ask, call, grant, launch } = withProbe(work);
  const state = call('projectState');
  expect(ask('open', { name: 'probe', token: 'guess', path: PROBE }).answer).toEqual({
    kind: 'refused',
    message: 'That file was not chosen by the user',
  });
  const unfit = [
    [{ volumes: [{ name: 'ram', folder: grant(work.folder) }] }, 'the name ram: is taken'],
    [{ chip: 5 }, 'Chip memory must be'],
    [{ allocators: ['take'] }, 'is no allocator function: expected a'],
    [{ kicklayout: [{ verb: 'drop', name: 'exec.library' }] }, 'nothing can run without'],
    [{ suppressions: [grant(work.path(work.write('s', '\nleek: x')))] }, 's, line 2'],
  ] as const;
  for (const [change, why] of unfit) {
    const configuration = { ...state.configuration, ...change };
    expect(JSON.stringify(ask('configure', { configuration, isPaused: true }).answer)).toContain(
      why,
    );
  }
  expect([call('projectState'), launch('probe words a')]).toEqual([state, '[a]']);
});

test('a project of version 1 shows its report, and then runs as it says', () => {
  const { call, named, rows, settle } = connectApp();
  const path = resolve('core/test/projects/version-1.execscope');
  const source = named(path, 'project');
  expect(call('openProject', source)).toMatchObject({ leftOut: [], findings: 1 });
  expect(rows('findings')).toMatchObject([{ site: 'leak-memory.c:10' }]);
  expect(JSON.parse(call('writeProject', source.file).text)).toMatchObject({
    ...(JSON.parse(readFileSync(path, 'utf8')) as object),
    version: 2,
  });
  expect(call('source', 'start.c')?.length).toBeGreaterThan(1);
  call('run');
  expect(settle()).toMatchObject({ hardware: '68000, 1M chip, 8M fast', phase: 'ended' });
  expect(rows('findings')).toMatchObject([{ site: 'leak-memory.c:5' }]);
  expect(rows('residents')).toContainEqual(
    expect.objectContaining({ name: 'answer.library', priority: -125 }),
  );
  call('reset');
  expect(call('writeProject', null).text).toContain('336 bytes in 3 blocks');
});

test('a project of version 2 brings its runs and its sweep', () => {
  const { call, named, read, rows } = connectApp();
  const path = resolve('core/test/projects/version-2.execscope');
  const source = named(path, 'project');
  expect(call('openProject', source)).toMatchObject({ leftOut: [], findings: 1 });
  expect(read('runs')).toMatchObject([
    { origin: 'project', sweep: { state: 'finished', found: 1 } },
    { origin: 'project', failure: 'AllocMem at error-path.c:7 was made to fail' },
    { origin: 'current', status: 'not started' },
  ]);
  expect(rows('leaks')).toMatchObject([{ bytes: 256, exposedBy: 'AllocMem' }]);
  expect(JSON.parse(call('writeProject', source.file).text)).toMatchObject(
    JSON.parse(readFileSync(path, 'utf8')) as object,
  );
});

test('a project and a kicklayout can be moved along with their files', ({ work }) => {
  const first = connectApp();
  const place = (name: string, from: string) =>
    first.grant(work.path(work.write(`old/${name}`, readFileSync(from))));
  first.call('open', place('bin/probe', PROBE));
  const file = place('my libs/#1', tool('answer-library'));
  const kicklayout = [{ verb: 'add', file, priority: -125 }] as const;
  const configuration = { ...first.call('projectState').configuration, kicklayout };
  first.call('configure', { configuration, isPaused: true });
  const target = first.grant(work.path('old/p'));
  work.write('old/p', first.call('writeProject', target).text);
  work.write('old/k', first.call('writeKicklayout', target));
  renameSync(work.path('old'), work.path('new'));

  const { call, named, launch } = connectApp();
  expect(call('openProject', named(work.path('new/p'), 'project')).leftOut).toEqual([]);
  expect(launch('probe open answer.library')).toContain('answer 42');
  expect(call('readKicklayout', named(work.path('new/k'), 'kicklayout'))).toMatchObject([
    { verb: 'add', file: { path: work.path('new/my libs/#1') }, priority: -125 },
  ]);
});

test("a path that leaves a project's folder, by itself or through a link, is told apart", ({
  work,
}) => {
  for (const name of ['p/in/x', 'p-other/x', 'out/x']) work.write(name, '');
  symlinkSync('../out', work.path('p/link'));
  symlinkSync('../p/in/x', work.path('out/back'));
  const sourceFolders = ['.', 'in', '..', '../p-other', 'link', work.path('out'), 'gone'];
  const project = { configuration: { sourceFolders }, program: { file: 'link/back' } };
  work.write('p/a', JSON.stringify({ format: 'execscope-project', version: 1, ...project }));
  const all = filesNamedBy(work.path('p/a'), 'project');
  expect(all.filter(({ isInside }) => isInside).map(({ named }) => named)).toEqual(['.', 'in']);
  expect(all).toHaveLength(7);
});

test('a file beyond 4 GB is read in parts', ({ work }) => {
  const size = 2 ** 32 + 10;
  truncateSync(work.path(work.write('image', 'DOS')), size);
  const file = openHostFile(work.path('image'));
  expect([file.size, [...file.read(1, 2)], [...file.read(size - 2, 9)]]).toEqual([
    size,
    [79, 83],
    [0, 0],
  ]);
});

test('the functions that a project names are followed as an allocator', () => {
  const { call, grant, settle, rows } = connectApp();
  const { configuration } = call('projectState');
  const allocators = ['take(_, size)', 'give(_, block)'];
  call('configure', { configuration: { ...configuration, allocators }, isPaused: false });
  call('open', grant(resolve('core/test/programs/c-heap/named.hunk')));
  settle();
  expect(rows('findings').map(({ kind }) => kind)).toEqual([
    'overrun',
    'use-after-free',
    'malloc-leak',
  ]);
});
