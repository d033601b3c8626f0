/**
 * Describes the frames of FSAVE and FRESTORE. An instruction always ends before the next begins
 * here, so the FPU is either unused or idle, and never busy.
 */
import type { CpuModel } from '../instruction';

export interface StateFrames {
  /** These are the longs of the null frame and of the idle frame. */
  readonly unused: readonly number[];
  readonly idle: readonly number[];
  /** In the first long, these bits are zero only for a null frame. */
  readonly typeBits: number;
  /** FRESTORE refuses a frame whose first long differs from the idle frame's in these bits. */
  readonly formatBits: number;
}

/** The first long has a version and a size. The last has the flags of an idle bus interface. */
const MC68882: StateFrames = {
  unused: [0x00380000],
  idle: [0x1f380000, ...new Array<number>(13).fill(0), 0x5c0effff],
  typeBits: ~0xffffff,
  formatBits: ~0xffff,
};
const MC68040: StateFrames = { ...MC68882, unused: [0], idle: [0x41000000] };
const MC68060: StateFrames = {
  unused: [0, 0, 0],
  idle: [0x6000, 0, 0],
  typeBits: 0xff00,
  formatBits: 0xff00,
};

export function stateFramesOf(model: CpuModel): StateFrames {
  if (model === '68060') return MC68060;
  return model === '68040' ? MC68040 : MC68882;
}
