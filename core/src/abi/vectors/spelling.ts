/** Records how the includes spell the constants that are declared here without their prefix. */
import { DCIT, DEBUG, DL } from '../debug';
import { ETD, NSCMD, TD } from '../disk/trackdisk';
import { GVF } from '../dos/arguments';
import { ACCESS, DOS_OBJECT, FIBF, MODE, OFFSET, SIGBREAKF } from '../dos/dos';
import { LDF } from '../dos/dos-list';
import { ERROR } from '../dos/errors';
import { ACTION } from '../dos/packets';
import { NP, SYS } from '../dos/tags';
import { INTB } from '../exec/interrupts';
import { CMD, IOERR } from '../exec/io';
import { RTF } from '../exec/libraries';
import { MEMF } from '../exec/memory';
import { TR } from '../timer';
import type { Names } from '../types';
import { ANO, MAP, TAGFILTER } from '../utility';

const BY_PREFIX: Readonly<Record<string, Names>> = {
  ...{ ACTION, ANO, CMD, DCIT, DEBUG, DL, DOS: DOS_OBJECT, ERROR, FIBF, GVF, INTB, IOERR, LDF },
  ...{ ETD, NSCMD, MAP, MEMF, MODE, NP, OFFSET, RTF, SIGBREAKF, SYS, TAGFILTER, TD, TR },
};

const SPELLINGS = new Map<Names, Names>(
  Object.entries(BY_PREFIX).map(([prefix, names]) => [
    names,
    Object.fromEntries(Object.entries(names).map(([name, value]) => [`${prefix}_${name}`, value])),
  ]),
);
SPELLINGS.set(ACCESS, { SHARED_LOCK: ACCESS.SHARED, EXCLUSIVE_LOCK: ACCESS.EXCLUSIVE });
SPELLINGS.set(MEMF, { MEMF_ANY: 0, ...SPELLINGS.get(MEMF) });

/** Returns the full name of each value, as the includes spell it. */
export function spelt(...groups: readonly Names[]): ReadonlyMap<number, string> {
  const entries = groups.flatMap((names) => Object.entries(SPELLINGS.get(names) ?? names));
  return new Map(entries.map(([name, value]) => [value, name]));
}

const VALUES: ReadonlyMap<string, number> = new Map(
  [...SPELLINGS.values(), { NULL: 0, FALSE: 0 }].flatMap((names) => Object.entries(names)),
);

/** Returns the value of a constant that is spelt here or in one of `others`, in any letter case. */
export function constantNamed(name: string, others: readonly Names[] = []): number | undefined {
  const unprefixed = others.flatMap((names) => (SPELLINGS.has(names) ? [] : Object.entries(names)));
  const wanted = name.toLowerCase();
  return [...VALUES, ...unprefixed].find(([each]) => each.toLowerCase() === wanted)?.[1];
}
