/**
 * UAE has a service routine at $F0FF60. Debugging code, such as the KPrintF of the VS Code
 * extension's toolchain, reads its first instruction to see whether it runs there. That does no harm
 * on a real Amiga, and here it finds no routine.
 */
import type { AddressRange, MemoryMappedDevice } from './device-map';

export const UAE_PROBE_RANGE: AddressRange = { start: 0xf0ff60, size: 4 };

export const ABSENT_UAE: MemoryMappedDevice = { read: () => 0, write: () => false };
