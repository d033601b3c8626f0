/** Writes to what an option such as `--json` names: an ordinary file, or else a stream. */
import { accessSync, constants, statSync, writeFileSync } from 'node:fs';
import { sep } from 'node:path';
import { Channel, standardError, standardOutput, STDERR, STDOUT } from './channel';
import { identityOf, targetOf } from './file-identity';
import { orStartError } from './host-files';
import { checkReplaceable, replaceFile } from './replace-file';

/**
 * Such a path is written in place, since whoever passed the descriptor would keep a replaced file.
 */
const OPEN_DESCRIPTOR = /^\/(dev|proc\/self)\/fd\/\d+$/;
/**
 * With these errors a file may be written but not replaced, as when it alone is mounted in a
 * container.
 */
const NOT_REPLACEABLE = ['EACCES', 'EPERM', 'EBUSY', 'EROFS'];

function isNotReplaceable(error: unknown): boolean {
  return NOT_REPLACEABLE.includes((error as NodeJS.ErrnoException).code ?? '');
}

/** Reuses a standard stream, since opening it again would empty a file, and fail for a socket. */
function standardChannelAt(path: string): Channel | null {
  const identity = identityOf(path);
  if (identity === null) return null;
  if (identity === identityOf(STDOUT)) return standardOutput;
  return identity === identityOf(STDERR) ? standardError : null;
}

export class OutputFile {
  /** The channel writes in place, and opens nothing before its first write. */
  readonly channel: Channel;
  /** A stream is a pipe, a device or an open descriptor, and cannot be replaced as a whole. */
  readonly isStream: boolean;
  /** An ordinary file is there already. */
  readonly exists: boolean;

  /** Throws a StartError if the file cannot be written, so that a long run is not in vain. */
  constructor(
    readonly option: string,
    readonly path: string,
  ) {
    const stats = this.attempt(() => statSync(path, { throwIfNoEntry: false }));
    const standard = standardChannelAt(path);
    this.channel = standard ?? Channel.toFile(path);
    this.exists = stats?.isFile() ?? false;
    this.isStream =
      standard !== null || (stats !== undefined && (!this.exists || OPEN_DESCRIPTOR.test(path)));
    this.attempt(() => {
      if (path === '') throw new Error(`${option} needs a file name`);
      if (stats?.isDirectory() || path.endsWith('/') || path.endsWith(sep))
        throw new Error('it is a folder');
      if (!stats) checkReplaceable(targetOf(path));
      else if (!standard) accessSync(path, constants.W_OK);
    });
  }

  /** Gives an ordinary file new contents, so that no reader ever sees a part of them. */
  replace(contents: string | Uint8Array): void {
    this.attempt(() => {
      try {
        replaceFile(targetOf(this.path), (descriptor) => writeFileSync(descriptor, contents));
      } catch (error) {
        if (!isNotReplaceable(error)) throw error;
        writeFileSync(this.path, contents);
      }
    });
  }

  private attempt<T>(action: () => T): T {
    return orStartError(`cannot write ${this.path}`, action);
  }
}
