/** Tells from the traps that run when each call of an OS function begins, and when it ends. */
import { actionOf } from '../../abi/dos/actions';
import { Process } from '../../abi/dos/process';
import { Node, NT } from '../../abi/exec/lists';
import { Task } from '../../abi/exec/tasks';
import { APTR } from '../../abi/types';
import type { Checks } from '../../checks/checks';
import { REGISTER } from '../../cpu/registers';
import type { Stateful } from '../../machine/checkpoint';
import { ROM_START } from '../../machine/configuration';
import type { OsEvents } from '../../os/kernel/events';
import type { Os, TrapObserver } from '../../os/kernel/os';
import type { HostRoutine } from '../../os/kernel/rom/routine';
import { CallCounts } from './counts';
import { Origins, threadOf } from './origins';
import { packetArguments, packetCall } from './packet-calls';
import { CallPlan } from './plan';
import { type CallSink, STATUS } from './traced-call';

/** If calls nest deeper than this, the outermost is marked as abandoned. */
const MAX_DEPTH = 255;

/** An open call is one that did not end within its own trap. */
interface OpenCall {
  readonly number: number;
  readonly trap: number;
  readonly site: number;
  /** This is the stack address of the call's return address. */
  readonly slot: number;
  readonly returnAddress: number;
}

/** A packet is traced as a call of its own. Its `key` stands in for the address of a trap. */
interface OpenPacket {
  readonly number: number;
  readonly key: number;
}

/** A packet's key is the complement of its type, and all unknown types share this one. */
const UNKNOWN_PACKET = ~0x7fffffff;

interface State {
  readonly packets: readonly (readonly [thread: number, packet: OpenPacket])[];
  readonly count: number;
  readonly counts: Float64Array;
  readonly open: readonly (readonly [thread: number, calls: readonly OpenCall[]])[];
}

export class Tracer implements TrapObserver, Stateful<State> {
  readonly counts: CallCounts;
  /** These are the plans of the functions that have been called. */
  readonly plans: CallPlan[] = [];
  /** This many calls have begun. */
  count = 0;
  /** These are the open calls of each thread, outermost first. */
  private open = new Map<number, OpenCall[]>();
  /** A thread waits for one packet at a time. */
  private packets = new Map<number, OpenPacket>();
  private readonly packetPlans = new Map<number, CallPlan>();
  readonly origins: Origins;
  private readonly plansByWord: (CallPlan | undefined)[];

  // These fields describe the trap in progress. Most calls end within it, and must not allocate.
  private thread = 0;
  /** This caches the entry of `open` for that thread. */
  private calls: OpenCall[] | undefined = undefined;
  private plan: CallPlan | null = null;
  private number = 0;
  private site = 0;
  private trap = 0;
  private slot = 0;
  private returnAddress = 0;

  constructor(
    private readonly os: Os,
    private readonly checks: Checks,
    private readonly sink: CallSink,
  ) {
    this.counts = new CallCounts(os.rom.image.length);
    this.origins = new Origins(os, checks, (trap) => this.planAt(trap));
    this.plansByWord = new Array<undefined>(os.rom.image.length >>> 1).fill(undefined);
    os.events.on('packetAsked', (packet) => this.beginPacket(packet));
    os.events.on('packetAnswered', (answer) => this.endPacket(answer));
    os.events.on('taskRemoved', ({ task }) => this.leave(task.address));
    os.events.on('programExited', () => this.leave(checks.backtraces.running));
  }

  /** Returns the numbers of the calls that have not ended. */
  get openCalls(): number[] {
    return [...this.open.values(), ...this.packets.values()].flat().map(({ number }) => number);
  }

  before({ call }: HostRoutine, address: number): void {
    const { cpu, memory } = this.os;
    this.counts.add(address);
    const thread = threadOf(cpu, this.checks);
    if (thread !== this.thread) this.calls = this.open.get((this.thread = thread));
    this.plan = null;
    if (!call) return;
    const slot = (this.slot = cpu.registers.sp);
    this.trap = address;
    this.returnAddress = memory.raw.read32(slot);
    const outer = this.calls;
    if (outer?.length) this.abandonUnwound(outer, slot);
    const site = (this.site = cpu.callStack.callerAt(slot) || this.returnAddress);
    const source = this.origins.sourceOf(thread, site, address);
    this.plan = source.plan;
    this.sink.begin((this.number = this.count++), source, outer?.length ?? 0);
  }

  after(): void {
    const { plan, number, site, thread, trap, slot, returnAddress } = this;
    const { cpu } = this.os;
    this.plan = null;
    if (!plan) {
      this.endReturned();
    } else if (cpu.pc === returnAddress) {
      this.end(number, plan);
    } else {
      let { calls } = this;
      if (!calls) this.open.set(thread, (calls = this.calls = []));
      calls.push({ number, site, trap, slot, returnAddress });
      if (calls.length > MAX_DEPTH) this.abandon(calls.splice(0, 1));
    }
  }

