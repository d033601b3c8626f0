/** Answers the requests that move the program. All tasks run and stop together. */
import * as z from 'zod';
import type { StepUnit } from '../../session/debugger/steps';
import { Refusal } from '../../session/refusal';
import { command, request, type RequestHandler } from './request';

const thread = z.object({ threadId: z.int() });
const stepping = thread.extend({
  granularity: z.enum(['statement', 'line', 'instruction']).optional(),
});

function stepRequest(byLine: StepUnit, byInstruction: StepUnit): RequestHandler {
  return command(stepping, ({ execution, debuggee }, { threadId, granularity }) => {
    const task = debuggee.threads.taskOf(threadId);
    const unit = granularity === 'instruction' ? byInstruction : byLine;
    execution.resume((moves) => moves.step(task, unit));
  });
}

export const CONTROL_REQUESTS = {
  continue: request(thread, ({ execution }) => {
    if (execution.state !== 'running') execution.resume((moves) => moves.run());
    return { allThreadsContinued: true };
  }),
  pause: command(thread, ({ execution }) => execution.pause()),
  next: stepRequest('over', 'over instruction'),
  stepIn: stepRequest('into', 'instruction'),
  stepOut: stepRequest('out', 'out'),
  stepBack: command(stepping, ({ execution, debuggee }, { threadId, granularity }) => {
    const task = debuggee.threads.taskOf(threadId);
    execution.resume((moves) => moves.stepBack(task, granularity !== 'instruction'));
  }),
  reverseContinue: command(thread, ({ execution }) => execution.resume((moves) => moves.reverse())),
  /** A frame of a finding's related stack is restarted by going back to its moment. */
  restartFrame: command(z.object({ frameId: z.int() }), ({ execution, stop }, { frameId }) => {
    const target = stop.frames.get(frameId);
    if (target.kind === 'rom') throw new Refusal('A function of the OS cannot be restarted');
    if (target.kind === 'recorded' && stop.cause.at?.stacks[target.stack]?.position === undefined)
      throw new Refusal('The moment of this frame is not known');
    execution.resume((moves) =>
      target.kind === 'recorded' ? moves.goToMoment(target.stack) : moves.restartFrame(target.ref),
    );
  }),
};
