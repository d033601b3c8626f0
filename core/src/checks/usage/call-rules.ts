/** Holds each call of an OS function to the rules on its declaration. */
import { Library } from '../../abi/exec/libraries';
import { NT } from '../../abi/exec/lists';
import { GuestError } from '../../abi/guest-error';
import { hex } from '../../abi/memory';
import {
  badArgument,
  type Breach,
  ignored,
  illegalContext,
  questionable,
  type Rule,
  usedAfterClose,
  useOf,
} from '../../abi/rules/rule';
import { EXEC_VECTORS } from '../../abi/vectors/exec';
import type { Vector } from '../../abi/vectors/vector';
import { REGISTER } from '../../cpu/registers';
import { Table } from '../../machine/checkpoint';
import { isInRom } from '../../machine/configuration';
import { DOS_NAME } from '../../os/dos/context';
import { EXEC_NAME } from '../../os/exec/cold-start';
import type { CallSeam } from '../../os/kernel/calls/call-seam';
import type { LibraryCall } from '../../os/kernel/rom/routine';
import { type Backtrace, identityOf } from '../backtraces';
import { Check, type CheckContext } from '../check';
import type { Evidence } from '../report/findings';
import { noteAt } from '../report/notes';
import type { Note } from '../report/report';
import { addressIn, judgePointer, type PointerArgument, pointersAmong } from './argument-types';
import { CurrentCallSite } from './call-site';
import { CallingCode } from './calling-code';
import { KeptMemory } from './kept-memory';
import { Opens } from './opens';
import { UnrepliedMessages } from './unreplied-messages';
import { Versions } from './versions';

const MAX_NOTES = 100;

type Listener = (...args: unknown[]) => void;

/** This is what the check needs of a declaration, worked out once and in one shape. */
class Plan {
  readonly pointers: readonly PointerArgument[];
  readonly rules: readonly Rule<unknown[]>[];
  readonly needs: NonNullable<Vector['context']>;
  readonly since: number;
  readonly ignoresBase: boolean;
  /** Exec is always open, and its version is not asked for. */
  readonly isExec: boolean;
  readonly needsArguments: boolean;
  /** This caches the library's base, once a call has had it in A6. */
  base = -1;

  constructor(
    readonly call: LibraryCall,
    readonly listener: Listener | undefined,
  ) {
    const { vector } = call;
    this.pointers = pointersAmong(vector.parameters);
    this.rules = vector.rules ?? [];
    this.needs = vector.context ?? 'any';
    this.since = vector.since ?? 0;
    this.ignoresBase = vector.ignoresBase ?? false;
    this.isExec = call.library === EXEC_NAME;
    this.needsArguments = this.rules.length > 0 || 'keeps' in vector || listener !== undefined;
  }
}

export class CallRules extends Check implements CallSeam {
  private readonly callingCode = new CallingCode(this.context.os);
  readonly opens = new Opens(this.context, this.callingCode);
  readonly kept = new KeptMemory(this.context);
  readonly messages = new UnrepliedMessages(this.context, this.kept);
  private readonly versions = new Versions(this.context, this.callingCode);
  private readonly site = new CurrentCallSite(this.context, this.opens, this.callingCode);
  /** The key is the message and the place. */
  private readonly harmless = new Table<string, Note>();
  private readonly plans = new Map<LibraryCall, Plan>();
  private readonly listeners = new Map<Vector, Listener>();

  constructor(context: CheckContext) {
    super(context);
    const { os, mungwall, findings } = context;
    os.callSeam = this;
    mungwall.events.on('added', ({ address, size }) => findings.forgetExplanations(address, size));
    os.events.on('acquired', ({ handle, request }) =>
      findings.forgetExplanations(request ?? handle),
    );
    const { OpenLibrary, OldOpenLibrary, GetMsg } = EXEC_VECTORS;
    this.listen(OpenLibrary, (name, version) => this.versions.noteAsked(name, version));
    this.listen(OldOpenLibrary, (name) => this.versions.noteAsked(name, 0));
    this.listen(GetMsg, (port) => this.messages.noteTaking(port));
  }

  /** Only the first fault of a call is reported, but a later one may still have it ignored. */
  judge(call: LibraryCall): Breach['then'] | null {
    const plan = this.plans.get(call) ?? this.newPlan(call);
    let breach = this.judgeContext(plan) ?? this.judgeBase(plan);
    if (!plan.isExec && plan.since > 0) this.versions.noteCall(call, plan.since);
    let isWild = false;
    for (const pointer of plan.pointers) {
      const fault = judgePointer(this.context, pointer);
      if (fault === 'wild') isWild = true;
      else if (fault) breach = combined(breach, fault);
    }
    // A library may have been expunged by the close before this one.
    const isJudged = !isWild || call.vector === EXEC_VECTORS.CloseLibrary;
    if (plan.needsArguments && isJudged && goesOn(breach)) breach = this.applyRules(plan, breach);
    return breach && this.report(call.name, breach);
  }

  /** Reports a call into a library that the caller has closed. */
  judgeClosed(base: number, name: () => string): void {
    const breach = this.closedBreach(base);
    if (breach) this.report(name(), breach);
  }

  override notes(): Note[] {
    return [...this.harmless.values(), ...this.versions.notes.values()];
  }

