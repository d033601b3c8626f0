import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MemoryStorage } from './memory-storage';
import { OverlayStorage } from './overlay-storage';
import { type Path, startsWith, type Storage } from './storage';

function stocked() {
  const storage = new MemoryStorage(0);
  for (const path of [['a'], ['a', 'a']]) storage.create(path, true, 0);
  for (const path of [['b'], ['a', 'b'], ['a', 'a', 'b']]) {
    storage.create(path, false, 0);
    storage.write(path, 0, Buffer.from(path.join()), 0);
  }
  return storage;
}

function dump(storage: Storage, path: Path = []): unknown {
  if (!storage.find(path)?.isDirectory) return Buffer.from(storage.read(path, 0, 99)).toString();
  return Object.fromEntries(
    storage.list(path).map((name) => [name, dump(storage, [...path, name])]),
  );
}

/** Does what DOS would allow of an operation. */
function apply(storage: Storage, verb: string, path: Path, other: Path) {
  const entry = storage.find(path);
  const isVacant = (candidate: Path) =>
    !storage.find(candidate) && storage.find(candidate.slice(0, -1))?.isDirectory;
  if (verb.startsWith('make') && isVacant(path)) storage.create(path, verb === 'makedir', 0);
  if (!entry) return;
  if (verb === 'write' && !entry.isDirectory) storage.write(path, 0, Buffer.from('X'), 0);
  if (verb === 'cut' && !entry.isDirectory) storage.resize(path, 2, 0);
  if (verb === 'remove' && (!entry.isDirectory || storage.list(path).length === 0))
    storage.remove(path);
  if (verb === 'rename' && isVacant(other) && !startsWith(other, path)) storage.rename(path, other);
}

test('an overlay behaves as its base would, and leaves the base alone', () => {
  const path = fc.array(fc.constantFrom('a', 'b', 'c'), { minLength: 1, maxLength: 3 });
  const step = fc.tuple(
    fc.constantFrom('make', 'makedir', 'write', 'cut', 'remove', 'rename'),
    path,
    path,
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 80, size: 'max' }), (steps) => {
      const [model, base] = [stocked(), stocked()];
      const overlay = new OverlayStorage(base);
      for (const each of steps) for (const storage of [model, overlay]) apply(storage, ...each);
      expect([dump(overlay), dump(base)]).toEqual([dump(model), dump(stocked())]);
    }),
    { seed: 1985, numRuns: 500 },
  );
});
