import { deserialize, serialize } from 'node:v8';
import { beforeEach, expect, test } from 'vitest';
import { reportOf, runTo } from '../../../../test/systems';
import { call, systemCalling } from '../../../../test/test-library';
import { NT } from '../../../abi/exec/lists';
import { ULONG } from '../../../abi/types';
import { d0, fn } from '../../../abi/vectors/vector';
import { CallError } from './activation';
import { continuation, later } from './continuation';
import { implement } from './library-call';
import { procedure } from './procedure';

const ENDING = { last: 0, fails: 1, returnsEarly: 2, failsAtOnce: 3, neverEnds: 4 };
const VECTORS = { Work: fn(-30, ULONG, d0('ending', ULONG)) };

let log: string[] = [];
beforeEach(() => void (log = []));

const giveLater = continuation('GiveLater', [ULONG], (_, value) => value);

/** Each step that calls this suspends, so that all that follows it comes from the saved state. */
function logged(entry: string, result = 0) {
  log.push(entry);
  return later(giveLater(result));
}

const inner = procedure('TestInner', (fails: boolean) => ({ fails }))
  .do(() => later())
  .returns((_, { fails }) => {
    if (fails) throw new CallError('refused');
  });

const work = procedure('TestWork', (ending: number) => ({ ending, round: 0 }))
  .let('task', (os) => os.thisTask)
  .do((os, { ending }) => inner(os, ending === ENDING.failsAtOnce))
  .let('handle', () => logged('open', 10))
  .onError((_, { handle }) => logged(`close ${JSON.stringify(handle)}`))
  .finally((_, { round }) => logged(`unlock after ${round}`))
  .while(
    (_, { round, ending }) => round < 3 || ending === ENDING.neverEnds,
    (loop) =>
      loop
        .set('round', (_, { round }) => round + 1)
        .if(
          (_, { ending, round }) => ending === ENDING.fails && round === 2,
          (then) => then.do((os) => inner(os, true)),
        )
        .returnIf(
          (_, { ending }) => ending === ENDING.returnsEarly,
          () => 30,
        ),
  )
  .catch((_os, _, { message }) => message.length)
  .returns((_, { task }) => logged(task.tc_Node.ln_Type === NT.PROCESS ? 'last' : 'lost', 40));
const FUNCTIONS = implement(VECTORS, { Work: work });

const ENDINGS = [
  ['last', 40, ['open', 'last', 'unlock after 3']],
  ['fails', 'refused'.length, ['open', 'unlock after 2', 'close 10']],
  ['returnsEarly', 30, ['open', 'unlock after 1']],
  ['failsAtOnce', 'refused'.length, []],
] as const;

test.for(ENDINGS)(
  'the ending "%s" keeps its result through its clean-ups',
  ([name, result, steps]) => {
    const report = reportOf(systemCalling(FUNCTIONS, call(VECTORS.Work, ENDING[name])));
    expect([report.returnCode, log, report.findings]).toEqual([result, steps, []]);
  },
);

test.for(ENDINGS.slice(0, 2))(
  '"%s" is the same in a new machine at each instruction',
  ([name, result, steps]) => {
    const start = () => systemCalling(FUNCTIONS, call(VECTORS.Work, ENDING[name]));
    let system = start();
    while (log.length === 0) system.run(1);
    while (log.length < steps.length) {
      const checkpoint = serialize(runTo(system, system.position + 1).checkpoint());
      system = start();
      system.restore(deserialize(checkpoint));
    }
    expect([reportOf(system).returnCode, log]).toEqual([result, steps]);
  },
);

test('a loop whose steps never block still counts against the instruction limit', () => {
  const code = call(VECTORS.Work, ENDING.neverEnds);
  expect(reportOf(systemCalling(FUNCTIONS, code, { maxInstructions: 1000 })).outcome).toBe('limit');
});
