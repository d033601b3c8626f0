/** timer.device V39, after the six vectors that every device has. */
import { EClockVal, TIMEVAL } from '../timer';
import { normalised, timeIsNormalised } from '../rules/timer';
import { ref } from '../struct';
import { LONG, ULONG } from '../types';
import { PRESERVES_A0_A1 } from './facts';
import { DEVICE_VECTORS } from './standard';
import { a0, a1, fn, VOID } from './vector';

const { BeginIO } = DEVICE_VECTORS;

export const TIMER_DEVICE_VECTORS = {
  ...DEVICE_VECTORS,
  BeginIO: BeginIO.with({ rules: [...(BeginIO.rules ?? []), timeIsNormalised] }),
};

export const TIMER_VECTORS = {
  AddTime: fn(-42, VOID, a0('dest', TIMEVAL), a1('src', TIMEVAL)).with({
    ...PRESERVES_A0_A1,
    ignoresBase: true,
    rules: [normalised],
  }),
  SubTime: fn(-48, VOID, a0('dest', TIMEVAL), a1('src', TIMEVAL)).with({
    ...PRESERVES_A0_A1,
    ignoresBase: true,
    rules: [normalised],
  }),
  CmpTime: fn(-54, LONG, a0('dest', TIMEVAL), a1('src', TIMEVAL)).with({
    ...PRESERVES_A0_A1,
    ignoresBase: true,
  }),
  ReadEClock: fn(
    -60,
    ULONG,
    a0(
      'dest',
      ref(() => EClockVal),
    ),
  ).with({ since: 36 }),
  GetSysTime: fn(-66, VOID, a0('dest', TIMEVAL)).with({ since: 36 }),
};
