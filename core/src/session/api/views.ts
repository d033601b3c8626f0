import * as z from 'zod';
import { inspect } from '../../inspect/inspector';
import { memoryOverview } from '../../inspect/memory-overview';
import { withSource } from '../../inspect/subjects/shown-stack';
import type { Subject } from '../../inspect/views';
import { ACTION_NAMES } from '../../os/actions/actions';
import { shownResults, shownSources } from '../runs/shown';
import { address, count, endpoint, none, text } from './endpoint';

const subject: z.ZodType<Subject> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('struct'), type: text, address }),
  z.object({ kind: z.enum(['block', 'inner-block']), address }),
  z.object({ kind: z.enum(['call', 'function']), index: count }),
  z.object({ kind: z.enum(['drive', 'finding', 'leak-site', 'leak-watch']), index: count }),
]);

const action = z.object({ name: z.enum(ACTION_NAMES), address, value: z.int() });

export const VIEW_COMMANDS = {
  act: endpoint(action, (session, wanted) => session.act(wanted)),
};

export const VIEW_PANELS = {
  inspection: endpoint(subject, (session, chosen) => {
    const inspection = inspect(session.system, chosen, shownResults(session));
    const isOfRun = chosen.kind === 'finding' || chosen.kind === 'leak-site';
    const findSource = isOfRun ? shownSources(session) : session.project.findSource;
    const stacks = inspection?.stacks?.map((stack) => withSource(stack, findSource));
    return inspection && { ...inspection, stacks };
  }),
  memory: endpoint(none, ({ system }) => memoryOverview(system)),
};
