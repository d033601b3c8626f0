/**
 * Of the chips' registers, only those for interrupts exist, which programs write directly. The beam's
 * position can be read too, so that a wait for it ends, but that is a fault as any other access is.
 */
import { CUSTOM, CUSTOM_BASE } from '../abi/exec/interrupts';
import type { Size } from '../cpu/instruction';
import type { AddressSpace } from './address-space';
import { beamPosition } from './beam';
import type { Clock } from './clock';
import type { AddressRange, MemoryMappedDevice } from './device-map';
import type { InterruptController } from './interrupt-controller';

export const CUSTOM_RANGE: AddressRange = { start: CUSTOM_BASE, size: 0x200 };
export const CIA_RANGE: AddressRange = { start: 0xbfd000, size: 0x2000 };

/** Returns a part of two neighbouring registers, or null if the access lies outside them. */
function partOf(both: number, offset: number, size: Size): number | null {
  return offset < 0 || offset + size > 4 ? null : (both << (offset * 8)) >>> (32 - size * 8);
}

export class CustomRegisters implements MemoryMappedDevice {
  constructor(
    private readonly interrupts: InterruptController,
    private readonly clock: Clock,
    private readonly memory: AddressSpace,
  ) {}

  read(register: number, size: Size): number | null {
    const { intena, intreq } = this.interrupts;
    const interrupts = partOf((intena << 16) | intreq, register - CUSTOM.intenar, size);
    if (interrupts !== null) return interrupts;
    const { row, column } = beamPosition(this.clock);
    const beam = partOf((row << 8) | column, register - CUSTOM.vposr, size);
    const address = CUSTOM_BASE + register;
    if (beam !== null)
      this.memory.events.emit('fault', { address, size, isWrite: false, forbidden: address });
    return beam;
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
