/** Decides what the system gets of the things that a person does with the Screen view. */
import * as z from 'zod';
import { qualifierOfKey, RAWKEY } from '../../abi/input';
import type { UserInput } from '../../os/devices/input/user-input';
import { keystrokesFor } from '../../os/libraries/keymap/typing';
import type { Session } from '../session';
import type { Press, ScreenLog } from './screen-log';

const MAX_COORDINATE = 0x7fff;
const MAX_RAW_KEY = 0x7f;
const MAX_TEXT = 16;

const coordinate = z.int().min(0).max(MAX_COORDINATE);

export const hostInput = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('pointer'), x: coordinate, y: coordinate }),
  z.object({
    kind: z.literal('button'),
    button: z.enum(['left', 'right', 'middle']),
    isDown: z.boolean(),
  }),
  z.object({ kind: z.literal('key'), code: z.int().min(0).max(MAX_RAW_KEY), isDown: z.boolean() }),
  /** The host's keyboard has these characters on other keys than the Amiga's. */
  z.object({ kind: z.literal('text'), text: z.string().max(MAX_TEXT) }),
  /** This lets go of every key and button. */
  z.object({ kind: z.literal('release') }),
]);
export type HostInput = z.infer<typeof hostInput>;

function released(presses: readonly Press[]): UserInput[] {
  return presses.map((press) => ({ ...press, isDown: false })).reverse();
}

/** A qualifier alone does nothing, and is often the start of one of the app's shortcuts. */
function isDeliberate(input: HostInput): boolean {
  if (input.kind === 'key') return input.isDown && !qualifierOfKey(input.code);
  return input.kind === 'text' || (input.kind === 'button' && input.isDown);
}

/** Returns nothing for an input that would change nothing. A key that is down may repeat. */
function expand(input: HostInput, log: ScreenLog): UserInput[] {
  const { held, pointer } = log;
  if (input.kind === 'release') return released(held.value);
  if (input.kind === 'pointer')
    return input.x === pointer.value.x && input.y === pointer.value.y ? [] : [input];
  if (input.kind !== 'text') {
    const isRepeat = input.kind === 'key' && isDeliberate(input);
    return isRepeat || log.isHeld(input) !== input.isDown ? [input] : [];
  }
  // The user holds these to get the character on the host. The Amiga keys are meant for the guest.
  const inTheWay = held.value.filter(
    (each) => each.kind === 'key' && qualifierOfKey(each.code) && each.code < RAWKEY.LAMIGA,
  );
  const strokes = keystrokesFor(input.text.normalize('NFC'));
  return strokes ? [...released(inTheWay), ...strokes, ...inTheWay] : [];
}

/**
 * Only a click or a keystroke may start a new future, or take over from a scripted user. Anything
 * less is dropped where it would do one of these.
 */
export function sendHostInput(session: Session, inputs: readonly HostInput[]): void {
  const { system, runner } = session;
  const { isInPast } = runner.history;
  if (!system.attention.hasBegun || (system.state === 'ended' && !isInPast)) return;
  const isMeant = inputs.some(isDeliberate);
  const isTakeover = isInPast || runner.isSeeking || system.user?.isPresent === true;
  if (isTakeover && !isMeant) return;
  // A paused machine would collect every move on the way to the Run button.
  if (!runner.isRunning && inputs.every(({ kind }) => kind === 'pointer')) return;
  // Neither the past nor an idle system is a pause that the user has asked for.
  const mustRun = !runner.isRunning && (isInPast || system.state === 'idle');
  if (isMeant) session.takeOver();
  // What was down at that time is not down now.
  const all: readonly HostInput[] = isTakeover ? [{ kind: 'release' }, ...inputs] : inputs;
  for (const each of all) {
    for (const input of expand(each, system.screenLog)) {
      runner.catchUpWithHost();
      runner.history.send({ kind: 'user', input });
    }
  }
  if (mustRun && system.state === 'active') session.debugger.run();
}
