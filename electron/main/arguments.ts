import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * Returns the file to open. An app that is not packaged gets its own folder as the first plain
 * argument.
 */
export function fileArgument(argv: readonly string[], isPackaged: boolean): string | null {
  const plain = argv.slice(1).filter((argument) => !argument.startsWith('-'));
  const name = plain[isPackaged ? 0 : 1];
  if (!name) return null;
  try {
    // A Linux desktop may give a URL.
    return fileURLToPath(name);
  } catch {
    return resolve(name);
  }
}
