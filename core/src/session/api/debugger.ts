import * as z from 'zod';
import { hex } from '../../abi/memory';
import { resolveFrame } from '../../checks/backtraces';
import { sourceFiles } from '../../inspect/code';
import { disassembleAround } from '../../inspect/disassembly';
import { taskState } from '../../inspect/task-state';
import {
  addressesOf,
  type Breakpoint,
  breakpointSchema,
  describeBreakpoint,
  MAX_BREAKPOINTS,
} from '../control/breakpoints';
import { Refusal } from '../refusal';
import type { Session } from '../session';
import { startAtOnce } from './control';
import { address, endpoint, none, text } from './endpoint';

function addBreakpoint(session: Session, breakpoint: Breakpoint): void {
  const others = session.debugger.breakpoints.filter(
    (each) => describeBreakpoint(each) !== describeBreakpoint(breakpoint),
  );
  if (others.length >= MAX_BREAKPOINTS)
    throw new Refusal(`There can be at most ${MAX_BREAKPOINTS} breakpoints`);
  session.debugger.breakpoints = [...others, breakpoint];
}

export const DEBUGGER_COMMANDS = {
  addBreakpoint: endpoint(breakpointSchema, addBreakpoint),
  setBreakpoints: endpoint(
    z.array(breakpointSchema).max(MAX_BREAKPOINTS),
    (session, breakpoints) => void (session.debugger.breakpoints = breakpoints),
  ),
  lastWrite: endpoint(
    z.object({ address, length: z.int().min(1).max(4096) }),
    (session, writes) => {
      const at = hex(writes.address);
      const wire = { label: `the last write to ${at}`, writes };
      startAtOnce(
        session,
        () => session.debugger.goBackTo([wire], `nothing has written to ${at}`),
        true,
      );
    },
  ),
  source: endpoint(text, (session, file) => session.findSource(file)),
  sourceFiles: endpoint(none, ({ system }) => sourceFiles(system.os.state.modules.value)),
  addressOf: endpoint(text, ({ system }, place) => {
    const [found] = addressesOf(system.os, place);
    if (found === undefined) throw new Refusal(`No code that is loaded has "${place}"`);
    return found;
  }),
};

export const DEBUGGER_PANELS = {
  breakpoints: endpoint(none, ({ debugger: { breakpoints }, system: { os } }) =>
    breakpoints.map((breakpoint) => ({
      breakpoint,
      description: describeBreakpoint(breakpoint),
      /** Where it is in the code that is loaded now. */
      places: (breakpoint.kind === 'code' ? addressesOf(os, breakpoint.place) : []).map((each) =>
        resolveFrame(os.state.modules.value, each),
      ),
    })),
  ),

  /** The code around `focus`, or else around the innermost frame that is in a loaded module. */
  code: endpoint(
    z.object({ task: address.optional(), focus: address.optional() }),
    ({ system, findSource }, { task, focus }) => {
      const state = taskState(system, task);
      const at = focus ?? state.frames.find(({ module }) => module)?.address ?? state.pc;
      const lines = disassembleAround(system.os, at).map((line) => ({
        ...line,
        sourceText: line.source && findSource(line.source.file)?.[line.source.line - 1],
      }));
      return { ...state, focus: resolveFrame(system.os.state.modules.value, at), lines };
    },
  ),
};
