import { ExecBase } from '../../abi/exec/execbase';
import { Task } from '../../abi/exec/tasks';
import { GuestError } from '../../abi/guest-error';
import { keepingViews } from '../../abi/struct';
import type { Cpu } from '../../cpu/cpu';
import type { AddressSpace } from '../../machine/address-space';
import { AddressTable } from '../../machine/address-table';
import { Cell, combine, Table } from '../../machine/checkpoint';
import { ROM_START } from '../../machine/configuration';
import { Emitter } from '../../machine/events';
import type { Machine } from '../../machine/machine';
import { type DiskOptions, DiskState } from '../devices/disk/state';
import { type DosOptions, DosState } from '../dos/state';
import { SystemFreeLists } from '../exec/memory/system-free-lists';
import { ReadyList } from '../exec/tasks/ready-list';
import { reschedule } from '../exec/tasks/scheduler';
import type { AllocatorSeam } from './allocator-seam';
import type { OsEvents, Stop } from './events';
import type { LoadedModule } from './loaded-modules';
import { Names } from './names';
import type { AddedModule } from './rom/module';
import type { Rom } from './rom/rom';
import type { HostRoutine } from './rom/routine';

const THIS_TASK = ExecBase.offsets.ThisTask;

export interface OsOptions extends DosOptions, DiskOptions {
  readonly added?: readonly AddedModule[];
  /** The clock at boot, in seconds since 1978. */
  readonly bootTime: number;
}

/** Looks on as the ROM's traps run, and changes nothing. */
export interface TrapObserver {
  before(trap: HostRoutine, address: number): void;
  /** The trap has run, and no other task has got the CPU yet. */
  after(): void;
}

/** What every OS function gets: the machine, and the little state that is not in guest memory. */
export class Os {
  readonly cpu: Cpu;
  readonly memory: AddressSpace;
  /** At address zero until the cold start has built it. */
  sysBase: ExecBase;
  /** The same without the checks, for those who look on and must change nothing. */
  observed: ExecBase;
  readonly events = new Emitter<OsEvents>();
  /** The checks plug this in before the machine runs. */
  seam!: AllocatorSeam;

  /** Asked at each call that can fail for want of a resource. A sweep says yes to one. */
  shouldFail: (call: string) => boolean = () => false;
  trapObserver: TrapObserver | null = null;

  readonly state = {
    execBase: {
      save: (): number => this.sysBase.address,
      restore: (address: number): void => this.placeExecBase(address),
    },
    modules: new Cell<readonly LoadedModule[]>([]),
    /** The resident modules whose init has succeeded. */
    initialised: new Cell<ReadonlySet<string>>(new Set()),
    /** By address, the command of each I/O request, until that is known to be done. */
    sentRequests: new AddressTable<number>(),
    /** Those that timer.device has queued and not finished. No other need be looked for there. */
    timedRequests: new Table<number, true>(),
    /**
     * The tasks that the user has taken off Exec's lists, with the state that each was in. The
     * running one is here before it leaves the CPU, with TS_REMOVED if it is to end then.
     */
    frozen: new Table<number, number>(),
    /** The task that carries out an action of the user's, while there is one. */
    agent: new Cell(0),
    stop: new Cell<Stop | null>(null),
  };
  readonly savedState = combine(this.state);

  readonly dos: DosState;
  readonly disks: DiskState;

  /** Caches of guest memory, which are no part of the state. */
  readonly freeLists: SystemFreeLists;
  readonly readyList: ReadyList;
  readonly names: Names;

  constructor(
    readonly machine: Machine,
    readonly rom: Rom,
    readonly options: OsOptions,
  ) {
    this.dos = new DosState(options, options.bootTime);
    this.disks = new DiskState(options);
    this.cpu = machine.cpu;
    this.memory = machine.memory;
    this.sysBase = keepingViews(ExecBase, this.memory, 0);
    this.observed = keepingViews(ExecBase, this.memory.raw, 0);
    this.freeLists = new SystemFreeLists(this.memory.raw);
    this.readyList = new ReadyList(this.memory.raw);
    this.names = new Names(this.memory.raw);
    this.memory.raw.loadRom(ROM_START, rom.image);
    this.cpu.hostCall = (address) => this.hostCall(address);
  }

  /** The field's own getter also serves raw memory, which keeps V8 from inlining its read. */
  get thisTask(): Task {
    return new Task(this.memory, this.memory.read32(this.sysBase.address + THIS_TASK));
  }

  placeExecBase(address: number): void {
    if (address === this.sysBase.address) return;
    this.sysBase = keepingViews(ExecBase, this.memory, address);
    this.observed = keepingViews(ExecBase, this.memory.raw, address);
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
      this.trapObserver?.before(trap, address);
      trap.run(this);
      this.trapObserver?.after();
      if (this.state.stop.value === null) reschedule(this);
    } catch (error) {
      if (!(error instanceof GuestError)) throw error;
      this.stop({ reason: 'fatal', message: `${error.message} (in ${trap.name})` });
    }
    this.machine.noteHostCall();
    return true;
  }
}
