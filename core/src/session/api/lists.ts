import { MONITOR_COMMANDS } from '../../inspect/monitor/commands';
import { completions } from '../../inspect/monitor/parse';
import { MonitorError } from '../../inspect/monitor/command';
import { runMonitorLine } from '../monitor';
import { Refusal } from '../refusal';
import { count, endpoint, text } from './endpoint';

/** The monitor pane shows at most this many lines of one answer. */
const MAX_LINES = 2000;

export const LIST_COMMANDS = {
  /** A mistake in the line is part of the answer, as it would be in a terminal. */
  monitor: endpoint(text, (session, line): string => {
    try {
      const lines = runMonitorLine(session, line);
      const rest = lines.length - MAX_LINES;
      return [...lines.slice(0, MAX_LINES), ...(rest > 0 ? [`… and ${rest} more lines`] : [])].join(
        '\n',
      );
    } catch (error) {
      if (error instanceof MonitorError || error instanceof Refusal) return error.message;
      throw error;
    }
  }),
  completeMonitor: endpoint(text, ({ system }, line) =>
    completions(MONITOR_COMMANDS, system, line),
  ),
};

export const LIST_PANELS = {
  schedule: endpoint(count.positive(), ({ system }, span) => system.recording.schedule.chart(span)),
};
