/** No panel, and no command that only answers a question, may change the machine. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { VolumeWriter } from '../../../test/disks/ffs-writer';
import { TestSession } from '../../../test/living';
import { lookAtEverything } from '../../../test/views';
import { completePath, readCommandFile } from '../../inspect/guest-paths';
import { AssignLate } from '../../os/dos/client/fs/assigns';
import { OverlayStorage } from '../../os/dos/handlers/storage/overlay-storage';
import { RememberedStorage } from '../../os/dos/handlers/storage/remembered-storage';
import { ChosenFiles, imageSource } from '../project/chosen-files';
import type { PanelArgs, PanelName } from '../protocol';
import { COMMANDS, PANELS } from './api';
import type { Endpoint } from './endpoint';

const LIVING = { name: 'living.hunk', bytes: readFileSync('assets/samples/living.hunk') };
const files = new ChosenFiles();

const PANEL_ARGUMENTS: { [Name in PanelName]?: PanelArgs<Name> } = {
  bytes: { address: 0, length: 4096 },
  code: {},
  hover: { frame: { index: 0 }, file: 'living.c', line: 1, expression: '$sp' },
  inspection: { kind: 'call', index: 0 },
  memoryMap: { region: 0, cells: 100 },
  schedule: 10_000,
  table: { name: 'calls', filter: 'Alloc', scope: {}, sort: null, offset: 0, limit: 9 },
  transcript: 'console',
  variableTree: { frame: { index: 0 }, isOpen: [] },
};

const MONITOR_QUERIES = [
  'findaddr main thistask taskready taskwait liblist devlist resourcelist residentlist',
  'modlist symboldump printtaglist $400 avail checkmem atactl',
].join(' ');

test('panels and queries leave a running machine as it is', () => {
  const { session, system } = new TestSession(LIVING).live(2);
  const before = system.checkpoint();
  lookAtEverything(system);
  for (const name of Object.keys(PANELS) as PanelName[])
    (PANELS[name] as Endpoint<unknown, unknown>).run(session, PANEL_ARGUMENTS[name]);
  expect(COMMANDS.monitor.run(session, MONITOR_QUERIES)).toContain('All walls are intact');
  COMMANDS.completeMonitor.run(session, 'findaddr _');
  COMMANDS.complete.run(session, 'RAM:');
  COMMANDS.dataAddress.run(session, 'main+4');
  COMMANDS.findCode.run(session, 'main');
  COMMANDS.sourceFiles.run(session, undefined);
  COMMANDS.exportReport.run(session, 'json');
  COMMANDS.writeProject.run(session, null);
  expect(system.checkpoint()).toEqual(before);
});

test('looking into a host folder takes none of the room that replays need', () => {
  const room = { bytes: 1_000_000 };
  const folder = files.folder({ name: 'Work', files: [LIVING] });
  const storage = new OverlayStorage(new RememberedStorage(folder, room));
  const { os } = new TestSession(null, { volumes: [{ name: 'Work', storage }] }).live(1).system;
  const before = room.bytes;
  expect(completePath(os, 'Work:l')).toEqual(['Work:living.hunk']);
  expect(readCommandFile(os, 'living.hunk')).toHaveLength(LIVING.bytes.length);
  expect(room.bytes).toBe(before);
});

test('completing a path through a soft link does not bind a late assign', () => {
  const { bytes } = new VolumeWriter({
    Link: { softLink: 'Late:' },
    Drawer: { items: { File: { data: 'text' } } },
  });
  const source = imageSource(files, { name: 'a.adf', bytes });
  const { session, system } = new TestSession(null, {
    disks: [{ drive: 'DF0', source, isProtected: false }],
  }).live(5);
  AssignLate(system.os, 'Late', 'DF0:Drawer');
  const before = system.checkpoint();
  expect(COMMANDS.complete.run(session, 'DF0:Link/')).toEqual(['DF0:Link/File']);
  expect(system.checkpoint()).toEqual(before);
});
