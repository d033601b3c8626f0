/**
 * Lets any number of listeners observe the code that the CPU runs. A hook at an address keeps only
 * that one instruction out of regions, so other code runs as fast as without it.
 */
import type { CallStack } from './call-stack';
import type { Cpu } from './cpu';

/** No function starts at an odd address. */
const ANY_FUNCTION = 1;

/** Every method that adds a hook returns the function that removes it. */
export type RemoveHook = () => void;

/**
 * Observes the calls of one guest function. `Data` is handed from the entry of a call to its return.
 * Checkpoints keep it meanwhile, so it must be plain data that is never modified.
 */
export interface FunctionHook<Data> {
  /** A checkpoint refers to the hook by this name, which must be unique at its address. */
  readonly name: string;
  /** This runs before the function's first instruction, with the return address on top of the stack. */
  onEntry(): Data;
  /**
   * This runs as the call returns, with its result in the registers and the return address on top of
   * the stack again. It does not run for a call that is abandoned, as by `longjmp`, nor for an entry
   * that the shadow call stack did not see as a call.
   */
  onReturn?(data: Data): void;
}

/** The lists are replaced and never modified, so a listener may add or remove hooks as it runs. */
class ListsByAddress<Item> extends Map<number, readonly Item[]> {
  constructor(private readonly onChange?: (address: number) => void) {
    super();
  }

  add(address: number, item: Item): RemoveHook {
    this.replace(address, [...this.at(address), item]);
    return () => {
      const others = this.at(address).filter((each) => each !== item);
      this.replace(address, others);
    };
  }

  at(address: number): readonly Item[] {
    return this.get(address) ?? [];
  }

  private replace(address: number, items: readonly Item[]): void {
    const wasInUse = this.has(address);
    if (items.length > 0) this.set(address, items);
    else this.delete(address);
    if (wasInUse !== this.has(address)) this.onChange?.(address);
  }
}

export class Hooks {
  stepListeners: readonly ((address: number) => void)[] = [];
  private readonly breakpoints: ListsByAddress<() => boolean>;
  private readonly probes: ListsByAddress<() => void>;
  private readonly functions = new ListsByAddress<FunctionHook<unknown>>();

  /** `invalidate` must drop the cached translation of the instruction at an address. */
  constructor(
    private readonly cpu: Cpu,
    invalidate: (address: number) => void,
  ) {
    this.breakpoints = new ListsByAddress(invalidate);
    this.probes = new ListsByAddress(invalidate);
  }

  /**
   * Calls the listener as each instruction begins, even one that a breakpoint then stops before.
   * No region runs while there is such a listener, so all code is slow.
   */
  addStepListener(listener: (address: number) => void): RemoveHook {
    this.stepListeners = [...this.stepListeners, listener];
    return () => {
      this.stepListeners = this.stepListeners.filter((each) => each !== listener);
    };
  }

  /**
   * Asks `shouldStop` before the instruction at an address. If it returns true, the run ends there,
   * and the next run asks it again.
   */
  addBreakpoint(address: number, shouldStop: () => boolean): RemoveHook {
    return this.breakpoints.add(address, shouldStop);
  }

  /**
   * Calls the listener exactly once each time that the instruction at an address runs, before it has
   * any effect. Probes come after breakpoints, so a debugger makes no difference to them.
   */
  addProbe(address: number, listener: () => void): RemoveHook {
    return this.probes.add(address, listener);
  }

  /** Hooks the entry and the return of the function that starts at an address. */
  addFunctionHook<Data>(address: number, hook: FunctionHook<Data>): RemoveHook {
    if (this.functionHook(address, hook.name))
      throw new Error(`The function already has a hook named ${hook.name}`);
    const removeHook = this.functions.add(address, hook);
    const removeProbe = this.addProbe(address, () => this.enterFunction(address, hook));
    return () => {
      removeHook();
      removeProbe();
    };
  }

  /**
   * Returns a function that asks for `onReturn` to be called as one open call returns, whatever it
   * has called. The name must be unique.
   */
  addReturnListener(name: string, onReturn: () => void): (stack: CallStack, slot: number) => void {
    this.functions.add(ANY_FUNCTION, { name, onEntry: () => null, onReturn });
    return (stack, slot) => {
      if (!stack.returnHooksAt(slot).some((hook) => hook.name === name))
        stack.insertReturnHook(slot, { address: ANY_FUNCTION, name, data: null });
    };
  }

  // Only the CPU calls the methods below.

  isHooked(address: number): boolean {
    return this.breakpoints.has(address) || this.probes.has(address);
  }

  /** Asks every breakpoint at the address, even after one has said to stop. */
  shouldStopAt(address: number): boolean {
    let stops = false;
    for (const shouldStop of this.breakpoints.at(address)) stops = shouldStop() || stops;
    return stops;
  }

  runProbes(address: number): void {
    const { pc } = this.cpu;
    for (const listener of this.probes.at(address)) if (this.cpu.pc === pc) listener();
  }

  /** Runs the return hooks of the call whose return address is in `slot`, the last entered first. */
  runReturnHooks(slot: number): void {
    for (const { address, name, data } of this.cpu.callStack.returnHooksAt(slot))
      this.functionHook(address, name)?.onReturn?.(data);
  }

  private enterFunction(address: number, hook: FunctionHook<unknown>): void {
    const { callStack, registers } = this.cpu;
    const { name } = hook;
    const slot = registers.sp;
    const pending = callStack.returnHooksAt(slot);
    // A loop that branches back to the function's first instruction does not call it again.
    if (pending.some((each) => each.address === address && each.name === name)) return;
    const data = hook.onEntry();
    callStack.addReturnHook(slot, { address, name, data });
  }

  private functionHook(address: number, name: string): FunctionHook<unknown> | undefined {
    return this.functions.at(address).find((hook) => hook.name === name);
  }
}
