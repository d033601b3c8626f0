import { compileWith, USES_BEFORE_COMPILING } from '../abi/compile-with';

type Listener<Payload> = (payload: Payload) => void;

/** The listeners to one event. Once it is frequent, the calls to them are written out. */
class Audience<Payload> {
  tell: Listener<Payload>;

  constructor(
    name: string,
    readonly listeners: readonly Listener<Payload>[],
  ) {
    let uses = 0;
    this.tell = (payload) => {
      if (++uses === USES_BEFORE_COMPILING) this.tell = writeOut(name, listeners);
      for (const listener of listeners) listener(payload);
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
export class Events<Payloads> {
  private readonly audiences: { [Name in keyof Payloads]?: Audience<Payloads[Name]> } = {};

  on<Name extends keyof Payloads>(name: Name, listener: Listener<Payloads[Name]>): void {
    const earlier = this.audiences[name]?.listeners ?? [];
    this.audiences[name] = new Audience(String(name), [...earlier, listener]);
  }

  emit<Name extends keyof Payloads>(name: Name, payload: Payloads[Name]): void {
    this.audiences[name]?.tell(payload);
  }
}
