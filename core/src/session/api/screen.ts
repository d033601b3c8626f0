/** These endpoints serve the Screen view. Its frames go by a channel of their own. */
import * as z from 'zod';
import { formatEvents } from '../../formats/events-file';
import { objectAt } from '../../inspect/pointing';
import { Refusal } from '../refusal';
import { hostInput, sendHostInput } from '../screen/host-input';
import type { Session } from '../session';
import { count, endpoint, none } from './endpoint';

const MAX_INPUTS = 16;
const MAX_LISTED_GESTURES = 30;

/** The steps are those of the run on screen up to its end, wherever the machine has gone back to. */
function exportEvents({ runs: { shown } }: Session): { name: string; text: string } {
  shown.captureInput();
  if (shown.steps.length === 0)
    throw new Refusal(`Nothing was clicked or typed in a window in run ${shown.number}`);
  return {
    name: `${shown.plan.program.replace(/\.hunk$/, '')}.events`,
    text: formatEvents(shown.steps),
  };
}

export const SCREEN_COMMANDS = {
  userInput: endpoint(z.array(hostInput).max(MAX_INPUTS).readonly(), sendHostInput),
  objectAt: endpoint(z.object({ x: count, y: count }), ({ system }, at) => objectAt(system.os, at)),
  snapshot: endpoint(count, ({ system }, position) => system.screenLog.snapshotAt(position)),
  exportEvents: endpoint(none, exportEvents),
};

export const SCREEN_PANELS = {
  pointer: endpoint(none, ({ system }) => system.screenLog.pointer.value),
  /** Lists the gestures of the machine's last run that are nearest to its position. */
  gestures: endpoint(none, ({ system, runs }) => {
    const all = system.screenLog.gestures.filter(({ position }) => position >= runs.current.from);
    const past = all.findLastIndex(({ position }) => position <= system.position) + 1;
    const end = Math.min(all.length, Math.max(MAX_LISTED_GESTURES, past + MAX_LISTED_GESTURES / 2));
    return all.slice(Math.max(0, end - MAX_LISTED_GESTURES), end);
  }),
};
