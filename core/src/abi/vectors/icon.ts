/** icon.library V40. */
import { blockResource, madeBy } from '../rules/handles';
import { ref } from '../struct';
import { APTR, BOOL, enumOf, LONG, STRING, STRING_OR_NULL, STRPTR, ULONG } from '../types';
import { DiskObject, FreeList, WB } from '../workbench';
import { DOS_ZERO, IF_ZERO, NO_MEMORY } from './failure';
import { a0, a1, a2, d0, fn, required, VOID } from './vector';

export const ICON = blockResource('icon', 'freed');

const DISK_OBJECT = ref(() => DiskObject);
const freeList = a0(
  'free',
  ref(() => FreeList),
);
const USES_DOS = { fails: DOS_ZERO, context: 'process', mayWait: true } as const;
const GETS = { ...USES_DOS, sweep: NO_MEMORY, acquires: ICON };
const PUTS = { ...USES_DOS, sweep: NO_MEMORY };

export const ICON_VECTORS = {
  FreeFreeList: fn(-54, VOID, freeList).with({ context: 'task' }),
  AddFreeList: fn(-72, BOOL, freeList, a1('mem', APTR), a2('len', ULONG)).with({
    fails: IF_ZERO,
    sweep: { result: 0 },
    context: 'task',
  }),
  GetDiskObject: fn(-78, APTR, a0('name', STRING_OR_NULL)).with(GETS),
  PutDiskObject: fn(-84, BOOL, a0('name', STRING), a1('diskobj', DISK_OBJECT)).with(PUTS),
  FreeDiskObject: fn(-90, VOID, a0('diskobj', DISK_OBJECT)).with({
    releases: ICON,
    context: 'task',
    rules: [madeBy('GetDiskObject', 'GetDiskObjectNew', 'GetDefDiskObject')],
  }),
  FindToolType: fn(-96, STRPTR, a0('toolTypeArray', APTR), a1('typeName', STRING)),
  MatchToolValue: fn(-102, BOOL, a0('typeString', STRING), a1('value', STRING)),
  BumpRevision: fn(-108, STRPTR, a0('newbuf', required(APTR)), a1('oldname', STRING)),
  GetDefDiskObject: fn(-120, APTR, d0('def_type', enumOf(LONG, WB))).with({ ...GETS, since: 36 }),
  PutDefDiskObject: fn(-126, BOOL, a0('diskobj', DISK_OBJECT)).with({ ...PUTS, since: 36 }),
  GetDiskObjectNew: fn(-132, APTR, a0('name', STRING_OR_NULL)).with({ ...GETS, since: 36 }),
  DeleteDiskObject: fn(-138, BOOL, a0('name', STRING)).with({ ...USES_DOS, since: 37 }),
};
