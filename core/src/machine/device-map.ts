import { hex } from '../abi/memory';
import type { Size } from '../cpu/instruction';

export interface AddressRange {
  readonly start: number;
  readonly size: number;
}

/** A device has registers in a range of addresses. Offsets count from the start of that range. */
export interface MemoryMappedDevice {
  /** Returns null if no register answers, which makes the access a fault. */
  read(offset: number, size: Size): number | null;
  /** Returns false if no register answers. */
  write(offset: number, size: Size, value: number): boolean;
}

interface Mapping extends AddressRange {
  readonly device: MemoryMappedDevice;
}

/** Routes an access outside memory to the device whose range holds all of its bytes. */
export class DeviceMap {
  private readonly mappings: Mapping[] = [];

  /** No device may overlap `memory`, since an access there need not take the slow path. */
  constructor(private readonly memory: readonly AddressRange[]) {}

  register({ start, size }: AddressRange, device: MemoryMappedDevice): void {
    const taken = [...this.memory, ...this.mappings].find(
      (other) => start < other.start + other.size && other.start < start + size,
    );
    if (taken)
      throw new Error(`A device at ${hex(start)} overlaps the range at ${hex(taken.start)}`);
    this.mappings.push({ start, size, device });
  }

  read(address: number, size: Size): number | null {
    const mapping = this.mappingOf(address, size);
    return mapping ? mapping.device.read(address - mapping.start, size) : null;
  }

  write(address: number, size: Size, value: number): boolean {
    const mapping = this.mappingOf(address, size);
    return mapping?.device.write(address - mapping.start, size, value) ?? false;
  }

  private mappingOf(address: number, length: number): Mapping | undefined {
    return this.mappings.find(
      ({ start, size }) => address >= start && address + length <= start + size,
    );
  }
}
