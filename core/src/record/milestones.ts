import type { CommandLog } from '../checks/command-log';
import { Cell } from '../machine/checkpoint';
import { dosState } from '../os/dos/state';
import type { Os } from '../os/kernel/os';

const MAX_MILESTONES = 1000;

export interface Milestone {
  /** This is the instruction count just after the event. */
  readonly position: number;
  readonly kind: 'module' | 'start' | 'exit';
  readonly name: string;
}

/** Records when each module was initialised, and when each program started and exited. */
export class Milestones {
  private readonly state = new Cell<readonly Milestone[]>([]);

  constructor(
    private readonly os: Os,
    commands: CommandLog,
  ) {
    os.machine.state.add(this.state);
    const program = (): string =>
      commands.culprit?.text ?? dosState(os).shell.value.command?.name ?? '';
    os.events.on('moduleFinished', ({ resident }) => this.add('module', resident.name));
    os.events.on('programStarted', () => this.add('start', program()));
    os.events.on('programExited', () => this.add('exit', program()));
  }

  get all(): readonly Milestone[] {
    return this.state.value;
  }

  private add(kind: Milestone['kind'], name: string): void {
    const position = this.os.cpu.instructions;
    this.state.value = [...this.all.slice(-MAX_MILESTONES), { position, kind, name }];
    // A step may end here.
    this.os.machine.pause();
  }
}
