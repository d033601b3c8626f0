import * as z from 'zod';
import type { Backtrace } from '../../checks/backtraces';
import { LEAK_WATCH_SCOPES } from '../../checks/resources/leak-watch';
import { siteOf } from '../../inspect/listing';
import { readLeakWatch, takeLeakWatch } from '../leak-watch';
import { endpoint, none } from './endpoint';

const CHARTED_SITES = 5;

export const LEAK_COMMANDS = {
  leakWatch: endpoint(
    z.enum(LEAK_WATCH_SCOPES),
    (session, scope) => void readLeakWatch(session, scope),
  ),
  setMark: endpoint(none, (session) => takeLeakWatch(session, 'mark')),
};

export const LEAK_PANELS = {
  leakWatch: endpoint(none, ({ system }) => {
    const { reading, lastMark } = system.checks.leakWatch;
    const mark = lastMark.value?.position ?? null;
    if (!reading.value) return { mark, reading: null };
    const { scope, position, since, isSinceMark, freeBytes, freeChange } = reading.value;
    return { mark, reading: { scope, position, since, isSinceMark, freeBytes, freeChange } };
  }),
  siteChart: endpoint(none, ({ system }) => {
    const { sites = [], samples = [] } = system.checks.siteHistory?.chart(CHARTED_SITES) ?? {};
    const innermost = sites.map(({ where }) => siteOf(where));
    // Callers of one wrapper are told apart by the frame above it.
    const nameOf = (where: Backtrace): string =>
      innermost.filter((site) => site === siteOf(where)).length > 1 && where.addresses.length > 1
        ? `${siteOf({ ...where, addresses: where.addresses.slice(1) })} > ${siteOf(where)}`
        : siteOf(where);
    const names = sites.map(({ where }) => nameOf(where));
    // One call may make several kinds of block, as AllocEntry does.
    const named = sites.map(({ allocator, live }, index) => {
      const name = names[index] ?? '';
      return { name: names.indexOf(name) === index ? name : `${allocator}, ${name}`, live };
    });
    return { sites: named, samples };
  }),
};
