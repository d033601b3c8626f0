/** Reading, and waiting for a character, work alike wherever a console gets its input. */
import { APTR, LONG } from '../../../abi/types';
import { AbortIO, CheckIO, SendIO } from '../../exec/libraries/devices';
import { freeSystem } from '../../exec/memory/heap';
import { andThen, continuation, type Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { newAlarm } from '../client/delay';

/** Each function gets the port of the console's handler. */
export interface InputSource {
  isReady(os: Os, port: number): boolean;
  /** Returns null if the reader must wait. */
  take(os: Os, port: number, length: number): Uint8Array | null;
  /** Sleeps until SIGF_DOS comes, which new input sends. */
  sleep(os: Os, port: number): Outcome<number>;
  stopSleeping(os: Os, port: number): void;
}

interface Reads {
  readonly read: (os: Os, port: number, buffer: number, length: number) => Outcome<number>;
  readonly waitForInput: (os: Os, port: number, micros: number) => Outcome<boolean>;
}

export function readsFrom(name: string, source: InputSource): Reads {
  function read(os: Os, port: number, buffer: number, length: number): Outcome<number> {
    const bytes = source.take(os, port, Math.max(0, length));
    if (!bytes) return andThen(os, source.sleep(os, port), readAgain(port, buffer, length));
    os.memory.writeBytes(buffer, bytes);
    return bytes.length;
  }
  const readAgain = continuation(`Read${name}Again`, [APTR, APTR, LONG], read);

  const isReady = (os: Os, { port }: { port: number }): boolean => source.isReady(os, port);
  const waitForInput = procedure(`WaitFor${name}`, (port: number, micros: number) => ({
    port,
    micros,
  }))
    .returnIf(isReady, () => true)
    .let('alarm', (os, { micros }) => newAlarm(os, Math.max(0, micros)))
    .finally((os, { alarm }) => freeSystem(os, alarm))
    .do((os, { alarm }) => SendIO(os, alarm.request.tr_node))
    .while(
      (os, { port, alarm }) => !source.isReady(os, port) && !CheckIO(os, alarm.request.tr_node),
      (loop) => loop.do((os, { port }) => source.sleep(os, port)),
    )
    .do((os, { port }) => source.stopSleeping(os, port))
    .do((os, { alarm }) => AbortIO(os, alarm.request.tr_node))
    .returns(isReady);
  return { read, waitForInput };
}
