import { expect, test } from 'vitest';
import { programAt, reportOf, systemFor } from '../../../test/systems';

function notesOf(name: string) {
  const { notes = [] } = reportOf(systemFor(programAt(`core/test/programs/desktop/${name}.hunk`)));
  return notes
    .filter(({ kind }) => kind === 'questionable-call')
    .map(({ message }) => message.replace(/,.*/, ''));
}

test('what the blitter would read from outside chip memory is a note, as is an empty blit', () => {
  expect(notesOf('draw-notes')).toEqual([
    'BltTemplate was given a template outside chip memory',
    'BltPattern was given a mask outside chip memory',
    'BltBitMapRastPort was given a source bitmap outside chip memory',
    'BltClear was given a block outside chip memory',
    'ClipBlit was given a width or height below 1',
  ]);
  expect(notesOf('draw-proper')).toEqual([]);
});

test('what toolkits do without harm is a note', () => {
  expect(notesOf('toolkit-habits')).toEqual([
    'ActivateGadget was given a null pointer as gadget',
    'RemoveAppWindow was called after its window had been closed',
  ]);
});
