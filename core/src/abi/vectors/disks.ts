/** These libraries come from AmigaOS 4, which has no 68k vectors, so the offsets are our own. */
import { QUAD_ARGUMENT } from '../disk/quad';
import { APTR, BOOL, LONG, STRING, ULONG } from '../types';
import { IF_NON_ZERO, IF_ZERO } from './failure';
import { a0, a1, a2, a3, d0, d2, fn, required, VOID, withDefaults } from './vector';

const device = [a0('deviceName', STRING), d0('unit', ULONG)] as const;

export const MOUNTER_VECTORS = {
  AnnounceDevice: fn(-30, BOOL, ...device).with({ fails: IF_ZERO }),
  DenounceDevice: fn(-36, VOID, ...device),
};

const dio = a0('dio', required(APTR));
const buffer = a1('buffer', APTR);
const bytes = [dio, d0('offset', QUAD_ARGUMENT), buffer, d2('bytes', ULONG)] as const;
const blocks = [dio, d0('block', QUAD_ARGUMENT), buffer, d2('blocks', ULONG)] as const;

export const DISKIO_VECTORS = withDefaults(
  { context: 'task', sleeps: true },
  {
    Setup: fn(-30, APTR, a0('name', STRING), a1('tags', APTR)).with({ fails: IF_ZERO }),
    Cleanup: fn(-36, VOID, a0('dio', APTR)),
    Update: fn(-42, VOID, dio),
    Query: fn(-48, VOID, dio, a1('tags', APTR)),
    ReadBytes: fn(-54, LONG, ...bytes).with({ fails: IF_NON_ZERO }),
    WriteBytes: fn(-60, LONG, ...bytes).with({ fails: IF_NON_ZERO }),
    ReadBlocks: fn(-66, LONG, ...blocks).with({ fails: IF_NON_ZERO }),
    WriteBlocks: fn(-72, LONG, ...blocks).with({ fails: IF_NON_ZERO }),
    FlushIOCache: fn(-78, LONG, dio).with({ fails: IF_NON_ZERO }),
    AddDiskChangeHandler: fn(
      -84,
      APTR,
      a0('name', STRING),
      a1('code', APTR),
      a2('data', APTR),
      a3('tags', APTR),
    ).with({ fails: IF_ZERO }),
    RemDiskChangeHandler: fn(-90, VOID, a0('handler', APTR)),
  },
);
