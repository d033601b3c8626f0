/** Gives a step access to the masks and origins of memory, through the helpers in `tr`. */
import type { Size } from '../instruction';
import type { Value } from '../translate/code-emitter';
import { StepEmitter } from '../translate/step-emitter';
import type { Use } from './definedness';
import { DEFINED, type Masked } from './mask-rules';
import type { Input, TrackingBackend } from './tracked';

export class TrackedStepEmitter extends StepEmitter implements TrackingBackend {
  loadTracked(size: Size, address: Value): Masked & Input {
    const value = this.value(`tr.load${size}(${address})`);
    const mask = this.value(`tr.memory.maskAt(${address}, ${size})`);
    const origin = this.value(`${mask} && tr.memory.originAt(${address}, ${size}, ${mask})`);
    return { value, mask, origin };
  }

  storeTracked(size: Size, address: Value, value: Value, mask: Value, origin: Value): void {
    this.store(size, address, value);
    if (mask === DEFINED) return;
    this.notify(`if (${mask}) tr.memory.setMask(${address}, ${size}, ${mask}, ${origin});`);
  }

  reserveFrame(from: Value): void {
    this.notify(`tr.reserveFrame(${from});`);
  }

  reportUse(use: Use, origin: Value): void {
    this.notify(`tr.memory.use('${use}', ${origin});`);
  }

  noteInput(mask: Value): void {
    this.notify(`if (${mask}) tr.onUndefinedInput();`);
  }
}
