import { readdirSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { afterEach, beforeEach, expect, vi } from 'vitest';
import { test, type Workspace } from '../../test/workspace';
import { FolderNames, MANY_NAMES, MAX_AGE, MAX_FOLDERS } from './folder-names';
import { HostStorage } from './host-storage';

beforeEach(() => void vi.useFakeTimers({ toFake: ['performance'] }));
afterEach(() => void vi.useRealTimers());

function setUp(work: Workspace, folders = ['big'], count = MANY_NAMES) {
  for (const folder of folders) for (let n = 0; n < count; n++) work.write(`${folder}/f${n}`, '');
  const read = vi.fn((folder: string) => readdirSync(folder));
  const names = new FolderNames(read);
  const storage = new HostStorage(work.folder, names);
  const nameOf = (path: string) => storage.find(path.split('/'))?.name ?? null;
  return { read, names, storage, nameOf };
}

test('a large folder is read once, however many files a program makes, renames and deletes', ({
  work,
}) => {
  const { read, storage, nameOf } = setUp(work, ['big', 'other']);
  expect([nameOf('big/missing'), nameOf('other/missing')]).toEqual([null, null]);
  for (let n = 0; n < 20; n++) {
    expect(nameOf(`big/New${n}`)).toBeNull();
    storage.create(['big', `New${n}`], n % 2 === 0);
    expect(nameOf(`big/NEW${n}`)).toBe(`New${n}`);
    storage.rename(['big', `NEW${n}`], ['big', `new${n}`]);
    expect(nameOf(`big/NEW${n}`)).toBe(`new${n}`);
    storage.rename(['big', `NEW${n}`], ['other', `Moved${n}`]);
    expect([nameOf(`big/NEW${n}`), nameOf(`other/MOVED${n}`)]).toEqual([null, `Moved${n}`]);
    storage.remove(['other', `MOVED${n}`]);
    expect(nameOf(`other/MOVED${n}`)).toBeNull();
  }
  expect(read.mock.calls.length).toBeLessThanOrEqual(2);
});

test('a volume sees at once what a program has made through another', ({ work }) => {
  const { names, storage, nameOf } = setUp(work);
  const inner = new HostStorage(work.path('big'), names);
  expect(nameOf('big/README')).toBeNull();
  inner.create(['ReadMe'], false);
  expect(nameOf('big/README')).toBe('ReadMe');
  storage.remove(['big', 'readme']);
  expect(inner.find(['README'])).toBeNull();
});

test("the host's change to a large folder shows, even if the program's own comes next", ({
  work,
}) => {
  const { storage, nameOf } = setUp(work);
  expect(nameOf('big/CAF\xc9')).toBeNull();
  work.write('big/cafe\u0301', '');
  utimesSync(work.path('big'), 1, 1);
  storage.create(['big', 'own'], false);
  expect(nameOf('big/CAF\xc9')).toBe('caf\xe9');
});

test('a folder that has taken the place of a large one shows its own names', ({ work }) => {
  const { nameOf } = setUp(work);
  work.write('new/Only', '');
  expect(nameOf('big/F1')).toBe('f1');
  rmSync(work.path('big'), { recursive: true });
  renameSync(work.path('new'), work.path('big'));
  expect([nameOf('big/F1'), nameOf('big/ONLY')]).toEqual([null, 'Only']);
});

test('a change that the date of a folder does not show is seen within a second', ({ work }) => {
  const { read, names } = setUp(work);
  const spellings = () => names.spellingsOf(work.path('big'), 'F1');
  expect(spellings()).toEqual(['f1']);
  read.mockReturnValue(['f1', 'F1']);
  expect(spellings()).toEqual(['f1']);
  vi.advanceTimersByTime(MAX_AGE);
  expect(spellings()).toEqual(['F1', 'f1']);
});

test('small folders are not remembered', ({ work }) => {
  const { read, names } = setUp(work, ['small'], MANY_NAMES - 1);
  for (const name of ['a', 'b']) names.spellingsOf(work.path('small'), name);
  expect(read).toHaveBeenCalledTimes(2);
});

test('only so many folders are remembered', ({ work }) => {
  const folders = Array.from({ length: MAX_FOLDERS + 1 }, (_, n) => `d${n}`);
  const { read, names } = setUp(work, folders, 1);
  read.mockReturnValue(Array.from({ length: MANY_NAMES }, (_, n) => `f${n}`));
  for (const folder of [...folders, 'd1']) names.spellingsOf(work.path(folder), 'a');
  expect(read).toHaveBeenCalledTimes(folders.length);
  names.spellingsOf(work.path('d0'), 'a');
  expect(read).toHaveBeenCalledTimes(folders.length + 1);
});
