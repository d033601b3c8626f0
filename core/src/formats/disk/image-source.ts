import { FormatError } from '../format-error';

/** The bytes of a disk image. They never change, and are read only when they are needed. */
export interface ImageSource {
  readonly name: string;
  readonly size: number;
  /** If part of the range cannot be read, this returns fewer bytes or throws a FormatError. */
  read(offset: number, length: number): Uint8Array;
}

export function sourceOfBytes(name: string, bytes: Uint8Array): ImageSource {
  return {
    name,
    size: bytes.length,
    read: (offset, length) => bytes.subarray(offset, offset + length),
  };
}

/** The result may be the source's own memory, so it must not be changed. */
export function readExactly(source: ImageSource, offset: number, length: number): Uint8Array {
  const bytes = offset + length <= source.size ? source.read(offset, length) : null;
  if (bytes?.length === length) return bytes;
  throw new FormatError(`the image is cut short: it ends before byte ${offset + length}`);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Computes the checksum of Amiga disk blocks, which is zero for an intact block. */
export function sumOfLongs(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  let sum = 0;
  for (let at = 0; at + 4 <= bytes.length; at += 4) sum = (sum + view.getInt32(at)) | 0;
  return sum;
}
