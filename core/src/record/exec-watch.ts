import { JMP_OPCODE, JumpVector, LIB_VECTSIZE, Library } from '../abi/exec/libraries';
import { NT } from '../abi/exec/lists';
import { CREATED_PORT, HELD_SEMAPHORE } from '../abi/exec/resources';
import type { Block } from '../checks/heap/blocks';
import type { Mungwall } from '../checks/heap/mungwall';
import { resourceKindOf } from '../checks/resources/resource-leaks';
import { Table } from '../machine/checkpoint';
import type { Os } from '../os/kernel/os';
import { CpuUse, IDLE } from './cpu-use';

const MAX_REMEMBERED = 1000;
const LIBRARY_TYPES: readonly number[] = [NT.LIBRARY, NT.DEVICE, NT.RESOURCE];

export function vectorsOf({ memory, address, lib_NegSize }: Library): JumpVector[] {
  return Array.from(
    { length: Math.floor(lib_NegSize / LIB_VECTSIZE) },
    (_, index) => new JumpVector(memory, address - (index + 1) * LIB_VECTSIZE),
  );
}

/** The oldest entry makes room, so that a program cannot fill the host's memory. */
function remember<Value>(table: Table<number, Value>, key: number, value: Value): void {
  table.set(key, value);
  const [oldest] = table.size > MAX_REMEMBERED ? table.keys() : [];
  if (oldest !== undefined) table.delete(oldest);
}

/** What the lists show that guest memory does not tell. It is kept only if someone looks on. */
export class ExecWatch {
  readonly cpuUse: CpuUse;
  /** Where each library's vectors led when it was added, by its base. */
  readonly jumpTables = new Table<number, readonly number[]>();
  /** The semaphores that have been obtained. Some may have been freed since. */
  readonly semaphores = new Table<number, true>();
  /** These two follow the heap, which may be too large to go through for each frame. */
  readonly bytesByOwner = new Table<number, number>();
  readonly createdPorts = new Table<number, true>();

  constructor(
    private readonly os: Os,
    mungwall: Mungwall,
    isOn: boolean,
  ) {
    const { jumpTables, semaphores } = this;
    const cpuUse = (this.cpuUse = new CpuUse(os.machine.clock));
    os.machine.state.addFieldsOf(this);
    if (!isOn) return;
    mungwall.events.on('added', (block) => this.account(block, 1));
    mungwall.events.on('removed', (block) => this.account(block, -1));
    os.events.on('taskSwitched', ({ task }) => cpuUse.switchTo(task?.address ?? IDLE));
    os.events.on('taskRemoved', ({ task }) => cpuUse.forget(task.address));
    os.events.on('acquired', ({ kind, handle }) => {
      if (kind === HELD_SEMAPHORE && !semaphores.has(handle)) remember(semaphores, handle, true);
    });
    os.events.on('systemChanged', ({ kind, handle }) => {
      const library = new Library(os.memory.raw, handle);
      if (kind !== 'installed' || !LIBRARY_TYPES.includes(library.lib_Node.ln_Type)) return;
      const targets = hasJumpTable(library) ? vectorsOf(library).map(({ target }) => target) : [];
      remember(jumpTables, handle, targets);
    });
  }

  private account(block: Block, sign: 1 | -1): void {
    const { address, owner, size, layer } = block;
    if (layer === 'c') return;
    const bytes = (this.bytesByOwner.get(owner) ?? 0) + sign * size;
    if (bytes) this.bytesByOwner.set(owner, bytes);
    else this.bytesByOwner.delete(owner);
    if (resourceKindOf(this.os, block) !== CREATED_PORT) return;
    if (sign > 0) this.createdPorts.set(address, true);
    else this.createdPorts.delete(address);
  }
}

/** A resource need be no more than a Node, and then what follows it is not lib_NegSize. */
export function hasJumpTable({ memory, address, lib_NegSize }: Library): boolean {
  const { opcode } = new JumpVector(memory, address - LIB_VECTSIZE);
  return lib_NegSize >= LIB_VECTSIZE && opcode === JMP_OPCODE;
}
