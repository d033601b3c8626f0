/** The system requesters and alerts of intuition.library. */
import { IntuiText } from '../../intuition/imagery';
import { EasyStruct } from '../../intuition/requesters';
import { OPEN_WINDOW } from '../../intuition/resources';
import { pointer, ref } from '../../struct';
import { APTR, BOOL, LONG, MASK, ULONG, UWORD, WORD_BOOL } from '../../types';
import { IF_ZERO, NO_MEMORY } from '../failure';
import { a0, a1, a2, a3, d0, d1, d2, d3, fn, unchecked, VOID } from '../vector';
import { WINDOW_OR_NULL } from './windows';

const TEXT = pointer(() => IntuiText);
const EASY_STRUCT = ref(() => EasyStruct);

const window = a0('window', APTR);
const args = a3('args', unchecked(APTR));
const alert = [d0('alertNumber', MASK), a0('string', APTR), d1('height', UWORD)] as const;
const texts = [window, a1('body', TEXT), a2('posText', TEXT), a3('negText', TEXT)] as const;
const easy = [window, a1('easyStruct', EASY_STRUCT)] as const;
const builds = {
  context: 'task',
  acquires: OPEN_WINDOW,
  fails: IF_ZERO,
  sweep: NO_MEMORY,
} as const;

/** These are the functions that show a message, with their arguments. */
export const REQUESTER_VECTORS = {
  DisplayAlert: fn(-90, BOOL, ...alert),
  AutoRequest: fn(
    -348,
    BOOL,
    ...texts,
    d0('pFlag', MASK),
    d1('nFlag', MASK),
    d2('width', unchecked(UWORD)),
    d3('height', unchecked(UWORD)),
  ).with({ context: 'task' }),
  BuildSysRequest: fn(
    -360,
    WINDOW_OR_NULL,
    ...texts,
    d0('flags', MASK),
    d1('width', unchecked(UWORD)),
    d2('height', unchecked(UWORD)),
  ).with(builds),
  FreeSysRequest: fn(-372, VOID, window).with({ context: 'task', releases: OPEN_WINDOW }),
  EasyRequestArgs: fn(-588, LONG, ...easy, a2('idcmpPtr', APTR), args).with({
    context: 'task',
    since: 36,
  }),
  BuildEasyRequestArgs: fn(-594, WINDOW_OR_NULL, ...easy, d0('idcmp', MASK), args).with({
    ...builds,
    since: 36,
  }),
  SysReqHandler: fn(-600, LONG, window, a1('idcmpPtr', APTR), d0('waitInput', WORD_BOOL)).with({
    context: 'task',
    since: 36,
  }),
  TimedDisplayAlert: fn(-822, BOOL, ...alert, a1('time', ULONG)).with({ since: 39 }),
};
