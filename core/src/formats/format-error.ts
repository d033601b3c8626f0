/** A file is malformed or of the wrong kind. The message names the cause, but not the file. */
export class FormatError extends Error {}

export function lineError(line: number, message: string): FormatError {
  return new FormatError(`line ${line}: ${message}`);
}

/** Reads an optional part of a file. Returns undefined if `read` throws a FormatError. */
export function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof FormatError) return undefined;
    throw error;
  }
}
