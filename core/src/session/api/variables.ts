import * as z from 'zod';
import { MAX_PAGE, SCOPE_KINDS, VALUE_FORMATS } from '../../inspect/values/shown-value';
import { ACCESSES } from '../debugger/breakpoints';
import { startGoingBack } from './control';
import { putBreakpoint } from './debugger';
import { address, count, endpoint, text } from './endpoint';

const MAX_PATH = 4096;

export const frameRef = z.object({ task: address.optional(), index: count });
export const valueRef = z.object({
  frame: frameRef,
  root: z.union([z.object({ scope: z.enum(SCOPE_KINDS) }), z.object({ expression: text })]),
  path: z.array(count).max(MAX_PATH).readonly(),
});
export const valueFormat = z.enum(VALUE_FORMATS).optional();

export const VARIABLE_COMMANDS = {
  scopes: endpoint(frameRef, (session, frame) => session.debugger.variables.scopes(frame)),
  children: endpoint(
    z.object({
      ref: valueRef,
      start: count.optional(),
      count: count.max(MAX_PAGE).optional(),
      format: valueFormat,
    }),
    (session, { ref, ...query }) => session.debugger.variables.children(ref, query),
  ),
  evaluate: endpoint(
    z.object({ frame: frameRef, expression: text, format: valueFormat }),
    (session, { frame, expression, format }) =>
      session.debugger.variables.evaluate(frame, expression, format),
  ),
  watchValue: endpoint(
    z.object({ ref: valueRef, access: z.enum(ACCESSES) }),
    (session, { ref, access }) => {
      const { breakpoints, variables } = session.debugger;
      putBreakpoint(session, breakpoints.length, variables.watchpointOn(ref, access));
    },
  ),
  lastWriteOfValue: endpoint(valueRef, (session, ref) =>
    startGoingBack(session, session.debugger.variables.lastWrite(ref)),
  ),
};
