/** Connects an engine with the helpers that the debugger's tests share. */
import type { Breakpoint } from '../src/session/protocol';
import { connectEngine } from './engine-client';
import { programAt } from './systems';

/** The lines that these tests expect are read off names.c, beside each of the two builds. */
export const NAMES = 'core/test/tools/debugger/names.hunk';
export const REBUILT = 'core/test/tools/debugger/rebuilt/names.hunk';

export function debugging(...args: Parameters<typeof connectEngine>) {
  const client = connectEngine(...args);
  const { call, read, settle } = client;
  const code = () => read('code', {});
  return {
    ...client,
    code,
    open: (path: string) => (call('open', programAt(path)), settle()),
    run: () => (call('run'), settle()),
    /** Runs the open program once more in the same system, which loads it elsewhere. */
    launch: (name = 'names.hunk', line = '') => {
      call('launch', { name, arguments: line, stack: 8192, priority: 0 });
      return settle();
    },
    add: (breakpoint: Breakpoint | string, condition?: string) => {
      const isSpec = typeof breakpoint === 'string';
      call('addBreakpoint', isSpec ? { kind: 'code', place: breakpoint, condition } : breakpoint);
    },
    rows: () => read('breakpoints'),
    /** Returns the innermost source line of the shown task. */
    line: () => code().frames.find(({ file }) => file)?.line,
  };
}
