import * as z from 'zod';
import { inspect } from '../../inspect/inspector';
import { memoryOverview } from '../../inspect/memory-overview';
import type { ListedFinding, RunResults } from '../../inspect/run-results';
import { withSource } from '../../inspect/subjects/shown-stack';
import { leakSites } from '../../inspect/tables/leaks';
import type { Subject } from '../../inspect/views';
import { ACTION_NAMES } from '../../os/actions/actions';
import { shownResults, shownSources } from '../runs/shown';
import { screenOfFinding } from '../screen/finding-screen';
import { address, count, endpoint, none, text } from './endpoint';

const subject: z.ZodType<Subject> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('struct'), type: text, address }),
  z.object({ kind: z.enum(['block', 'inner-block']), address }),
  z.object({ kind: z.enum(['call', 'function']), index: count }),
  z.object({ kind: z.enum(['drive', 'finding', 'leak-site', 'leak-watch']), index: count }),
]);

const action = z.object({ name: z.enum(ACTION_NAMES), address, value: z.int() });

function findingOf(chosen: Subject, results: RunResults): ListedFinding | undefined {
  if (chosen.kind === 'finding') return results.findings[chosen.index];
  return chosen.kind === 'leak-site' ? leakSites(results)[chosen.index]?.findings[0] : undefined;
}

export const VIEW_COMMANDS = {
  act: endpoint(action, (session, wanted) => session.act(wanted)),
};

export const VIEW_PANELS = {
  inspection: endpoint(subject, (session, chosen) => {
    const results = shownResults(session);
    const inspection = inspect(session.system, chosen, results);
    const isOfRun = chosen.kind === 'finding' || chosen.kind === 'leak-site';
    const findSource = isOfRun ? shownSources(session) : session.project.findSource;
    const stacks = inspection?.stacks?.map((stack) => withSource(stack, findSource));
    const moments = findingOf(chosen, results)?.moments;
    const screen = moments ? screenOfFinding(session.system, moments) : undefined;
    return inspection && { ...inspection, stacks, ...(screen && { screen }) };
  }),
  memory: endpoint(none, ({ system }) => memoryOverview(system)),
};
