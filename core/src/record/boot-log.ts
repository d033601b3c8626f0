/** Records what each resident module created. */
import { Node } from '../abi/exec/lists';
import { Task } from '../abi/exec/tasks';
import { listMembers } from '../abi/list-walks';
import type { Mungwall } from '../checks/heap/mungwall';
import { Cell, Table } from '../machine/checkpoint';
import type { Os } from '../os/kernel/os';
import { taskLabel } from './task-label';

export interface BootRecord {
  readonly name: string;
  readonly succeeded: boolean;
  /** This is the last thing that the module asked for and that did not exist yet. */
  readonly missed: string | null;
  /** Each entry reads like `device timer.device`. */
  readonly created: readonly string[];
  readonly bytes: number;
}

interface Census {
  readonly resident: number;
  readonly missed?: string;
  /** This maps each object's address to its kind. */
  readonly objects: ReadonlyMap<number, string>;
  readonly bytes: number;
}

export class BootLog {
  /** Records are keyed by the address of the module's Resident tag. */
  readonly records = new Table<number, BootRecord>();
  /** This is what existed before the module that is now being initialised. */
  readonly before = new Cell<Census | null>(null);
  readonly isFinished = new Cell(false);

  constructor(
    private readonly os: Os,
    private readonly mungwall: Mungwall,
  ) {
    os.machine.state.addFieldsOf(this);
    os.events.on('bootFinished', () => (this.isFinished.value = true));
    os.events.on(
      'moduleStarting',
      ({ resident }) => (this.before.value = this.census(resident.address)),
    );
    os.events.on('missed', ({ name }) => {
      this.before.value &&= { ...this.before.value, missed: name };
    });
    os.events.on('moduleFinished', ({ resident, succeeded }) => {
      const after = this.census(resident.address);
      const before = this.before.value ?? after;
      const created = [...after.objects].filter(([address]) => !before.objects.has(address));
      const bytes = after.bytes - before.bytes;
      this.records.set(resident.address, {
        name: resident.name,
        // A module without RTF_AUTOINIT cannot say that it failed.
        succeeded: succeeded && !(before.missed && created.length === 0),
        missed: before.missed ?? null,
        created: created.map(([address, kind]) => {
          const node = new Node(os.memory.raw, address);
          return `${kind} ${kind === 'task' ? taskLabel(os, node.as(Task)) : node.name}`;
        }),
        bytes,
      });
      this.before.value = null;
    });
  }

  /** Returns a line on each module that failed. */
  get failures(): string[] {
    return [...this.records.values()]
      .filter(({ succeeded }) => !succeeded)
      .map((record) => `${record.name} ${whyFailed(record)}`);
  }

  /** Describes the first failure in the chain that ends with this module, or returns null. */
  rootCauseOf(name: string): string | null {
    const failed = new Map(
      [...this.records.values()].flatMap((each) => (each.succeeded ? [] : [[each.name, each]])),
    );
    let cause: BootRecord | undefined;
    for (let next = failed.get(name); next; next = failed.get(next.missed ?? '')) {
      failed.delete(next.name);
      cause = next;
    }
    return cause ? `${cause.name} ${whyFailed(cause)}` : null;
  }

  private census(resident: number): Census {
    const exec = this.os.observed;
    const kinds = {
      library: [exec.LibList],
      device: [exec.DeviceList],
      resource: [exec.ResourceList],
      port: [exec.PortList],
      task: [exec.TaskReady, exec.TaskWait],
    };
    const objects = Object.entries(kinds).flatMap(([kind, lists]) =>
      listMembers(Node, lists).rows.map((node) => [node.address, kind] as const),
    );
    const { program, system } = this.mungwall.usage.value;
    return { resident, objects: new Map(objects), bytes: program + system };
  }
}

export function whyFailed({ missed }: BootRecord): string {
  return missed
    ? `failed: it needs ${missed}, which was not initialised before it`
    : 'failed in its init code';
}
