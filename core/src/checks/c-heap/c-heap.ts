/** Checks the heap of a C runtime. It hooks the functions by their symbols, in every loaded module. */
import type { RemoveHook } from '../../cpu/hooks';
import { REGISTER } from '../../cpu/registers';
import { Cell } from '../../machine/checkpoint';
import { type LoadedModule, locate } from '../../os/kernel/loaded-modules';
import type { Backtrace } from '../backtraces';
import { Check, type CheckContext } from '../check';
import type { Note } from '../report/report';
import { AllocatorCalls, type Caller, isWholeBlock, type OpenCall } from './calls';
import { type Command, Commands } from './commands';
import { type HeapFunction, NO_ALLOCATOR, parseAllocator, STANDARD_FUNCTIONS } from './functions';
import { findFunctions, type GuestFunction } from './guest-function';
import { Heaps } from './heaps';
import { Leaks } from './leaks';
import { abandonedNote, coverageNotes, shortageNotes } from './notes';
import { type StandIn, StandIns } from './stand-ins';
import { Streams } from './streams';

/** These are the names of the function hooks, by which their open calls are found. */
const HOOK = { allocator: 'allocator', wrapper: 'allocator wrapper', close: 'fclose' } as const;

interface AllocatorFrame extends OpenCall {
  readonly caller: Caller;
}

interface WrapperFrame {
  readonly name: string;
  readonly isForStream: boolean;
  readonly where: Backtrace;
  readonly when: number;
}

function declarationsFor(named: readonly string[]): readonly HeapFunction[] {
  if (named.includes(NO_ALLOCATOR)) return [];
  return [...named.map(parseAllocator), ...STANDARD_FUNCTIONS];
}

export class CHeap extends Check {
  private readonly declarations = declarationsFor(this.context.options.allocators ?? []);
  private readonly standIns = new StandIns(this.context);
  private readonly heaps = new Heaps(this.context.os, this.context.mungwall);
  readonly calls = new AllocatorCalls(this.context, this.standIns, this.heaps);
  private readonly streams = new Streams(this.context);
  private readonly commands = new Commands(this.context);
  private readonly leaks = new Leaks(this.context, this.standIns, this.streams);
  private readonly taken = new Cell<readonly Note[]>([]);
  /** No block has been allocated since the last search for leaks. */
  private readonly isSearched = new Cell(false);
  /** Hooks are no part of the state. They are made to match it after each change and restore. */
  private readonly followed = new Map<
    LoadedModule,
    { functions: GuestFunction[]; remove: RemoveHook[] }
  >();
  private returnProbes: RemoveHook[] = [];

  constructor(context: CheckContext) {
    super(context);
    const { os, mungwall } = context;
    os.events.on('codeLoaded', () => this.hookModules());
    os.events.on('moduleUnloaded', () => this.hookModules());
    os.machine.state.onRestore(() => {
      this.hookModules();
      this.hookReturns();
    });
    os.events.on('programStarted', () => this.noteCoverage());
    os.events.on('commandReturned', ({ stack }) => this.commandReturned(stack));
    mungwall.isArena = (block) => {
      const frame = this.allocatorFrame();
      return frame !== undefined && !(frame.size !== null && isWholeBlock(block, frame.size));
    };
    mungwall.events.on('removed', (block) => {
      for (const standIn of this.standIns.withOriginalsIn(block)) this.reclaim(standIn);
    });
    this.calls.events.on('reclaimed', (standIn) => this.reclaim(standIn));
    this.calls.events.on('freed', (standIn) => this.leaks.acquit(standIn));
    this.calls.events.on('abandoned', ({ declared }) =>
      this.note([abandonedNote(declared.name, context.backtraces.ofCaller())]),
    );
  }

  /** What an allocator asks of the OS is its own affair. A sweep fails the allocator instead. */
  get isInAllocator(): boolean {
    return this.allocatorFrame() !== undefined;
  }

  override notes(): Note[] {
    return [...this.taken.value, ...shortageNotes(this.calls.unchecked.value)];
  }

