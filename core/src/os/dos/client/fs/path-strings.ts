/** These functions take names apart and put them together. None of them looks at a disk. */
import { ERROR } from '../../../../abi/dos/errors';
import { readString, writeString } from '../../../../abi/memory';
import type { Os } from '../../../kernel/os';
import { SetIoErr } from '../../context';

function fileStart(path: string): number {
  return Math.max(path.lastIndexOf('/'), path.lastIndexOf(':')) + 1;
}

export function lastName(path: string): string {
  return path.slice(fileStart(path));
}

/**
 * A slash that stands for a parent directory belongs to the path; one that only separates does not.
 */
export function directoryOf(path: string): string {
  return path.slice(0, fileStart(path)).replace(/([^/:])\/$/, '$1');
}

export function joinPath(directory: string, name: string): string {
  if (name.startsWith(':')) return directory.slice(0, Math.max(0, directory.indexOf(':'))) + name;
  if (name.includes(':')) return name;
  return /(^|[/:])$/.test(directory) ? directory + name : `${directory}/${name}`;
}

export function FilePart(os: Os, path: number): number {
  return path + fileStart(readString(os.memory, path));
}

export function PathPart(os: Os, path: number): number {
  return path + directoryOf(readString(os.memory, path)).length;
}

/** If the result would not fit, the buffer stays as it was. */
export function AddPart(os: Os, buffer: number, name: string, size: number): boolean {
  const path = joinPath(readString(os.memory, buffer), name);
  if (path.length < size) writeString(os.memory, buffer, path);
  else SetIoErr(os, ERROR.LINE_TOO_LONG);
  return path.length < size;
}

/** Copies out the part up to the next separator. Returns where the next part starts, or -1. */
export function SplitName(
  os: Os,
  name: string,
  separator: number,
  buffer: number,
  start: number,
  size: number,
): number {
  const end = name.indexOf(String.fromCharCode(separator), start);
  if (size > 0)
    writeString(os.memory, buffer, name.slice(start, end < 0 ? undefined : end).slice(0, size - 1));
  return end < 0 ? -1 : end + 1;
}

/**
 * The device, volume or assign is null if there is no colon, and empty if the name starts with one.
 */
export function splitDevice(name: string): [device: string | null, rest: string] {
  const colon = name.indexOf(':');
  return colon < 0 ? [null, name] : [name.slice(0, colon), name.slice(colon + 1)];
}
