/** Answers the requests about threads, their stacks, and the code that is loaded. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as z from 'zod';
import type { StackFrame } from '../../checks/report/report';
import { printable } from '../../checks/report/report-text';
import { frameLocation, functionName } from '../../checks/report/wording';
import { sourceFiles } from '../../inspect/debug/modules';
import { taskState } from '../../inspect/task-state';
import type { ShownStack } from '../../inspect/views';
import { isInRom } from '../../machine/configuration';
import { Refusal } from '../../session/refusal';
import { addressText } from '../addresses';
import type { Context } from '../context';
import { exceptionInfoOf } from '../findings';
import type { Cause, FrameTarget } from '../stop';
import { count, pageOf, request } from './request';

/** At these stops the user wants the line that called the OS, and not the OS, on top. */
const ABOUT_THE_CALLER: readonly Cause['reason'][] = ['exception', 'goto', 'data breakpoint'];
const NO_PLACE = { line: 0, column: 0 };

function frameFor(
  { stop, debuggee }: Context,
  frame: StackFrame,
  target: FrameTarget,
): DebugProtocol.StackFrame {
  const name = functionName(frame) ?? frameLocation(frame);
  return {
    id: stop.frames.numberOf(target),
    name: printable(name),
    ...(debuggee.sources.placeOf(frame) ?? NO_PLACE),
    instructionPointerReference: addressText(frame.address),
    ...(frame.inlined && target.kind === 'live' && { canRestart: false }),
  };
}

function liveFrames(context: Context, task: number): DebugProtocol.StackFrame[] {
  const { stop, debuggee } = context;
  const { system, session } = debuggee;
  const frames = session.debugger.variables
    .frames(task)
    .map((frame) => frameFor(context, frame, { kind: 'live', ref: frame.ref }));
  const { pc } = taskState(system, task);
  const hidesRom = task === stop.task && ABOUT_THE_CALLER.includes(stop.cause.reason);
  if (!isInRom(pc) || (hidesRom && frames.length > 0)) return frames;
  const symbol = system.os.rom.trapAt(pc)?.name ?? 'ROM';
  const rom = frameFor(context, { address: pc, symbol }, { kind: 'rom', ref: { task, index: 0 } });
  return [{ ...rom, presentationHint: 'subtle', canRestart: false }, ...frames];
}

function recordedFrames(
  context: Context,
  { frames }: ShownStack,
  stack: number,
): DebugProtocol.StackFrame[] {
  return frames.map((frame, index) => frameFor(context, frame, { kind: 'recorded', stack, index }));
}

/** At a finding, the related stacks follow the task's own, each under a label. */
function framesOf(context: Context, task: number): DebugProtocol.StackFrame[] {
  const { stop } = context;
  const live = liveFrames(context, task);
  const [own, ...others] = (task === stop.task && stop.cause.at?.stacks) || [];
  if (!own) return live;
  // A leak, or damage that is noticed late, is about another place than the one that the task is at.
  const [top] = own.frames;
  const isHere = !top || live[0]?.instructionPointerReference === addressText(top.address);
  const related = others.flatMap((each, index): DebugProtocol.StackFrame[] => [
    {
      id: stop.frames.numberOf({ kind: 'recorded', stack: index + 1, index: -1 }),
      name: printable(each.label),
      ...NO_PLACE,
      presentationHint: 'label',
    },
    ...recordedFrames(context, each, index + 1),
  ]);
  return [...(isHere ? live : recordedFrames(context, own, 0)), ...related];
}

export const STACK_REQUESTS = {
  threads: request(z.object({}), ({ launched }) => ({
    threads: launched && launched.state !== 'ended' ? launched.debuggee.threads.all : [],
  })),

  stackTrace: request(
    z.object({ threadId: z.int(), startFrame: count.optional(), levels: count.optional() }),
    (context, { threadId, startFrame, levels }): DebugProtocol.StackTraceResponse['body'] => {
      const all = framesOf(context, context.debuggee.threads.taskOf(threadId));
      return { stackFrames: pageOf(all, startFrame, levels), totalFrames: all.length };
    },
  ),

  exceptionInfo: request(z.object({ threadId: z.int() }), ({ stop, debuggee }, { threadId }) => {
    const { at } = stop.cause;
    if (!at || debuggee.threads.taskOf(threadId) !== stop.task)
      throw new Refusal(`Thread ${threadId} has not stopped at a finding`);
    return exceptionInfoOf(at.finding, debuggee.sources.findLines);
  }),

  modules: request(
    z.object({ startModule: count.optional(), moduleCount: count.optional() }),
    ({ launched }, { startModule, moduleCount }): DebugProtocol.ModulesResponse['body'] => {
      const all = launched?.modules.all ?? [];
      return { modules: pageOf(all, startModule, moduleCount), totalModules: all.length };
    },
  ),

  loadedSources: request(z.object({}), ({ launched }) => {
    if (!launched) return { sources: [] };
    const { session, sources } = launched.debuggee;
    const files = sourceFiles(session.debugger.scope.modules);
    return { sources: files.map((file) => sources.sourceOf(file)) };
  }),

  /** An editor asks for a source that it cannot open itself. */
  source: request(z.unknown(), () => {
    throw new Refusal('The source file was not found. Set "sourceMap" or "source" in the launch');
  }),
};
