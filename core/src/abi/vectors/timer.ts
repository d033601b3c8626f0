/** timer.device V39, after the six vectors that every device has. */
import { EClockVal, TIMEVAL } from '../timer';
import { ref } from '../struct';
import { LONG, ULONG } from '../types';
import { PRESERVES_A0_A1 } from './facts';
import { a0, a1, fn, VOID } from './vector';

export const TIMER_VECTORS = {
  AddTime: fn(-42, VOID, a0('dest', TIMEVAL), a1('src', TIMEVAL)).with(PRESERVES_A0_A1),
  SubTime: fn(-48, VOID, a0('dest', TIMEVAL), a1('src', TIMEVAL)).with(PRESERVES_A0_A1),
  CmpTime: fn(-54, LONG, a0('dest', TIMEVAL), a1('src', TIMEVAL)).with(PRESERVES_A0_A1),
  ReadEClock: fn(
    -60,
    ULONG,
    a0(
      'dest',
      ref(() => EClockVal),
    ),
  ),
  GetSysTime: fn(-66, VOID, a0('dest', TIMEVAL)),
};
