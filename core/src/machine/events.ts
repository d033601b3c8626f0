import { compileWith, USES_BEFORE_COMPILING } from '../abi/compile-with';

type Listener<Payload> = (payload: Payload) => void;

/** The listeners to one event. Once it is frequent, the calls to them are written out. */
export class Audience<Payload> {
  tell: Listener<Payload> = () => undefined;
  private listeners: readonly Listener<Payload>[] = [];

  constructor(private readonly name: string) {}

  add(listener: Listener<Payload>): void {
    const listeners = (this.listeners = [...this.listeners, listener]);
    let uses = 0;
    this.tell = (payload) => {
      if (++uses === USES_BEFORE_COMPILING) this.tell = writeOut(this.name, listeners);
      for (const each of listeners) each(payload);
    };
  }
}

function writeOut<Payload>(
  name: string,
  listeners: readonly Listener<Payload>[],
): Listener<Payload> {
  const scope = Object.fromEntries(listeners.map((listener, n) => [`listener${n}`, listener]));
  const calls = Object.keys(scope).map((listener) => `${listener}(payload);`);
  return compileWith(scope, `(payload) => { ${calls.join(' ')} }`, name) as Listener<Payload>;
}

/** Synchronous, typed events. Listeners are wiring and hold no state of the machine's. */
export class Emitter<Payloads> {
  private readonly audiences: { [Name in keyof Payloads]?: Audience<Payloads[Name]> } = {};

  on<Name extends keyof Payloads>(name: Name, listener: Listener<Payloads[Name]>): void {
    this.audienceOf(name).add(listener);
  }

  /** Whoever tells of a very frequent event keeps this, and saves looking it up. */
  audienceOf<Name extends keyof Payloads>(name: Name): Audience<Payloads[Name]> {
    return (this.audiences[name] ??= new Audience(String(name)));
  }

  emit<Name extends keyof Payloads>(name: Name, payload: Payloads[Name]): void {
    this.audiences[name]?.tell(payload);
  }
}
