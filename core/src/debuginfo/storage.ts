/** Helps the readers of each format to say where a value is, and what its bytes are. */
import {
  fromExtended,
  IEEE_DOUBLE,
  IEEE_SINGLE,
  writeExtended,
} from '../cpu/fpu/math/binary-formats';
import type { Float } from '../cpu/fpu/math/float';
import { Environment, EXTENDED, round } from '../cpu/fpu/math/rounding';
import type { SegmentOffset } from '../formats/executable';
import { type Frame, REGISTER, registerName } from './frame';
import type { Piece, Storage } from './variables';

export const LONG_SIZE = 4;
export const EXTENDED_SIZE = 12;
/** A value that the debug data builds is no larger than this, whatever a damaged file claims. */
export const MAX_VALUE_SIZE = 0x10000;

const IEEE_FORMATS = new Map([
  [4, IEEE_SINGLE],
  [8, IEEE_DOUBLE],
]);

export function unknown(reason: string): Storage {
  return { kind: 'unknown', reason };
}

export const DAMAGED = unknown('its debug data is damaged');
export const FRAME_NOT_KNOWN = unknown('the start of its stack frame is not known');

export function integerOf(bytes: Uint8Array): bigint {
  return bytes.reduce((value, byte) => (value << 8n) | BigInt(byte), 0n);
}

/** Returns the low `size` bytes of a number, in two's complement. */
export function bytesOf(value: bigint, size: number): Uint8Array {
  return Uint8Array.from({ length: Math.min(size, MAX_VALUE_SIZE) }, (_, index) =>
    Number(BigInt.asUintN(8, value >> BigInt(8 * (size - 1 - index)))),
  );
}

export function longOf(bytes: Uint8Array): number {
  return Number(BigInt.asUintN(32, integerOf(bytes)));
}

/** A float has 4, 8 or 12 bytes. Returns undefined for any other size. */
export function floatIn(bytes: Uint8Array): Float | undefined {
  const longAt = (at: number): number => longOf(bytes.subarray(at, at + LONG_SIZE)) | 0;
  if (bytes.length === EXTENDED_SIZE) return fromExtended(longAt(0), longAt(4), longAt(8));
  return IEEE_FORMATS.get(bytes.length)?.read(longAt(0), longAt(4));
}

export function bytesOfFloat(value: Float, size: number): Uint8Array | undefined {
  const format = IEEE_FORMATS.get(size);
  if (!format && size !== EXTENDED_SIZE) return undefined;
  const rounded = round(value, format?.precision ?? EXTENDED, new Environment());
  const longs = new Int32Array(EXTENDED_SIZE / LONG_SIZE);
  if (format) format.write(rounded, longs, 0);
  else writeExtended(rounded, longs, 0);
  const bytes = [...longs].flatMap((long) => [...bytesOf(BigInt(long), LONG_SIZE)]);
  return Uint8Array.from(bytes.slice(0, size));
}

export function convertFloat(bytes: Uint8Array, size: number): Uint8Array | undefined {
  const value = floatIn(bytes);
  return value && bytesOfFloat(value, size);
}

export function inSegment(frame: Frame, { segment, offset }: SegmentOffset): Storage {
  const start = frame.segmentAddress(segment);
  if (start === undefined) return unknown('its module is not loaded');
  return { kind: 'memory', address: (start + offset) >>> 0 };
}

export function notKnownIn(register: number): string {
  return register < REGISTER.COUNT
    ? `${registerName(register)} is not known in this frame`
    : `its debug data names register ${register}, which does not exist`;
}

/** A value that is too large for one register goes on in the next, as a `long long` does. */
export function inRegister(frame: Frame, register: number, size: number): Storage {
  const isFloat = register >= REGISTER.FP0;
  if (!isFloat && size > LONG_SIZE) {
    if (register + size / LONG_SIZE > REGISTER.SP) return DAMAGED;
    const pieces = Array.from({ length: Math.ceil(size / LONG_SIZE) }, (_, index): Piece => {
      const part = Math.min(LONG_SIZE, size - index * LONG_SIZE);
      return { size: part, storage: inRegister(frame, register + index, part) };
    });
    return { kind: 'pieces', pieces };
  }
  const value = register < REGISTER.COUNT ? frame.register(register) : undefined;
  if (!value) return unknown(notKnownIn(register));
  const bytes = isFloat ? convertFloat(value.bytes, size) : value.bytes.slice(LONG_SIZE - size);
  if (!bytes) return DAMAGED;
  if (value.home === 'register') return { kind: 'register', register, bytes };
  // A saved FPU register is an extended number, whatever the type of the variable.
  if (value.home === 'computed' || (isFloat && size !== EXTENDED_SIZE))
    return { kind: 'constant', bytes };
  const address = value.home.address + value.bytes.length - size;
  return { kind: 'memory', address, savedRegister: register };
}

/** Returns undefined unless all the bytes can be had. */
export function readStorage(frame: Frame, storage: Storage, size: number): Uint8Array | undefined {
  if (size > MAX_VALUE_SIZE) return undefined;
  if (storage.kind === 'memory') return frame.read(storage.address, size);
  if (storage.kind === 'register' || storage.kind === 'constant') return storage.bytes;
  if (storage.kind !== 'pieces') return undefined;
  const parts = storage.pieces.map((piece) => readStorage(frame, piece.storage, piece.size));
  if (!parts.every((part) => part !== undefined)) return undefined;
  return Uint8Array.from(parts.flatMap((part) => [...part]));
}
