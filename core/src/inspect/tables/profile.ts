import type { Routine } from '../../record/profile/catalogue';
import type { Counters } from '../../record/profile/counters';
import type { RunResults } from '../run-results';
import type { Listing, Row } from '../views';

export interface ProfileRow extends Row {
  readonly name: string;
  readonly module: string;
  readonly file: string;
  /** These count the instructions in the function itself, and together with its callees. */
  readonly self: number;
  readonly inclusive: number;
  readonly calls: number;
  /** These are percentages of all the instructions that were counted. */
  readonly selfShare: number;
  readonly inclusiveShare: number;
}

export function selfCount(counters: Counters, { lines }: Routine): number {
  let sum = 0;
  for (const { self } of lines.values()) sum += counters.of(self);
  return sum;
}

/** The most costly function comes first. */
export function profileRows({ profile }: RunResults): Listing<ProfileRow> {
  if (!profile) return { rows: [], problem: null };
  const { catalogue, counters, instructions: total } = profile;
  const share = (count: number): number => Math.round((count / total) * 1000) / 10;
  const rows = catalogue.all
    .filter(({ calls }) => counters.of(calls) > 0)
    .map((routine): ProfileRow => {
      const { id, name, module, file } = routine;
      const [self, inclusive] = [selfCount(counters, routine), counters.of(routine.inclusive)];
      return {
        subject: { kind: 'function', index: id },
        name,
        module,
        file,
        self,
        inclusive,
        calls: counters.of(routine.calls),
        selfShare: share(self),
        inclusiveShare: share(inclusive),
      };
    });
  return { rows: rows.sort((a, b) => b.self - a.self), problem: null };
}
