import { statSync, unwatchFile, watchFile } from 'node:fs';

/** Asking is slower than being told, but works on every file system and when a folder is remade. */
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

/** Calls back whenever a file has been written anew and has come to rest. Returns how to stop. */
export function watchRebuilds(path: string, onRebuilt: () => void): () => void {
  let reported = stampOf(path);
  let timer: NodeJS.Timeout | undefined;
  const awaitRest = (): void => {
    const stamp = stampOf(path);
    clearTimeout(timer);
    if (stamp === null || stamp === reported) return;
    timer = setTimeout(() => {
      if (stampOf(path) !== stamp) awaitRest();
      else if (stamp !== reported) {
        reported = stamp;
        onRebuilt();
      }
    }, QUIET_MILLISECONDS);
  };
  watchFile(path, { interval: POLL_MILLISECONDS, persistent: false }, awaitRest);
  return () => {
    clearTimeout(timer);
    unwatchFile(path, awaitRest);
  };
}