  override forgetRun(): void {
    this.taken.value = [];
    this.calls.unchecked.value = 0;
  }

  private note(notes: readonly Note[]): void {
    if (notes.length > 0) this.taken.value = [...this.taken.value, ...notes];
  }

  private noteCoverage(): void {
    const { os, backtraces } = this.context;
    const command = [...this.commands.running.values()].findLast(
      ({ task }) => task === backtraces.running,
    );
    const module = os.state.modules.value.find(({ segList }) => segList === command?.segList);
    const functions = module && this.followed.get(module)?.functions;
    if (functions && this.declarations.length > 0)
      this.note(coverageNotes(module, functions, this.declarations));
  }

  private hookModules(): void {
    const { os } = this.context;
    const loaded = os.state.modules.value;
    for (const [module, { remove }] of this.followed) {
      if (loaded.includes(module)) continue;
      for (const each of remove) each();
      this.followed.delete(module);
    }
    for (const module of loaded) {
      if (this.followed.has(module)) continue;
      // RegisterModule may describe code that is already loaded, and has its hooks.
      const isRepeat = loaded.find(({ segList }) => segList === module.segList) !== module;
      const functions = isRepeat ? [] : findFunctions(os, module, this.declarations);
      const hasHeap = functions.some(({ declared: { role } }) =>
        ['allocate', 'resize', 'open'].includes(role),
      );
      const remove = hasHeap ? functions.map((each) => this.hook(each)) : [];
      this.followed.set(module, { functions, remove });
    }
  }

  private hook(called: GuestFunction): RemoveHook {
    const { hooks } = this.context.os.cpu;
    const { address, declared, module } = called;
    switch (declared.role) {
      case 'allocate':
      case 'resize':
      case 'free':
        return this.hookAllocator(called);
      case 'wrap':
      case 'open':
      case 'reopen':
        return this.hookWrapper(called);
      case 'measure':
        return hooks.addProbe(address, () => this.calls.measure(called));
      case 'close':
        return hooks.addFunctionHook(address, {
          name: HOOK.close,
          // SAS/C's entry for stack arguments runs on into the one for registers.
          onEntry: () => {
            if (!this.isOpen(HOOK.close)) this.streams.closing(called);
            return true;
          },
        });
      case 'main':
        return hooks.addProbe(address, () => this.enterMain(module));
      case 'exit':
        return hooks.addProbe(address, () => this.beginExit(this.commands.current(module.segList)));
    }
  }

  private isOpen(hook: string): boolean {
    return this.context.os.cpu.callStack.outermostData(hook) !== undefined;
  }

  private allocatorFrame(): AllocatorFrame | undefined {
    return this.context.os.cpu.callStack.outermostData(HOOK.allocator) as
      AllocatorFrame | undefined;
  }

  private hookAllocator(called: GuestFunction): RemoveHook {
    const { calls } = this;
    return this.context.os.cpu.hooks.addFunctionHook<AllocatorFrame | null>(called.address, {
      name: HOOK.allocator,
      onEntry: () => {
        const caller = this.callerOf(called);
        const call = calls.enter(called, this.isInAllocator ? null : caller);
        return call && { ...call, caller };
      },
      onReturn: (frame) => {
        if (!frame) return;
        calls.leave(called, frame, frame.caller);
        if (frame.size !== null) this.isSearched.value = false;
      },
    });
  }

  private hookWrapper({ address, module, declared: { name, role } }: GuestFunction): RemoveHook {
    const { os, backtraces } = this.context;
    return os.cpu.hooks.addFunctionHook<WrapperFrame | null>(address, {
      name: HOOK.wrapper,
      onEntry: () => {
        if (this.isOpen(HOOK.wrapper)) return null;
        const isForStream = role !== 'wrap';
        return { name, isForStream, where: backtraces.ofCaller(), when: backtraces.now };
      },
      onReturn: (frame) => {
        const result = os.cpu.registers.get(REGISTER.d0) >>> 0;
        if (frame && role === 'open') this.streams.opened(module, result, frame.where, frame.when);
        // The fclose of libnix does its work through freopen.
        if (role === 'reopen' && !this.isOpen(HOOK.close)) this.streams.reopened(result);
      },
    });
  }

