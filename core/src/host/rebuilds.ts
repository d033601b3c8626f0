import { statSync, unwatchFile, watchFile } from 'node:fs';

/**
 * Polling is slower than notifications, but works on every file system and when a folder is remade.
 */
const POLL_MILLISECONDS = 250;
/** A file that has not changed for this long is taken to be finished. */
const QUIET_MILLISECONDS = 300;

function stampOf(path: string): string | null {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return size > 0 ? [ino, size, mtimeMs, ctimeMs].join() : null;
  } catch {
    return null;
  }
}

/**
 * Calls back whenever a file has been rewritten and has stopped changing. The result stops the
 * watch.
 */
export function watchRebuilds(path: string, onRebuilt: () => void): () => void {
  let reported = stampOf(path);
  let timer: NodeJS.Timeout | undefined;
  const awaitQuiet = (): void => {
    const stamp = stampOf(path);
    clearTimeout(timer);
    if (stamp === null || stamp === reported) return;
    timer = setTimeout(() => {
      if (stampOf(path) !== stamp) awaitQuiet();
      else if (stamp !== reported) {
        reported = stamp;
        onRebuilt();
      }
    }, QUIET_MILLISECONDS);
  };
  watchFile(path, { interval: POLL_MILLISECONDS, persistent: false }, awaitQuiet);
  return () => {
    clearTimeout(timer);
    unwatchFile(path, awaitQuiet);
  };
}
