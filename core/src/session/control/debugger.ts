import type { Session } from '../session';

export class Debugger {
  constructor(private readonly session: Session) {}

  run(): void {
    const { runner } = this.session;
    runner.start(runner.forward(() => false, true));
  }
}
