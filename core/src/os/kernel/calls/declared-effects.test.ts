/** A new kind of resource needs only its declaration and its implementation. */
import { expect, test } from 'vitest';
import { reportOf } from '../../../../test/systems';
import { call, systemCalling } from '../../../../test/test-library';
import { resourceKind } from '../../../abi/resource-kind';
import { BOOL, ULONG } from '../../../abi/types';
import { IF_ZERO, NO_MEMORY } from '../../../abi/vectors/failure';
import { d0, fn, VOID } from '../../../abi/vectors/vector';
import { Cell } from '../../../machine/checkpoint';
import { moduleState } from '../module-state';
import { continuation, later } from './continuation';
import { implement } from './library-call';

const TICKET = resourceKind({ name: 'ticket' });
const VECTORS = {
  GetTicket: fn(-30, ULONG, d0('blocks', BOOL)).with({
    fails: IF_ZERO,
    sweep: NO_MEMORY,
    acquires: TICKET,
  }),
  PutTicket: fn(-36, VOID, d0('ticket', ULONG)).with({ releases: TICKET }),
};

const lastTicket = moduleState(() => new Cell(0));
const issue = continuation('IssueTicket', [], (os) => ++lastTicket(os).value);
const FUNCTIONS = implement(VECTORS, {
  GetTicket: (os, blocks) => (blocks ? later(issue()) : ++lastTicket(os).value),
  PutTicket: () => undefined,
});

test.for([0, 1])('what is not given back is a leak (the call blocks: %d)', (blocks) => {
  const get = call(VECTORS.GetTicket, blocks);
  const { findings } = reportOf(
    systemCalling(FUNCTIONS, [...get, ...call(VECTORS.PutTicket), ...get]),
  );
  expect(findings).toMatchObject([
    {
      kind: 'resource-leak',
      resource: 'ticket',
      message: 'The ticket at $00000002 was never given back',
      stack: [{ module: 'caller' }],
    },
  ]);
});

test('a sweep can fail it, and a failed call acquires nothing', () => {
  const report = reportOf(systemCalling(FUNCTIONS, call(VECTORS.GetTicket, 0), { failAt: 2 }));
  expect(report).toMatchObject({
    returnCode: 0,
    findings: [],
    forcedFailure: { call: 'GetTicket' },
  });
});

test("going back restores the library's state", () => {
  const system = systemCalling(FUNCTIONS, call(VECTORS.GetTicket, 0));
  const checkpoint = system.checkpoint();
  expect(reportOf(system).returnCode).toBe(1);
  system.restore(checkpoint);
  expect(reportOf(system).returnCode).toBe(1);
});
