/** The functions of intuition.library that belong to no screen or window. */
import { REMEMBERED_MEMORY } from '../../intuition/resources';
import { MEMF } from '../../exec/memory';
import { holds } from '../../rules/screens';
import { APTR, BOOL, flagsOf, LONG, ULONG, WORD, WORD_BOOL } from '../../types';
import { IF_ZERO, NO_MEMORY } from '../failure';
import { a0, a1, d0, d1, d2, d3, fn, required, unchecked, VOID, withDefaults } from '../vector';

const preferences = a0('preferences', required(APTR));
const rememberKey = a0('rememberKey', required(APTR));

export const GENERAL_VECTORS = {
  CurrentTime: fn(-84, VOID, a0('seconds', required(APTR)), a1('micros', required(APTR))),
  DoubleClick: fn(
    -102,
    BOOL,
    d0('startSeconds', ULONG),
    d1('startMicros', ULONG),
    d2('currentSeconds', ULONG),
    d3('currentMicros', ULONG),
  ),
  GetDefPrefs: fn(-126, APTR, preferences, d0('size', WORD)),
  GetPrefs: fn(-132, APTR, preferences, d0('size', WORD)),
  ...withDefaults(
    { context: 'task' },
    {
      SetPrefs: fn(-324, APTR, preferences, d0('size', LONG), d1('inform', WORD_BOOL)),
      AllocRemember: fn(
        -396,
        APTR,
        rememberKey,
        d0('size', ULONG),
        d1('flags', flagsOf(ULONG, MEMF)),
      ).with({ acquires: REMEMBERED_MEMORY, fails: IF_ZERO, sweep: NO_MEMORY }),
      FreeRemember: fn(-408, VOID, rememberKey, d0('reallyForget', WORD_BOOL)).with({
        releases: REMEMBERED_MEMORY,
      }),
      LockIBase: fn(-414, ULONG, d0('lockNumber', unchecked(ULONG))).with({ sleeps: true }),
      UnlockIBase: fn(-420, VOID, a0('lock', unchecked(ULONG))).with({
        rules: [holds('Lock', 'LockIBase')],
      }),
    },
  ),
};
