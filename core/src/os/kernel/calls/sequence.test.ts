import { beforeEach, expect, test } from 'vitest';
import { reportOf } from '../../../../test/systems';
import { call, systemCalling } from '../../../../test/test-library';
import { ULONG } from '../../../abi/types';
import { d0, fn } from '../../../abi/vectors/vector';
import { continuation, later } from './continuation';
import { implement } from './library-call';
import { always, fail, finish, loopWhile, onFailure, sequence } from './sequence';

const ENDING = { last: 0, fails: 1, finishes: 2, failsAtOnce: 3, neverEnds: 4 };
const VECTORS = { Work: fn(-30, ULONG, d0('ending', ULONG)) };

let log: string[] = [];
beforeEach(() => void (log = []));

const giveLater = continuation('GiveLater', [ULONG], (_, value) => value);

/** Each of these steps suspends, so that all that follows it comes from the stack. */
function logged(entry: string, result = 0) {
  log.push(entry);
  return later(giveLater(result));
}

const work = sequence(
  'TestWork',
  { ending: ULONG, round: ULONG },
  (_, { ending }) => (ending === ENDING.failsAtOnce ? fail(7) : logged('open', 10)),
  onFailure(() => logged('close')),
  (_os, _, previous) => logged(`lock ${previous}`),
  always((_, { round }) => logged(`unlock after ${round}`)),
  loopWhile(
    (_, { round, ending }) => round < 3 || ending === ENDING.neverEnds,
    (_, own) => ++own.round,
    (_, { ending }, round) => {
      if (ending === ENDING.fails && round === 2) return fail(20);
      return ending === ENDING.finishes ? finish(30) : 0;
    },
  ),
  () => logged('last', 40),
);
const FUNCTIONS = implement(VECTORS, { Work: (os, ending) => work(os, { ending, round: 0 }) });

test.for([
  ['last', 40, ['open', 'lock 10', 'last', 'unlock after 3']],
  ['fails', 20, ['open', 'lock 10', 'unlock after 2', 'close']],
  ['finishes', 30, ['open', 'lock 10', 'unlock after 1']],
  ['failsAtOnce', 7, []],
] as const)(
  'the ending "%s" keeps its result through the right clean-ups',
  ([name, result, steps]) => {
    const report = reportOf(systemCalling(FUNCTIONS, call(VECTORS.Work, ENDING[name])));
    expect([report.returnCode, log, report.findings]).toEqual([result, steps, []]);
  },
);

test('a loop whose steps never block still counts against the instruction limit', () => {
  const code = call(VECTORS.Work, ENDING.neverEnds);
  expect(reportOf(systemCalling(FUNCTIONS, code, { maxInstructions: 1000 })).outcome).toBe('limit');
});
