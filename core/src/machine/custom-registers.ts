/** Of the custom chips' registers, only those for interrupts exist. Programs write them directly. */
import { CUSTOM, CUSTOM_BASE } from '../abi/exec/interrupts';
import type { Size } from '../cpu/instruction';
import type { AddressRange, MemoryMappedDevice } from './device-map';
import type { InterruptController } from './interrupt-controller';

export const CUSTOM_RANGE: AddressRange = { start: CUSTOM_BASE, size: 0x200 };

export class CustomRegisters implements MemoryMappedDevice {
  constructor(private readonly interrupts: InterruptController) {}

  /** INTENAR and INTREQR are neighbours, and any part of the two can be read. */
  read(register: number, size: Size): number | null {
    const offset = register - CUSTOM.intenar;
    if (offset < 0 || offset + size > 4) return null;
    const both = (this.interrupts.intena << 16) | this.interrupts.intreq;
    return (both << (offset * 8)) >>> (32 - size * 8);
  }

  write(register: number, size: Size, value: number): boolean {
    if (register === CUSTOM.intena && size === 4) {
      this.interrupts.intena = value >>> 16;
      this.interrupts.intreq = value;
    } else if (register === CUSTOM.intena && size === 2) {
      this.interrupts.intena = value;
    } else if (register === CUSTOM.intreq && size === 2) {
      this.interrupts.intreq = value;
    } else {
      return false;
    }
    return true;
  }
}