  save(): State {
    const open = [...this.open].filter(([, calls]) => calls.length > 0);
    return {
      count: this.count,
      packets: [...this.packets].sort(([a], [b]) => a - b),
      counts: this.counts.save(),
      open: open.sort(([a], [b]) => a - b).map(([thread, calls]) => [thread, [...calls]]),
    };
  }

  restore({ count, counts, open, packets }: State): void {
    this.packets = new Map(packets);
    this.count = count;
    this.counts.restore(counts);
    this.open = new Map(open.map(([thread, calls]) => [thread, [...calls]]));
    this.calls = this.open.get(this.thread);
    this.plan = null;
    this.origins.invalidate();
  }

  private beginPacket(packet: OsEvents['packetAsked']): void {
    const { thread, calls = [] } = this;
    // The boot task's search for the standard directories would only add failures.
    if (!this.plan && calls.length === 0 && !this.process) return;
    const key = actionOf(packet.type) ? ~packet.type : UNKNOWN_PACKET;
    const site = this.plan ? this.site : (calls.at(-1)?.site ?? ROM_START);
    const source = this.origins.sourceOf(thread, site, key);
    const number = this.count++;
    this.abandonPacket(thread);
    this.packets.set(thread, { number, key });
    const depth = calls.length + Number(this.plan !== null);
    this.sink.begin(number, source, depth, packetArguments(this.os, source.plan, packet));
  }

  private endPacket({ result, error }: OsEvents['packetAnswered']): void {
    const packet = this.packets.get(this.thread);
    if (!packet) return;
    this.packets.delete(this.thread);
    const hasFailed = this.planAt(packet.key).failureTest?.(result | 0, error);
    this.sink.end(packet.number, hasFailed ? STATUS.failed : STATUS.returned, result | 0, error);
  }

  private abandonPacket(thread: number): void {
    const packet = this.packets.get(thread);
    if (packet) this.abandon([packet]);
    this.packets.delete(thread);
  }

  private packetPlan(key: number): CallPlan {
    let plan = this.packetPlans.get(key);
    if (!plan) {
      plan = new CallPlan(packetCall(actionOf(~key)), this.os.memory.raw);
      this.packetPlans.set(key, plan);
      this.plans.push(plan);
    }
    return plan;
  }

  private planAt(trap: number): CallPlan {
    if (trap < 0) return this.packetPlan(trap);
    return (this.plansByWord[(trap - ROM_START) >>> 1] ??= this.newPlan(trap));
  }

  private newPlan(trap: number): CallPlan {
    const call = this.os.rom.trapAt(trap)?.call;
    if (!call) throw new Error('Only the trap of a function has a plan');
    const plan = new CallPlan(call, this.os.memory.raw);
    this.plans.push(plan);
    return plan;
  }

  /** Ends an open call if the continuation that has just run was its last. */
  private endReturned(): void {
    const { calls } = this;
    if (!calls) return;
    const { pc, registers } = this.os.cpu;
    const slot = registers.sp - APTR.size;
    for (let index = calls.length - 1; index >= 0; index--) {
      const call = calls[index] as OpenCall;
      if (call.returnAddress !== pc || call.slot !== slot) continue;
      if (index < calls.length - 1) this.abandon(calls.splice(index + 1));
      calls.pop();
      this.end(call.number, this.planAt(call.trap));
      return;
    }
  }

  private end(number: number, plan: CallPlan): void {
    const { registers } = this.os.cpu;
    const result = registers.get(REGISTER.d0);
    const detail = plan.setsIoErr ? (this.process?.pr_Result2 ?? 0) : registers.get(REGISTER.d1);
    const status = plan.failureTest?.(result, detail) ? STATUS.failed : STATUS.returned;
    this.sink.end(number, status, result, detail);
  }

  private get process(): Process | null {
    const process = new Process(this.os.memory.raw, this.thread);
    return process.as(Node).ln_Type === NT.PROCESS ? process : null;
  }

  /** A call from above an open one, on the same stack, shows that a longjmp has left that one. */
  private abandonUnwound(calls: OpenCall[], slot: number): void {
    const { tc_SPLower: lower, tc_SPUpper: upper } = new Task(this.os.memory.raw, this.thread);
    const first = calls.findIndex(
      (call) => call.slot === slot || (lower <= call.slot && call.slot < slot && slot < upper),
    );
    if (first >= 0) this.abandon(calls.splice(first));
  }

  /** Abandons all of a thread's calls, since none of them will return. */
  private leave(thread: number): void {
    if (this.plan && thread === this.thread) {
      this.sink.end(this.number, STATUS.abandoned, 0, 0);
      this.plan = null;
    }
    this.abandonPacket(thread);
    this.abandon(this.open.get(thread) ?? []);
    this.open.delete(thread);
    this.calls = this.open.get(this.thread);
  }

  private abandon(calls: readonly Pick<OpenCall, 'number'>[]): void {
    for (const { number } of calls) this.sink.end(number, STATUS.abandoned, 0, 0);
  }
}