  override forgetRun(): void {
    this.harmless.clear();
    this.versions.notes.clear();
  }

  private listen<Args extends unknown[]>(
    vector: Vector<Args>,
    listener: (...args: Args) => void,
  ): void {
    this.listeners.set(vector, listener as Listener);
  }

  private newPlan(call: LibraryCall): Plan {
    const plan = new Plan(call, this.listeners.get(call.vector));
    this.plans.set(call, plan);
    return plan;
  }

  private judgeContext({ needs, call, pointers }: Plan): Breach | null {
    if (needs === 'any') return null;
    if (this.site.isInterrupt) {
      if (!call.vector.sleeps) return illegalContext('was called from an interrupt');
      const subjects = pointers.map((pointer) => addressIn(this.context, pointer));
      return ignored(
        illegalContext('was called from an interrupt, which cannot wait', ...subjects),
      );
    }
    return needs === 'process' && this.site.exec.ThisTask.tc_Node.ln_Type !== NT.PROCESS
      ? illegalContext('was called from a task that is no process')
      : null;
  }

  private judgeBase(plan: Plan): Breach | null {
    const { cpu, memory, names } = this.context.os;
    const a6 = cpu.registers.get(REGISTER.a6) >>> 0;
    if (a6 !== plan.base) {
      if (plan.ignoresBase && plan.isExec) return null;
      const { library } = plan.call;
      const { ln_Type, ln_Name } = new Library(memory.raw, a6).lib_Node;
      const name = ln_Type === NT.LIBRARY || ln_Type === NT.DEVICE ? names.at(ln_Name) : null;
      if (name !== library) {
        const found = name ? `the base of ${name}` : hex(a6);
        return plan.ignoresBase
          ? null
          : badArgument(`was called with ${found} in A6, and not that of ${library}`);
      }
      plan.base = a6;
    }
    return plan.isExec ? null : this.closedBreach(a6);
  }

  private closedBreach(base: number): Breach | null {
    if (!this.opens.closeByCaller(base)) return null;
    const name = this.opens.nameOf(base);
    // No process can outlive dos.library, and the exit code of some compilers counts on that.
    const breach = name === DOS_NAME ? questionable : usedAfterClose;
    return breach(`was called after the last close of ${name}`, base);
  }

  private applyRules({ call, rules, listener }: Plan, earlier: Breach | null): Breach | null {
    const { cpu, memory } = this.context.os;
    const { vector } = call;
    this.site.library = call.library;
    let breach = earlier;
    try {
      const args = vector.parameters.map(({ register, type }) =>
        type.decode(memory.raw, cpu.registers.get(register) >>> 0),
      );
      for (const rule of rules) {
        const fault = rule(this.site, ...args);
        if (fault) breach = combined(breach, fault);
        if (!goesOn(breach)) return breach;
      }
      vector.keeps?.(this.kept.keeperForCall(), ...args);
      listener?.(...args);
    } catch (error) {
      // A rule has met a broken list. The function stops the run if it depends on that list too.
      if (!(error instanceof GuestError)) throw error;
    }
    return breach;
  }

  private report(name: string, { kind, text, then, subjects }: Breach): Breach['then'] | null {
    const { findings } = this.context;
    const where = this.callerStack();
    // The ROM makes calls of its own, as when the user closes a library from the monitor.
    if (where.addresses.length === 0) return null;
    const message = `${name} ${text}`;
    if (kind === 'questionable-call') {
      this.note(message, where);
      return null;
    }
    const related = this.historyOf(subjects[0] ?? 0, kind);
    const mayStall = kind === 'bad-argument' && then === 'ignored';
    findings.report({
      kind,
      message,
      where,
      related,
      follows: subjects,
      explains: subjects,
      mayStall,
    });
    return then;
  }

  /** What an interrupt has interrupted differs each time, and must not make each a new finding. */
  private callerStack(): Backtrace {
    const where = this.context.backtraces.here();
    if (!this.site.isInterrupt) return where;
    const { callStack, registers } = this.context.os.cpu;
    const end = callStack.backtrace(registers.sp, where.addresses.length + 1).findIndex(isInRom);
    return end > 0 ? { ...where, addresses: where.addresses.slice(0, end) } : where;
  }

  private historyOf(subject: number, kind: Breach['kind']): Evidence['related'] {
    const close = kind !== 'bad-argument' && this.opens.lastCloseOf(subject);
    if (close) return [['closed', close.where, close.when]];
    const kept = this.kept.latestAt(subject);
    return kept ? [[useOf(kept.what).label, kept.where]] : [];
  }

  private note(message: string, where: Backtrace): void {
    const notes = this.harmless;
    const key = `${message} ${identityOf(where)}`;
    const earlier = notes.get(key);
    if (earlier) notes.set(key, { ...earlier, count: earlier.count + 1 });
    else if (notes.size < MAX_NOTES) notes.set(key, noteAt('questionable-call', message, where));
  }
}

function goesOn(breach: Breach | null): boolean {
  return breach === null || breach.then === 'goes on';
}

/** A finding outweighs a note, and the first finding outweighs the second but for what it does. */
function combined(first: Breach | null, second: Breach): Breach {
  if (!first || first.kind === 'questionable-call') return second;
  return goesOn(first) ? { ...first, then: second.then } : first;
}
