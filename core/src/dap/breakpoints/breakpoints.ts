/** Keeps the client's breakpoints, in the groups in which it sets them. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Hook } from '../../session/debugger/breakpoint-hooks';
import { hookFor } from '../../session/debugger/hook-for-breakpoint';
import type { Client } from '../client';
import type { Debuggee } from '../launch/debuggee';
import type { Cause } from '../stop';
import { ClientBreakpoint, type Target, type Wanted } from './client-breakpoint';

const REASONS: Readonly<Partial<Record<Target['kind'], Cause['reason']>>> = {
  function: 'function breakpoint',
  instruction: 'instruction breakpoint',
  data: 'data breakpoint',
};

export class Breakpoints {
  private readonly groups = new Map<string, readonly ClientBreakpoint[]>();
  private readonly owners = new WeakMap<Hook, ClientBreakpoint>();
  private debuggee: Debuggee | null = null;
  private onChange: () => void = () => undefined;
  private lastId = 0;
  /** The run in progress began at this position, and these hooks have stopped it. */
  private origin = 0;
  private hit: Hook[] = [];

  constructor(private readonly client: Client) {}

  /** This is null unless a breakpoint has stopped the run in progress. */
  get causeOfRun(): Cause | null {
    return this.causeOf(...this.hit);
  }

  /** `onChange` is called whenever the hooks must be installed again. */
  attach(debuggee: Debuggee, onChange: () => void): void {
    this.debuggee = debuggee;
    this.onChange = onChange;
    this.bindAgain(debuggee);
    debuggee.system.os.events.on('codeLoaded', () => this.bindAgain(debuggee));
  }

  /** Replaces a group. A breakpoint that stays as it was keeps its number and its count of hits. */
  set(group: string, wanted: readonly Wanted[]): DebugProtocol.Breakpoint[] {
    const { debuggee } = this;
    const old = new Map(this.groups.get(group)?.map((each) => [JSON.stringify(each.wanted), each]));
    const all = wanted.map((each) => {
      const key = JSON.stringify(each);
      const breakpoint = old.get(key) ?? new ClientBreakpoint(++this.lastId, each, this.client);
      old.delete(key);
      if (debuggee) breakpoint.bind(debuggee);
      return breakpoint;
    });
    this.groups.set(group, all);
    this.onChange();
    return all.map(({ status }) => status);
  }

  beginRun(): void {
    this.origin = this.debuggee?.system.position ?? 0;
    this.hit = [];
  }

  hooks(): Hook[] {
    return this.hooksThat((breakpoint, hook, debuggee) => {
      const stops = breakpoint.shouldStop(debuggee);
      // The instruction that a run starts from counts as a hit, but does not stop it again.
      if (!stops || (hook.addresses && debuggee.system.position === this.origin)) return false;
      this.hit.push(hook);
      return true;
    });
  }

  hooksInReverse(): Hook[] {
    return this.hooksThat((breakpoint, _, { system }) =>
      breakpoint.shouldStopInReverse(system.position),
    );
  }

  /** Returns null if none of the hooks is a breakpoint's. */
  causeOf(...hooks: readonly Hook[]): Cause | null {
    const hit = hooks.flatMap((hook) => this.owners.get(hook) ?? []);
    const [first] = hit;
    if (!first) return null;
    const [failure] = hooks.flatMap((hook) => hook.failure?.() ?? []);
    return {
      reason: REASONS[first.wanted.target.kind] ?? 'breakpoint',
      description: failure && `The condition cannot be evaluated. ${failure}`,
      hitBreakpointIds: [...new Set(hit.map(({ id }) => id))],
    };
  }

  private hooksThat(
    stops: (breakpoint: ClientBreakpoint, hook: Hook, debuggee: Debuggee) => boolean,
  ): Hook[] {
    const { debuggee } = this;
    if (!debuggee) return [];
    return [...this.groups.values()].flat().flatMap((breakpoint) =>
      breakpoint.bound.map((each) => {
        const plain = hookFor(() => debuggee.session.debugger.scope, each);
        const shouldStop = (address: number): boolean =>
          (plain.shouldStop?.(address) ?? true) && stops(breakpoint, hook, debuggee);
        const hook: Hook = { ...plain, shouldStop };
        this.owners.set(hook, breakpoint);
        return hook;
      }),
    );
  }

  private bindAgain(debuggee: Debuggee): void {
    for (const breakpoint of [...this.groups.values()].flat()) {
      // A watchpoint is on the same bytes whatever is loaded, and the session follows its block.
      if (breakpoint.wanted.target.kind === 'data' && breakpoint.status.verified) continue;
      const before = JSON.stringify(breakpoint.status);
      breakpoint.bind(debuggee);
      if (JSON.stringify(breakpoint.status) !== before)
        this.client.emit('breakpoint', { reason: 'changed', breakpoint: breakpoint.status });
    }
    this.onChange();
  }
}
