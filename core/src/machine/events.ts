/** Synchronous, typed events. Listeners are wiring and hold no state of the machine's. */
export class Events<Payloads> {
  private readonly listeners: { [Name in keyof Payloads]?: ((payload: Payloads[Name]) => void)[] } =
    {};

  on<Name extends keyof Payloads>(name: Name, listener: (payload: Payloads[Name]) => void): void {
    (this.listeners[name] ??= []).push(listener);
  }

  emit<Name extends keyof Payloads>(name: Name, payload: Payloads[Name]): void {
    const listeners = this.listeners[name];
    if (listeners) for (let n = 0; n < listeners.length; n++) listeners[n]?.(payload);
  }
}
