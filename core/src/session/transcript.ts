import { decodeLatin1 } from '../abi/memory';
import { Cell } from '../machine/checkpoint';

const KEPT_CHARACTERS = 32 * 1024;

/** Keeps the end of what the guest has written, for a front end to show. */
export class Transcript extends Cell<string> {
  constructor() {
    super('');
  }

  append(more: Uint8Array | string): void {
    const end = more.slice(-KEPT_CHARACTERS);
    this.value += typeof end === 'string' ? end : decodeLatin1(end);
    if (this.value.length > 2 * KEPT_CHARACTERS) this.value = this.value.slice(-KEPT_CHARACTERS);
  }
}
