/** These endpoints serve the Variables pane, its watch list, and pointing at the source. */
import * as z from 'zod';
import { functionName } from '../../checks/report/wording';
import { MAX_WATCH_LIST, watchedExpression } from '../project/watch-list';
import { Refusal } from '../refusal';
import { count, endpoint, none, text } from './endpoint';
import { hover } from './hover';
import { orRefusal, variableTree } from './variable-tree';
import { frameRef, valueFormat } from './variables';

export const WATCH_LIST_COMMANDS = {
  /** With an index, the expression replaces that entry. No expression is listed twice. */
  addToWatchList: endpoint(
    z.object({ expression: watchedExpression, index: count.optional() }),
    (session, { expression, index = Infinity }) => {
      const { watchList } = session;
      const list = [
        ...new Set([...watchList.slice(0, index), expression, ...watchList.slice(index + 1)]),
      ];
      if (list.length > MAX_WATCH_LIST)
        throw new Refusal(`The watch list can have at most ${MAX_WATCH_LIST} expressions`);
      session.watchList = list;
    },
  ),
  removeFromWatchList: endpoint(count, (session, index) => {
    session.watchList = session.watchList.filter((_, each) => each !== index);
  }),
};

export const VARIABLE_PANELS = {
  watchList: endpoint(none, ({ watchList }) => watchList),

  variableTree: endpoint(
    z.object({
      frame: frameRef,
      format: valueFormat,
      isOpen: z.array(z.tuple([z.string(), z.boolean()])).readonly(),
    }),
    (session, { frame, format = 'natural', isOpen }) => {
      const { variables } = session.debugger;
      const frames = variables.frames(frame.task);
      const shown = frames[frame.index];
      const query = { frame, format, isOpen: new Map(isOpen) };
      return {
        ...variableTree(variables, session.watchList, query),
        format,
        /** This names the call, and stays the same while that is stepped through. */
        call: shown
          ? [shown.ref.task, frames.length - frame.index, functionName(shown)].join()
          : null,
        pausedAt: session.runner.isRunning ? null : session.system.position,
      };
    },
  ),

  hover: endpoint(
    z.object({ frame: frameRef, file: text, line: count, expression: text, format: valueFormat }),
    (session, query) => {
      const found = orRefusal(() => hover(session.debugger, query));
      return found instanceof Refusal ? null : found;
    },
  ),
};
