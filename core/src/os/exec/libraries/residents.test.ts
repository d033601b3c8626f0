import { expect, test } from 'vitest';
import { booted } from '../../../../test/systems';
import { Library, RTF } from '../../../abi/exec/libraries';
import { NT } from '../../../abi/exec/lists';
import { residentRows } from '../../../inspect/tables/residents';
import type { RomModule } from '../../kernel/rom/module';
import { residentLibrary } from '../../libraries/resident-library';
import { ROM_MODULES } from '../../rom-modules';
import { allocateSystem } from '../memory/heap';

function bootWith(...plans: [name: string, priority: number, flags: number, version?: number][]) {
  const order: string[] = [];
  const modules = plans.map(([name, priority, flags, version = 1]): RomModule => {
    const init = () => order.push(`${name} ${version}`);
    return { name, priority, flags, version, init, purpose: '', type: NT.UNKNOWN };
  });
  booted({ modules: [...modules, ...ROM_MODULES] });
  return order;
}

test('modules start by phase, and within one from priority 127 down to -128', () => {
  const order = bootWith(
    ['after', 127, RTF.AFTERDOS],
    ['last', -128, RTF.COLDSTART],
    ['never', 0, 0],
    ['first', 127, RTF.COLDSTART],
    ['single', -128, RTF.SINGLETASK],
    ['middle', -1, RTF.COLDSTART],
  );
  expect(order).toEqual(['single 1', 'first 1', 'middle 1', 'last 1', 'after 1']);
});

test('of modules with one name, only the highest version is kept', () => {
  expect(
    bootWith(['a', 9, RTF.COLDSTART, 2], ['a', 0, RTF.COLDSTART, 200], ['a', 5, RTF.COLDSTART, 3]),
  ).toEqual(['a 200']);
});

test('the boot records what each module created, and which one failed', () => {
  const plan = { purpose: '', version: 3, priority: 0, functions: [], baseSize: 100 };
  const system = booted({
    modules: [
      ...ROM_MODULES,
      residentLibrary({
        ...plan,
        name: 'good.library',
        init: (os, base) => (allocateSystem(os, 1000), base),
      }),
      residentLibrary({ ...plan, name: 'bad.library', init: () => null }),
    ],
  });
  const row = (name: string) => residentRows(system).rows.find((each) => each.name === name);
  expect(row('good.library')).toMatchObject({
    state: 'ready',
    created: 'library good.library',
    bytes: 1124,
  });
  expect(row('bad.library')).toMatchObject({ state: 'failed', created: 'failed in its init code' });
  expect(row('shell')).toMatchObject({ phase: 'AFTERDOS', created: 'task Shell Process' });
  expect(system.os.sysBase.LibList.findName(Library, 'bad.library')).toBeNull();
});
