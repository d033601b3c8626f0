/** Notes the functions that are newer than the version that was asked of their library. */
import { Table } from '../../machine/checkpoint';
import type { LibraryCall } from '../../os/kernel/rom/routine';
import type { CheckContext } from '../check';
import { noteAt } from '../report/notes';
import type { Note } from '../report/report';
import type { CallingCode } from './calling-code';

interface Asked {
  /** This has the highest version that the code asked of each library in ROM. */
  readonly byLibrary: ReadonlyMap<string, number>;
  /** The libraries of one release come together, so asking one for a version vouches for all. */
  readonly highest: number;
  /** This has the newest version that each library has been noted for. */
  readonly noted: ReadonlyMap<string, number>;
}

export class Versions {
  /** The key is the segment list of the code that asked. */
  private readonly asked = new Table<number, Asked>();
  /** Each library has one, about the newest of its functions that was called. */
  readonly notes = new Table<string, Note>();

  constructor(
    private readonly context: CheckContext,
    private readonly callingCode: CallingCode,
  ) {
    context.os.machine.state.addFieldsOf(this);
    context.os.events.on('moduleUnloaded', ({ module }) => this.asked.delete(module.segList));
  }

  noteAsked(library: string, version: number): void {
    const owner = this.callingCode.ofCall;
    const module = this.context.os.rom.modules.find(({ name }) => name === library);
    if (owner === null || !module || version > module.version) return;
    const {
      byLibrary,
      highest = 0,
      noted = new Map<string, number>(),
    } = this.asked.get(owner) ?? {};
    const asked = Math.max(version, byLibrary?.get(library) ?? 0);
    this.asked.set(owner, {
      byLibrary: new Map(byLibrary).set(library, asked),
      highest: Math.max(highest, version),
      noted,
    });
  }

  noteCall({ library, name }: LibraryCall, since: number): void {
    const owner = this.callingCode.ofCall;
    const asked = owner === null ? undefined : this.asked.get(owner);
    if (owner === null || !asked || since <= asked.highest) return;
    const version = asked.byLibrary.get(library);
    if (version === undefined || since <= (asked.noted.get(library) ?? 0)) return;
    this.asked.set(owner, { ...asked, noted: new Map(asked.noted).set(library, since) });
    const message = `${name} needs version ${since} of ${library}, and only version ${version} was asked for`;
    this.notes.set(
      `${owner} ${library}`,
      noteAt('newer-function', message, this.context.backtraces.here()),
    );
  }
}
