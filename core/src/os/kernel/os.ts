import { ExecBase } from '../../abi/exec/execbase';
import type { Task } from '../../abi/exec/tasks';
import { GuestError } from '../../abi/guest-error';
import type { Cpu } from '../../cpu/cpu';
import type { AddressSpace } from '../../machine/address-space';
import { Cell } from '../../machine/checkpoint';
import { ROM_START } from '../../machine/configuration';
import { Emitter } from '../../machine/events';
import type { Machine } from '../../machine/machine';
import type { DiskOptions } from '../devices/disk/state';
import type { DosOptions } from '../dos/state';
import { SystemFreeLists } from '../exec/memory/system-free-lists';
import { reschedule } from '../exec/tasks/scheduler';
import type { ScreenSize } from '../intuition/screens/workbench-mode';
import type { AllocatorSeam } from './allocator-seam';
import { type CallSeam, runCall } from './calls/call-seam';
import type { OsEvents, Stop } from './events';
import type { LoadedModule } from './loaded-modules';
import { createModuleStates } from './module-state';
import { Names } from './names';
import type { AddedModule } from './rom/module';
import type { Rom } from './rom/rom';
import type { HostRoutine } from './rom/routine';

export interface OsOptions extends DosOptions, DiskOptions {
  readonly added?: readonly AddedModule[];
  /** This is the time at boot, in seconds since 1978. */
  readonly bootTime: number;
  /** Someone can answer requesters. Otherwise they go to the debug log, and are cancelled. */
  readonly hasUser?: boolean;
  readonly workbenchSize?: ScreenSize;
}

/** A trap observer is told as the ROM's traps run, and changes nothing. */
export interface TrapObserver {
  before(trap: HostRoutine, address: number): void;
  /** The trap has run, and no other task has got the CPU yet. */
  after(): void;
}

/** Every OS function gets this. It leads to the machine, to ExecBase and to the ROM. */
export class Os {
  readonly cpu: Cpu;
  readonly memory: AddressSpace;
  /** ExecBase is at address zero until the cold start has built it. */
  sysBase: ExecBase;
  /**
   * This view of ExecBase skips the access checks. Observers use it, since they must change
   * nothing.
   */
  observed: ExecBase;
  readonly events = new Emitter<OsEvents>();
  /** The checks plug this in before the machine runs. */
  seam!: AllocatorSeam;
  /** The checks replace this with their own. */
  callSeam: CallSeam = { judge: () => null };

  /**
   * This is asked at each call that can fail for want of a resource, and a sweep says yes to one.
   * `isPossible` is false if no real system would fail the call with the arguments that it has.
   */
  shouldFail: (call: string, isPossible?: boolean) => boolean = () => false;
  readonly trapObservers: TrapObserver[] = [];

  /** This is the kernel's own state. Each module declares its own with `moduleState`. */
  readonly state = {
    modules: new Cell<readonly LoadedModule[]>([]),
    /** These are the names of the resident modules whose init has succeeded. */
    initialised: new Cell<ReadonlySet<string>>(new Set()),
    stop: new Cell<Stop | null>(null),
  };
  /** Only `moduleState` looks into this. */
  readonly moduleStates: (object | undefined)[] = [];

  /** These are caches of guest memory, which are no part of the state. */
  readonly freeLists: SystemFreeLists;
  readonly names: Names;

  constructor(
    readonly machine: Machine,
    readonly rom: Rom,
    readonly options: OsOptions,
  ) {
    this.cpu = machine.cpu;
    this.memory = machine.memory;
    this.sysBase = new ExecBase(this.memory, 0);
    this.observed = new ExecBase(this.memory.raw, 0);
    this.freeLists = new SystemFreeLists(this.memory.raw);
    this.names = new Names(this.memory.raw);
    this.memory.raw.loadRom(ROM_START, rom.image);
    this.cpu.hostCall = (address) => this.hostCall(address);
    machine.state.add({
      save: () => this.sysBase.address,
      restore: (address: number) => this.placeExecBase(address),
    });
    machine.state.addFieldsOf(this.state);
    createModuleStates(this);
  }

  get thisTask(): Task {
    return this.sysBase.ThisTask;
  }

  placeExecBase(address: number): void {
    if (address === this.sysBase.address) return;
    this.sysBase = new ExecBase(this.memory, address);
    this.observed = new ExecBase(this.memory.raw, address);
  }

  /** Ends the run for good. Only the first cause counts. */
  stop(stop: Stop): void {
    if (this.state.stop.value) return;
    this.state.stop.value = stop;
    this.events.emit('stopped', stop);
    this.machine.pause();
  }

  private hostCall(address: number): boolean {
    const trap = this.rom.trapAt(address);
    if (trap === undefined) return false;
    try {
      for (const observer of this.trapObservers) observer.before(trap, address);
      if (trap.call) runCall(this, trap, trap.call);
      else trap.run(this);
      for (const observer of this.trapObservers) observer.after();
      if (this.state.stop.value === null) reschedule(this);
    } catch (error) {
      if (!(error instanceof GuestError)) throw error;
      this.stop({ reason: 'fatal', message: `${error.message} (in ${trap.name})` });
    }
    this.machine.noteHostCall();
    return true;
  }
}
