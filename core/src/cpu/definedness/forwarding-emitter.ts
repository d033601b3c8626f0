import { CodeEmitter, type Value } from '../translate/code-emitter';

/**
 * This is the base of an emitter that adds to the work of another. It hands on the calls that have
 * nothing to do with definedness.
 */
export abstract class ForwardingEmitter<Backend extends CodeEmitter> extends CodeEmitter {
  constructor(protected readonly backend: Backend) {
    super(backend.instruction, backend.model);
  }

  notify(statement: string): void {
    this.backend.notify(statement);
  }

  recordCall(site: number | null): void {
    this.backend.recordCall(site);
  }

  goTo(address: number): void {
    this.backend.goTo(address);
  }

  goToComputed(address: Value): void {
    this.backend.goToComputed(address);
  }

  /** The stack pointer is always defined, so the backend can check it by itself. */
  override enterCall(): void {
    this.backend.enterCall();
  }
}
