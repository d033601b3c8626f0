import { appendFileSync, readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { test } from '../../test/workspace';
import { FIBF } from '../abi/dos/dos';
import { decodeLatin1, encodeLatin1 } from '../abi/memory';
import type { Path } from '../os/dos/handlers/storage/storage';
import { MAX_DESCRIPTORS } from './descriptors';
import { HostStorage } from './host-storage';

function textOf(storage: HostStorage, path: Path, length = 2 ** 31 - 1) {
  return decodeLatin1(storage.read(path, 0, length));
}

test('an open file shows at once what anyone has written to it', ({ work }) => {
  work.write('log', 'one');
  const storage = new HostStorage(work.folder);
  const [reader, writer] = [['log'], ['log']];
  for (const path of [reader, writer]) storage.hold(path);
  expect([textOf(storage, reader, 2), textOf(storage, writer, 99)]).toEqual(['on', 'one']);
  storage.write(writer, 3, encodeLatin1(' two'));
  appendFileSync(work.path('log'), ' three');
  expect([textOf(storage, reader), storage.find(reader)?.size]).toEqual(['one two three', 13]);
  storage.resize(writer, 2);
  expect([textOf(storage, reader), work.read('log')]).toEqual(['on', 'on']);
  for (const path of [reader, writer]) storage.release(path);
});

test('an open file has the protection that a program has just set', ({ work }) => {
  work.write('file', 'text');
  const storage = new HostStorage(work.folder);
  const path = ['file'];
  storage.hold(path);
  textOf(storage, path);
  expect(storage.knownProtection(path)).toBe(0);
  storage.setAttributes(['FILE'], { protection: FIBF.READ });
  expect(storage.knownProtection(path)).toBe(FIBF.READ);
  storage.release(path);
});

test.for(['remove', 'rename'])('a path means the new file after a %s', (verb, { work }) => {
  work.write('file', 'old');
  const storage = new HostStorage(work.folder);
  const path = ['file'];
  storage.hold(path);
  expect(textOf(storage, path)).toBe('old');
  if (verb === 'remove') storage.remove(['file']);
  else storage.rename(['file'], ['other']);
  expect(storage.find(path)).toBeNull();
  work.write('file', 'new');
  expect(textOf(storage, path)).toBe('new');
  storage.release(path);
});

test.skipIf(process.platform !== 'linux')(
  'any number of files can be open on a few descriptors, which are all given back',
  ({ work }) => {
    const descriptors = () => readdirSync('/proc/self/fd').length;
    const paths = Array.from({ length: 3 * MAX_DESCRIPTORS }, (_, n) => [`${n}`]);
    const storage = new HostStorage(work.folder);
    const before = descriptors();
    for (const path of paths) {
      storage.create(path, false);
      storage.hold(path);
      expect(textOf(storage, path)).toBe('');
      storage.write(path, 0, encodeLatin1(path.join()));
    }
    expect(paths.map((path) => [textOf(storage, path)])).toEqual(paths);
    expect(descriptors() - before).toBe(MAX_DESCRIPTORS);
    for (const path of paths) storage.release(path);
    for (const path of paths) textOf(storage, path);
    expect(descriptors()).toBe(before);
  },
);
