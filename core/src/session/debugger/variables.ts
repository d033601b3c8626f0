/**
 * Shows the program in terms of its source: frames, scopes, values and expressions. The app and the
 * debug adapter both use it, as `session.debugger.variables`. A method throws a Refusal, whose
 * message is for the user, if it cannot do what is asked.
 */
import { taskState } from '../../inspect/task-state';
import type {
  FrameRef,
  PageQuery,
  ShownFrame,
  ShownScope,
  ShownValue,
  ValueFormat,
  ValuePage,
  ValueRef,
} from '../../inspect/values/shown-value';
import { Refusal } from '../refusal';
import type { Session } from '../session';
import type { Access, Watchpoint } from './breakpoints';
import type { Coroutine } from './runner';

export class Variables {
  constructor(private readonly session: Session) {}

  /** Lists a task's frames, innermost first. Frames in ROM are left out. */
  frames(task = this.session.debugger.shownTask.address): ShownFrame[] {
    const { frames } = taskState(this.session.system, task);
    return frames.map((frame, index) => ({ ...frame, ref: { task, index } }));
  }

  /** Lists the scopes that a frame has. One without debug data has its registers. */
  scopes(frame: FrameRef): ShownScope[] {
    return unfinished(frame);
  }

  /** Lists the variables of a scope, or the members, elements or target of a value. */
  children(ref: ValueRef, query: PageQuery = {}): ValuePage {
    return unfinished(ref, query);
  }

  /** Evaluates a C expression. It has no side effects, so it is safe for hovers. */
  evaluate(frame: FrameRef, expression: string, format: ValueFormat = 'natural'): ShownValue {
    return unfinished(frame, expression, format);
  }

  /** Finds a value again, as it is now. */
  value(ref: ValueRef, format: ValueFormat = 'natural'): ShownValue {
    return unfinished(ref, format);
  }

  /** Makes a watchpoint on a value, ready to be added to the debugger's breakpoints. */
  watchpointOn(ref: ValueRef, access: Access): Watchpoint {
    return unfinished(ref, access);
  }

  /**
   * Returns the move to just before a value's last write. Start it as any move back in time:
   * `const move = variables.lastWrite(ref); startGoingBack(session, move)`.
   */
  lastWrite(ref: ValueRef): () => Coroutine {
    return unfinished(ref);
  }
}

function unfinished(..._: unknown[]): never {
  throw new Refusal('Variables cannot be shown yet');
}
