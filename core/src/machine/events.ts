type Listener<Payload> = (payload: Payload) => void;

/** Delivers typed events synchronously. Listeners are not part of a checkpoint. */
export class Emitter<Payloads> {
  private readonly listeners: { [Name in keyof Payloads]?: Listener<Payloads[Name]>[] } = {};

  on<Name extends keyof Payloads>(name: Name, listener: Listener<Payloads[Name]>): void {
    this.listeners[name] = [...(this.listeners[name] ?? []), listener];
  }

  /** Lets an emitter skip an event that is costly to describe. */
  has(name: keyof Payloads): boolean {
    return this.listeners[name] !== undefined;
  }

  emit<Name extends keyof Payloads>(name: Name, payload: Payloads[Name]): void {
    const listeners = this.listeners[name];
    if (listeners) for (const listener of listeners) listener(payload);
  }
}
