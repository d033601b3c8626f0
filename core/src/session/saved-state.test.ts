import { expect, test } from 'vitest';
import { Cell, Table } from '../machine/checkpoint';
import { StateRegistry } from '../machine/state-registry';
import { dosState } from '../os/dos/state';
import { System } from './system';

/** The paths from `root` to each Cell and Table that checkpoints would miss. */
function unsaved(root: object, registry: StateRegistry, skipped: object[] = []): string[] {
  const seen = new Set<unknown>(skipped);
  const queue: [unknown, string][] = [[root, '']];
  const paths: string[] = [];
  for (const [value, path] of queue) {
    if (typeof value !== 'object' || !value || seen.has(value) || ArrayBuffer.isView(value))
      continue;
    seen.add(value);
    if ((value instanceof Cell || value instanceof Table) && !registry.has(value)) paths.push(path);
    for (const [name, field] of Object.entries(value)) queue.push([field, `${path}.${name}`]);
  }
  return paths;
}

test('checkpoints hold every Cell and Table of a system', () => {
  const system = new System({ isMonitored: true, siteHistory: true, failAt: 0 });
  // A storage may outlive a system, so it combines its own parts and is registered as one.
  const { volumes, overlayFiles } = dosState(system.os);
  const storages = [...volumes.map(({ storage }) => storage), overlayFiles];
  const { state } = system.machine;
  expect(storages.map((storage) => storage.state && state.has(storage.state))).not.toContain(false);
  expect(unsaved(system, state, storages)).toEqual([]);
  Object.assign(system.checks, { forgotten: { count: new Cell(0) } });
  expect(unsaved(system, state, storages)).toEqual(['.checks.forgotten.count']);
});

test('the registry restores the fields of an owner, and then tells the caches', () => {
  const registry = new StateRegistry();
  const owner = registry.addFieldsOf({ cell: new Cell(1), table: new Table<number, string>() });
  const seenByCache: number[] = [];
  registry.onRestore(() => seenByCache.push(owner.cell.value));
  const checkpoint = registry.save();
  owner.cell.value = 2;
  owner.table.set(1, 'later');
  registry.restore(checkpoint);
  expect([owner.cell.value, owner.table.size, seenByCache]).toEqual([1, 0, [1]]);
  expect(() => registry.add(new Cell(0))).toThrow('before the first checkpoint');
  expect(() => new StateRegistry().restore(checkpoint)).toThrow('other parts');
});
