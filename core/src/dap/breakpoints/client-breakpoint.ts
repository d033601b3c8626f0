/** Binds one of the client's breakpoints to the session's, and decides what a hit of it does. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import { printable } from '../../checks/report/report-text';
import { sourceFiles } from '../../inspect/debug/modules';
import type { Breakpoint } from '../../session/debugger/breakpoints';
import { bind, checkBreakpoint } from '../../session/debugger/hook-for-breakpoint';
import { Refusal } from '../../session/refusal';
import type { Client } from '../client';
import type { Debuggee } from '../launch/debuggee';
import { HitCondition } from './hit-conditions';

/** A target that is `invalid` is kept, since each breakpoint of a request needs its own answer. */
export type Target =
  | { readonly kind: 'line'; readonly path: string; readonly line: number }
  | { readonly kind: 'function' | 'instruction' | 'data'; readonly breakpoint: Breakpoint }
  | { readonly kind: 'invalid'; readonly problem: string };

export interface Wanted {
  readonly target: Target;
  readonly condition?: string;
  readonly hitCondition?: string;
  readonly logMessage?: string;
}

export class ClientBreakpoint {
  /** These are the session's breakpoints that this one stands for. A header may need several. */
  bound: readonly Breakpoint[] = [];
  /** This is what the client is told. */
  status: DebugProtocol.Breakpoint;
  private hitCondition: HitCondition | null = null;
  /** The CPU may come to one instruction twice, if the machine has paused there. */
  private lastLogged = -1;

  constructor(
    readonly id: number,
    readonly wanted: Wanted,
    private readonly client: Client,
  ) {
    this.status = this.unverified('pending', 'The program is not being debugged yet.');
  }

  /** Looks the breakpoint up among the modules that are known now. */
  bind(debuggee: Debuggee): void {
    const { hitCondition = '', target } = this.wanted;
    try {
      if (hitCondition.trim()) this.hitCondition ??= new HitCondition(hitCondition);
      this.bound = this.resolve(debuggee);
      for (const each of this.bound) checkBreakpoint(debuggee.system.os, each);
      this.status = this.statusIn(debuggee, target);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.bound = [];
      this.status = this.unverified('failed', error.message);
    }
  }

  /** Is called for a hit whose condition holds, while the program runs forwards. */
  shouldStop(debuggee: Debuggee): boolean {
    const { position } = debuggee.system;
    const { logMessage } = this.wanted;
    if (this.hitCondition && !this.hitCondition.countHit(position)) return false;
    if (!logMessage) return true;
    if (position !== this.lastLogged) this.log(debuggee, logMessage);
    this.lastLogged = position;
    return false;
  }

  shouldStopInReverse(position: number): boolean {
    return !this.wanted.logMessage && (this.hitCondition?.wasMetAt(position) ?? true);
  }

  private resolve({ session, sources }: Debuggee): Breakpoint[] {
    const { target } = this.wanted;
    const condition = this.wanted.condition?.trim() ? { condition: this.wanted.condition } : {};
    if (target.kind === 'invalid') throw new Refusal(target.problem);
    if (target.kind !== 'line') return [{ ...target.breakpoint, ...condition }];
    return sources
      .filesAt(target.path, sourceFiles(session.debugger.scope.modules))
      .map((file) => ({ kind: 'code', place: `${file}:${target.line}`, ...condition }));
  }

  private statusIn({ session, sources }: Debuggee, target: Target): DebugProtocol.Breakpoint {
    const { id } = this;
    const bindings = this.bound.map((each) => bind(session.debugger.scope, each));
    const [first] = bindings;
    if (!first) return this.unverified('pending', 'No module so far has code from this file.');
    const problems = bindings.map(({ findProblem }) => findProblem?.());
    if (problems.every(Boolean)) throw new Refusal(problems[0]);
    const [frame] = bindings.flatMap(({ frames = [] }) => frames);
    if (frame) return { id, verified: true, ...sources.placeOf(frame), column: undefined };
    if (first.state === 'lapsed') return this.unverified('failed', first.detail);
    // A watched block may be allocated later, or the user may go back to when it was.
    if (target.kind === 'data') return { id, verified: true, message: printable(first.detail) };
    return this.unverified(target.kind === 'line' ? 'failed' : 'pending', first.detail);
  }

  private unverified(reason: 'pending' | 'failed', message: string): DebugProtocol.Breakpoint {
    const { target } = this.wanted;
    const line = target.kind === 'line' ? this.client.lineToClient(target.line) : undefined;
    return { id: this.id, verified: false, reason, message: printable(message), line };
  }

  private log({ session, system, sources }: Debuggee, message: string): void {
    const { variables } = session.debugger;
    const task = system.checks.backtraces.running;
    const text = message.replace(/\{([^{}]+)\}/g, (_, expression: string) => {
      try {
        return variables.evaluate({ task, index: 0 }, expression).text;
      } catch (error) {
        if (error instanceof Refusal) return `<${error.message}>`;
        throw error;
      }
    });
    const place = sources.placeOf(variables.frames(task)[0] ?? {});
    this.client.emit('output', { category: 'console', output: `${printable(text)}\n`, ...place });
  }
}
