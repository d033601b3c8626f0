/** This is what the rules of a declaration see of the system. */
import type { ExecBase } from '../../abi/exec/execbase';
import type { IORequest } from '../../abi/exec/io';
import { Library } from '../../abi/exec/libraries';
import { Task } from '../../abi/exec/tasks';
import type { ResourceKind } from '../../abi/resource-kind';
import type { CallSite, OpenState } from '../../abi/rules/rule';
import { SR_INTERRUPT_MASK } from '../../cpu/registers';
import type { CheckContext } from '../check';
import type { Block } from '../heap/blocks';
import { isByLibrary } from '../heap/library-memory';
import type { CallingCode } from './calling-code';
import type { Opens } from './opens';

export class CurrentCallSite implements CallSite {
  /** The check sets this for each call. */
  library = '';

  constructor(
    private readonly context: CheckContext,
    private readonly opens: Opens,
    private readonly callingCode: CallingCode,
  ) {}

  get exec(): ExecBase {
    return this.context.os.observed;
  }

  /** It is found by name, since A6 may hold anything. */
  get base(): Library {
    const { LibList, DeviceList, memory } = this.exec;
    const found =
      LibList.findName(Library, this.library) ?? DeviceList.findName(Library, this.library);
    return found ?? new Library(memory, 0);
  }

  /** Code that a task runs in supervisor state is no interrupt, unless it raises the mask. */
  get isInterrupt(): boolean {
    const { cpu } = this.context.os;
    return cpu.isSupervisor && (cpu.sr & SR_INTERRUPT_MASK) !== 0;
  }

  get isFromRom(): boolean {
    return this.callingCode.ofCall === null;
  }

  get tasks(): Task[] {
    const { memory } = this.exec;
    return [...this.context.programTasks.members.keys()].map((task) => new Task(memory, task));
  }

  isFreed(address: number): boolean {
    return Boolean(this.context.mungwall.quarantine.holding(address));
  }

  blockAt(address: number): Block | undefined {
    return this.context.mungwall.live.get(address);
  }

  mayRelease(kind: ResourceKind, handle: number): boolean {
    const { holdings, programTasks, backtraces } = this.context;
    if (holdings.has({ kind, handle })) return true;
    // A library may give back what it took on one of the system's tasks, which is not recorded.
    return !programTasks.includes(backtraces.running) || isByLibrary(backtraces.here());
  }

  opensOf(library: Library): { state: OpenState; name: string } {
    return { state: this.opens.stateOfLibrary(library), name: this.opens.nameOf(library.address) };
  }

  stateOf(request: IORequest, purpose: 'use' | 'close'): OpenState {
    return this.opens.stateOfRequest(request, purpose);
  }
}
