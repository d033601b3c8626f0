import { copyFileSync, existsSync, readdirSync, symlinkSync } from 'node:fs';
import { describe, expect } from 'vitest';
import { PROBE, test, type Workspace } from './workspace';

function probe(work: Workspace, options: string[], ...args: string[]) {
  return work.execscope(['run', ...options, PROBE, ...args]).stdout;
}

test('names are blind to case, and writes go through', ({ work }) => {
  work.write('Src/Main.c', 'old');
  expect(probe(work, [], 'type', 'WORK:src/MAIN.C')).toBe('old');
  probe(work, [], 'create', 'src/main.c', 'new');
  expect([readdirSync(work.path('Src')), work.read('Src/Main.c')]).toEqual([['Main.c'], 'new']);
  probe(work, [], 'move', 'src/main.c', 'src/MAIN.C');
  expect(readdirSync(work.path('Src'))).toEqual(['MAIN.C']);
  probe(work, [], 'erase', 'src/main.c');
  expect(readdirSync(work.path('Src'))).toEqual([]);
});

test.for(['NFC', 'NFD'])('an accented name in %s appears as Latin-1', (form, { work }) => {
  work.write('café'.normalize(form), 'au lait');
  work.write('日本', 'has no Amiga name');
  expect(probe(work, [], 'list', '')).toBe('café\n');
  expect(probe(work, [], 'type', 'CAFÉ')).toBe('au lait');
});

test('NIL: keeps nothing, and * is the console', ({ work }) => {
  expect(work.execscope(['run', PROBE, 'create', 'nil:', 'x'])).toMatchObject({
    status: 0,
    stdout: '',
  });
  expect(readdirSync(work.folder)).toEqual([]);
  expect(probe(work, [], 'create', '*', 'a') + probe(work, [], 'create', 'CONSOLE:', 'b')).toBe(
    'ab',
  );
});

describe.skipIf(process.platform === 'win32')('nothing leads out of a mounted folder', () => {
  const inside = ['--volume', 'Work=inside'];
  const prepare = (work: Workspace) => {
    work.write('secret', 'private');
    work.write('inside-too/secret', 'private');
    work.write('inside/own', 'mine');
    const links = {
      up: '..',
      leak: '../secret',
      beside: '../inside-too',
      dangling: '../new',
      alias: 'own',
      loop: 'loop',
    };
    for (const [name, target] of Object.entries(links))
      symlinkSync(target, work.path(`inside/${name}`));
  };

  test.for([
    '/secret',
    ':/secret',
    '../secret',
    'up/secret',
    'leak',
    'beside/secret',
    'dangling',
    '/new',
    'loop',
  ])('%s', (name, { work }) => {
    prepare(work);
    expect(probe(work, inside, 'type', name)).toMatch(/^error 2\d\d\n$/);
    expect(probe(work, inside, 'create', name, 'x')).toMatch(/^error 2\d\d\n$/);
    expect(probe(work, inside, 'move', 'own', name)).toMatch(/^error 2\d\d\n$/);
    expect([work.read('secret'), existsSync(work.path('new'))]).toEqual(['private', false]);
  });

  test('but a link within it works', ({ work }) => {
    prepare(work);
    expect(probe(work, inside, 'list', '')).toBe('alias\nown\n');
    expect(probe(work, inside, 'type', 'LEAK')).toBe('error 205\n');
    expect(probe(work, inside, 'type', 'alias')).toBe('mine');
  });
});

test('an assign may be given twice, with Amiga paths or folders', ({ work }) => {
  work.write('a/first', '1');
  work.write('b/second', '2');
  const options = ['--assign', 'INC=Work:a', '--assign', `inc:=${work.path('b')}`];
  expect(
    probe(work, options, 'type', 'INC:first') + probe(work, options, 'type', 'INC:second'),
  ).toBe('12');
  const { status, stderr } = work.execscope(['run', '--assign', 'INC=Work:absent', PROBE]);
  expect([status, stderr]).toEqual([
    125,
    'execscope: probe.hunk: cannot assign INC: to Work:absent: object not found\n',
  ]);
});

test('a name of one letter is an Amiga path, even on a host that has such a drive', ({ work }) => {
  work.write('own', 'mine');
  expect(probe(work, ['--assign', 'BIN=C:'], 'type', 'BIN:own')).toBe('error 205\n');
  expect(work.execscope(['run', 'C:own']).stderr).toContain('C:own: no such file or command');
});

test('PROGDIR: is the folder of the program, and read-only unless it is mounted', ({ work }) => {
  expect(probe(work, [], 'type', 'PROGDIR:answer-library.c')).toContain('answer.library');
  expect(probe(work, [], 'create', 'PROGDIR:litter', 'x')).toBe('error 214\n');
});

test("a program is found by its Amiga path, and C: follows the user's SYS:", ({ work }) => {
  copyFileSync(PROBE, work.path(work.write('wb/c/Probe', '')));
  expect(work.execscope(['run', 'work:WB/C/probe', 'words', 'a']).stdout).toBe('[a]');
  expect(
    work.execscope(['run', '--volume', 'SYS=wb', 'probe', 'system', 'PROBE >out words "b c"'])
      .status,
  ).toBe(0);
  expect(work.read('out')).toBe('[b c]');
});
