import { counted } from '../../checks/report/wording';
import type { Edge, Routine } from '../../record/profile/catalogue';
import type { Counters } from '../../record/profile/counters';
import { fact } from '../listing';
import type { RunResults } from '../run-results';
import { selfCount } from '../tables/profile';
import type { Field, Inspection } from '../views';

const MAX_LISTED = 12;

type Link = readonly [other: Routine, edge: Edge];

/** Sums the calls to or from each function over all lines, and lists the most costly first. */
function relatives(counters: Counters, links: readonly Link[]): Field[] {
  const sums = new Map<Routine, { calls: number; cost: number }>();
  for (const [other, edge] of links) {
    const { calls = 0, cost = 0 } = sums.get(other) ?? {};
    sums.set(other, {
      calls: calls + counters.of(edge.calls),
      cost: cost + counters.of(edge.inclusive),
    });
  }
  return [...sums]
    .filter(([, { calls }]) => calls > 0)
    .sort(([, a], [, b]) => b.cost - a.cost)
    .slice(0, MAX_LISTED)
    .map(([{ name, id }, { calls, cost }]) =>
      fact(name, `${cost} in ${counted(calls, 'call')}`, { kind: 'function', index: id }),
    );
}

/** Describes one function of the profile. */
export function inspectFunction({ profile }: RunResults, id: number): Inspection | null {
  if (!profile) return null;
  const { catalogue, counters } = profile;
  const routine = catalogue.all[id];
  if (!routine || counters.of(routine.calls) === 0) return null;
  const lines = [...routine.lines.values()];
  const callers = [...catalogue.lines.values()].flatMap((line): Link[] => {
    const edge = line.edges.get(routine);
    return edge ? [[line.routine, edge]] : [];
  });
  const costly = lines
    .filter(({ file, self }) => file && counters.of(self) > 0)
    .sort((a, b) => counters.of(b.self) - counters.of(a.self))
    .slice(0, MAX_LISTED);
  const callees = lines.flatMap(({ edges }) => [...edges]);
  return {
    title: routine.name,
    summary:
      `${counted(selfCount(counters, routine), 'instruction')} of its own, and ` +
      `${counters.of(routine.inclusive)} with what it calls`,
    sections: [
      { title: 'Called by', fields: relatives(counters, callers) },
      { title: 'Calls', fields: relatives(counters, callees) },
      {
        title: 'Costliest lines',
        fields: costly.map(({ file, number, self }) =>
          fact(`${file}:${number}`, counters.of(self)),
        ),
      },
    ].filter(({ fields }) => fields.length > 0),
  };
}
