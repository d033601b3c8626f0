/**
 * Shows the program in terms of its source: frames, scopes, values and expressions. The app and the
 * debug adapter both use it, as `session.debugger.variables`. A method throws a Refusal, whose
 * message is for the user, if it cannot do what is asked.
 */
import { knownTasks } from '../../inspect/exec/known';
import { taskState } from '../../inspect/task-state';
import { evaluate } from '../../inspect/values/expression/evaluate';
import { FrameNames } from '../../inspect/values/frame-names';
import {
  type FrameRef,
  MAX_PAGE,
  type PageQuery,
  type ScopeKind,
  type ShownFrame,
  type ShownScope,
  type ShownValue,
  type ValueFormat,
  type ValuePage,
  type ValueRef,
} from '../../inspect/values/shown-value';
import { Stacks } from '../../inspect/values/stacks';
import { childrenOf, nodesOfScope, show, type ValueNode } from '../../inspect/values/tree';
import type { Rows } from '../../inspect/views';
import { Refusal } from '../refusal';
import type { Session } from '../session';
import type { Access, Watchpoint } from './breakpoints';
import { refusingBadValues } from './conditions';
import { lastWriteOf } from './last-write';
import type { Coroutine } from './runner';
import { watchpointOnValue } from './watch-value';

const SCOPE_NAMES: Readonly<Record<ScopeKind, string>> = {
  locals: 'Locals',
  statics: 'This file',
  globals: 'Globals',
  registers: 'Registers',
};

export class Variables {
  constructor(private readonly session: Session) {}

  /** Lists a task's frames, innermost first. Frames in ROM are left out. */
  frames(task = this.session.debugger.shownTask.address): ShownFrame[] {
    const { frames } = taskState(this.session.system, this.existing(task));
    return frames.map((frame, index) => ({ ...frame, ref: { task, index } }));
  }

  /** Lists the scopes that a frame has. One without debug data has its registers. */
  scopes(frame: FrameRef): ShownScope[] {
    const names = this.namesIn(frame);
    const hasVariables = names.frame.scope !== undefined;
    const kinds: (ScopeKind | false)[] = [
      hasVariables && 'locals',
      hasVariables && nodesOfScope(names, 'statics').length > 0 && 'statics',
      hasVariables && 'globals',
      'registers',
    ];
    return kinds
      .filter((kind) => kind !== false)
      .map((kind) => ({
        kind,
        name: SCOPE_NAMES[kind],
        ref: { frame, root: { scope: kind }, path: [] },
        isExpensive: kind === 'globals',
      }));
  }

  /** Lists the variables of a scope, or the members, elements or target of a value. */
  children(ref: ValueRef, query: PageQuery = {}): ValuePage {
    const { start = 0, count = MAX_PAGE, format = 'natural' } = query;
    const names = this.namesIn(ref.frame);
    const { children } = find(names, ref);
    const length = Math.max(0, Math.min(count, MAX_PAGE, children.length - start));
    const values = Array.from({ length }, (_, index) => start + index).flatMap((index) => {
      const node = children.at(index);
      return node ? show(names.stacks, node, { ...ref, path: [...ref.path, index] }, format) : [];
    });
    return { total: children.length, values };
  }

  /** Evaluates a C expression. It has no side effects, so it is safe for hovers. */
  evaluate(frame: FrameRef, expression: string, format: ValueFormat = 'natural'): ShownValue {
    return this.value({ frame, root: { expression }, path: [] }, format);
  }

  /** Finds a value again, as it is now. */
  value(ref: ValueRef, format: ValueFormat = 'natural'): ShownValue {
    const names = this.namesIn(ref.frame);
    return show(names.stacks, nodeAt(names, ref), ref, format);
  }

  /** Makes a watchpoint on a value, ready to be added to the debugger's breakpoints. */
  watchpointOn(ref: ValueRef, access: Access): Watchpoint {
    const names = this.namesIn(ref.frame);
    return watchpointOnValue(this.session.debugger.scope, names.stacks, nodeAt(names, ref), access);
  }

  /**
   * Returns the move to just before a value's last write. Start it as any move back in time:
   * `const move = variables.lastWrite(ref); startGoingBack(session, move)`.
   */
  lastWrite(ref: ValueRef): () => Coroutine {
    const names = this.namesIn(ref.frame);
    const { hooks, otherwise } = lastWriteOf(names, nodeAt(names, ref));
    return () => this.session.debugger.goBackTo(hooks, otherwise);
  }

  namesIn({ task = this.session.debugger.shownTask.address, index }: FrameRef): FrameNames {
    const stacks = new Stacks(this.session.system);
    const frame = stacks.framesOf(this.existing(task))[index];
    if (!frame) throw new Refusal(`The task has no frame ${index} at this moment`);
    return new FrameNames(stacks, frame);
  }

  private existing(task: number): number {
    const { system } = this.session;
    const isKnown =
      task === system.checks.backtraces.running ||
      task === this.session.debugger.shownTask.address ||
      knownTasks(system).rows.some(({ address }) => address === task);
    if (!isKnown) throw new Refusal('That task does not exist at this moment');
    return task;
  }
}

interface Found {
  /** A scope has children, but is no value itself. */
  readonly node: ValueNode | null;
  readonly children: Rows<ValueNode>;
}

function find(names: FrameNames, { root, path }: ValueRef): Found {
  const open = (node: ValueNode | undefined): Found => {
    if (!node) throw new Refusal('That value does not exist at this moment');
    return { node, children: childrenOf(names.system, node) };
  };
  const evaluated = (source: string): ValueNode => {
    const value = refusingBadValues(() => evaluate(names, source));
    return { name: source.trim(), expression: source.trim(), value };
  };
  const first =
    'scope' in root
      ? { node: null, children: nodesOfScope(names, root.scope) }
      : open(evaluated(root.expression));
  return path.reduce<Found>(({ children }, index) => open(children.at(index)), first);
}

function nodeAt(names: FrameNames, ref: ValueRef): ValueNode {
  const { node } = find(names, ref);
  if (!node) throw new Refusal('A scope has no value of its own');
  return node;
}
