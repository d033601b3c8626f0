/** Runs monitor commands in a session, for the app and for `execscope inspect` alike. */
import { printable } from '../checks/report/report-text';
import type { MonitorHost } from '../inspect/monitor/command';
import { MONITOR_COMMANDS } from '../inspect/monitor/commands';
import { type Invocation, parseCommands } from '../inspect/monitor/parse';
import { readLeakWatch } from './leak-watch';
import type { Session } from './session';

export function runInvocation(session: Session, { command, words }: Invocation): string[] {
  const host: MonitorHost = {
    system: session.system,
    flush: () => {
      if (session.system.state === 'ended') return false;
      session.act({ name: 'flush', address: 0, value: 0 });
      return true;
    },
    setPower: (action) => session.send({ kind: 'disk', action }),
    names: () => session.debugger.variables.namesIn({ index: 0 }),
    readLeakWatch: (scope) => readLeakWatch(session, scope),
  };
  return command.run(host, words).map(printable);
}

/**
 * Runs each command of a line, with an empty line between answers. Nothing runs unless the whole
 * line parses.
 */
export function runMonitorLine(session: Session, line: string): string[] {
  return parseCommands(MONITOR_COMMANDS, line).flatMap((invocation, index) => [
    ...(index ? [''] : []),
    ...runInvocation(session, invocation),
  ]);
}
