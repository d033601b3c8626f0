/** Replaces a file all at once or not at all, by renaming a finished copy over it. */
import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** The rest of the copy's name must fit in the host's limit too. */
const MAX_STEM = 48;

function prefixOf(path: string): string {
  return `.${basename(path).slice(0, MAX_STEM)}.execscope-`;
}

function withCopy(path: string, work: (copy: string, descriptor: number) => void): void {
  const copy = join(dirname(path), `${prefixOf(path)}${process.pid}`);
  // In a container, a process that was killed may well have had the same PID.
  rmSync(copy, { force: true });
  const descriptor = openSync(copy, 'wx', statSync(path, { throwIfNoEntry: false })?.mode);
  try {
    work(copy, descriptor);
  } finally {
    rmSync(copy, { force: true });
  }
}

/** Throws the host's error unless the folder takes a new file. It leaves the file itself alone. */
export function checkReplaceable(path: string): void {
  withCopy(path, (_, descriptor) => closeSync(descriptor));
}

function keepAttributes(path: string, descriptor: number): void {
  const old = statSync(path, { throwIfNoEntry: false });
  if (!old) return;
  try {
    fchownSync(descriptor, old.uid, old.gid);
  } catch {
    // Only root may give a file away.
  }
  fchmodSync(descriptor, old.mode);
}

/** `path` must not be a symbolic link. `beforeRename` may throw to keep the file as it is. */
export function replaceFile(
  path: string,
  write: (descriptor: number) => void,
  beforeRename?: () => void,
): void {
  withCopy(path, (copy, descriptor) => {
    try {
      write(descriptor);
      keepAttributes(path, descriptor);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    beforeRename?.();
    renameSync(copy, path);
  });
}

function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** Removes the copies of a file that were being written when their processes were killed. */
export function removeAbandonedCopies(path: string): void {
  const [folder, prefix] = [dirname(path), prefixOf(path)];
  for (const name of readdirSync(folder)) {
    const pid = name.startsWith(prefix) ? name.slice(prefix.length) : '';
    if (/^\d+$/.test(pid) && hasEnded(Number(pid))) rmSync(join(folder, name), { force: true });
  }
}