  private callerOf({ module, declared, siblings }: GuestFunction): Caller {
    const { os, backtraces } = this.context;
    const wrapper = os.cpu.callStack.outermostData(HOOK.wrapper) as WrapperFrame | undefined;
    const where = wrapper?.where ?? backtraces.ofCaller();
    const phase = this.commands.current(module.segList)?.phase ?? 'main';
    const isOutsideMain =
      phase === 'exiting' ||
      (phase === 'starting' && siblings.some((each) => each.declared.role === 'main'));
    // A constructor or an exit handler of the program's has source lines, and a runtime has none.
    const isStartup = isOutsideMain && !locate([module], where.addresses[0] ?? 0)?.line;
    return {
      allocator: wrapper?.name ?? declared.name,
      where,
      isRuntime: isStartup || (wrapper?.isForStream ?? false),
      // Plain `new` never returns NULL. It throws, which cannot be done from outside.
      mayFail:
        !isStartup && (!declared.family.startsWith('new') || declared.symbol.includes('nothrow')),
    };
  }

  private enterMain({ segList }: LoadedModule): void {
    const command = this.commands.current(segList);
    if (command?.phase !== 'starting') return;
    this.commands.enterMain(command);
    this.hookReturns();
  }

  /** A function hook on `main` would slow down every return on a stack at a higher address. */
  private hookReturns(): void {
    const { cpu } = this.context.os;
    for (const remove of this.returnProbes) remove();
    this.returnProbes = [...this.commands.running.values()].flatMap(({ mainReturn, stack }) =>
      mainReturn
        ? cpu.hooks.addProbe(mainReturn.address, () => {
            if (cpu.registers.sp === mainReturn.sp)
              this.beginExit(this.commands.running.get(stack));
          })
        : [],
    );
  }

  private beginExit(command: Command | undefined): void {
    if (!command || command.phase === 'exiting') return;
    this.leaks.search(command.segList, this.commands.liveState());
    this.commands.beginExit(command);
  }

  /**
   * A stand-in ends when the memory of its original is freed. If a runtime does that before the
   * exit is seen, this is the last moment to find what was lost. Another allocator may be a pool,
   * whose blocks are meant to go all at once.
   */
  private reclaim(standIn: StandIn): void {
    const { standIns, commands, leaks } = this;
    if (standIns.byAddress.get(standIn.block.address) !== standIn) return;
    const command = commands.current(standIn.segList);
    if (standIn.family === 'named') {
      leaks.acquit(standIn);
    } else if (command && command.phase !== 'exiting' && !this.isSearched.value) {
      leaks.search(standIn.segList, commands.liveState());
      this.isSearched.value = true;
    }
    standIns.free(standIn, this.context.backtraces.here(), 'The C runtime');
  }

  private commandReturned(stack: number): void {
    const { os, findings, programTasks, run } = this.context;
    const command = this.commands.running.get(stack);
    if (!command) return;
    const { segList, phase, task } = command;
    this.commands.running.delete(stack);
    this.hookReturns();
    const module = os.state.modules.value.find((each) => each.segList === segList);
    const followed = module && this.followed.get(module);
    if (!module || !followed?.remove.length) return;
    if (phase !== 'exiting') this.leaks.search(segList, this.commands.finalState(command));
    const hasOwnAllocator = followed.functions.some(
      ({ declared, address }) => declared.name === 'malloc' && locate([module], address)?.line,
    );
    const { leaks, notes } = this.leaks.settle(segList, hasOwnAllocator);
    const isTrusted = this.heaps.of(module).trust !== 'abandoned';
    if (!isTrusted || !programTasks.includes(task) || run.ending.value) return;
    for (const leak of leaks) findings.report(leak);
    if (stack === run.start.value?.stack.start) this.note(notes);
  }
}
