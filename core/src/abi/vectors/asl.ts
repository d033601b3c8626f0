/** asl.library V40. */
import { ASL, ASL_REQUEST, ASLFR, ASLSM, FileRequester } from '../asl';
import { blockResource, madeBy } from '../rules/handles';
import { pointer, ref } from '../struct';
import { APTR, BOOL, enumOf, ULONG } from '../types';
import { DOS_ZERO_WITH_ERROR, IF_ZERO, NO_MEMORY } from './failure';
import { a0, a1, d0, fn, tagsOf, VOID } from './vector';

export const ASL_REQUESTER = blockResource('ASL requester', 'freed');

const TAGS = tagsOf(ASL, ASLFR, ASLSM);
/** It may be any of the three structs. */
const requester = a0(
  'requester',
  ref(() => FileRequester),
);
const requesterOrNull = a0(
  'requester',
  pointer(() => FileRequester),
);

const rules = [madeBy('AllocAslRequest', 'AllocFileRequest')];
const ALLOCATES = { fails: IF_ZERO, sweep: NO_MEMORY, acquires: ASL_REQUESTER };
const FREES = { releases: ASL_REQUESTER, rules };
const ASKS = {
  fails: DOS_ZERO_WITH_ERROR,
  sweep: NO_MEMORY,
  context: 'process',
  sleeps: true,
  mayWait: true,
  rules,
} as const;

export const ASL_VECTORS = {
  AllocFileRequest: fn(-30, APTR).with({ ...ALLOCATES, context: 'task' }),
  FreeFileRequest: fn(-36, VOID, requesterOrNull).with({ ...FREES, context: 'task' }),
  RequestFile: fn(-42, BOOL, requester).with(ASKS),
  AllocAslRequest: fn(-48, APTR, d0('type', enumOf(ULONG, ASL_REQUEST)), a0('tags', TAGS)).with({
    ...ALLOCATES,
    context: 'task',
  }),
  FreeAslRequest: fn(-54, VOID, requesterOrNull).with({ ...FREES, context: 'task' }),
  AslRequest: fn(-60, BOOL, requester, a1('tags', TAGS)).with(ASKS),
};
