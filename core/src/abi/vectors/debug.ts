/** AROS's debug.library 2.1. */
import { DCIT, DEBUG, DL } from '../debug';
import { APTR, BOOL, BPTR, enumOf, STRING, ULONG } from '../types';
import { HOOK } from '../utility';
import { IF_ZERO } from './failure';
import { a0, a1, a2, d0, fn, tagsOf, VOID } from './vector';

const tags = a1('tags', tagsOf(DL, DCIT));
const ctx = a0('ctx', APTR);

// prettier-ignore
export const DEBUG_VECTORS = {
  RegisterModule: fn(-30, VOID, a0('name', STRING), a1('segList', BPTR),
    d0('debugType', enumOf(ULONG, DEBUG)), a2('debugInfo', APTR)),
  UnregisterModule: fn(-36, VOID, a0('segList', BPTR)),
  DecodeLocationA: fn(-42, BOOL, a0('addr', APTR), tags).with({ fails: IF_ZERO }),
  EnumerateSymbolsA: fn(-48, VOID, a0('handler', HOOK), tags),
  InitDisassembleCtx: fn(-54, APTR, a0('start', APTR), a1('end', APTR), a2('pc', APTR))
    .with({ fails: IF_ZERO }),
  DisassembleCtx: fn(-60, ULONG, ctx),
  GetCtxInstructionA: fn(-66, ULONG, ctx, tags),
  FreeDisassembleCtx: fn(-72, VOID, ctx),
};
