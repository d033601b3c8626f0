/** Lets the user choose files: through the main process in Electron, and by upload in a browser. */
import {
  type FileRef,
  type FolderRef,
  type Grant,
  MAX_FILE_SIZE,
  MIB,
} from '@execscope/core/protocol';
import type { ConfigKind, Purpose } from '../desktop/bridge';
import { desktop, resultOf } from '../desktop/desktop';
import { showProblem } from '../notices';
import { saveFile } from '../save-file';

/** A browser cannot read a file once it has changed, so one that is small is read at once. */
const READ_AT_ONCE = 16 * MIB;
const MAX_FOLDER_FILES = 20_000;

function pick(options: { multiple?: boolean; webkitdirectory?: boolean }): Promise<File[]> {
  return new Promise((resolve) => {
    const picker = Object.assign(document.createElement('input'), { type: 'file' }, options);
    picker.onchange = picker.oncancel = () => resolve([...(picker.files ?? [])]);
    picker.click();
  });
}

/** Returns null if the file cannot be read, after telling the user. */
export async function refOf(file: File): Promise<FileRef | null> {
  const { name, size } = file;
  const grant = desktop && (await resultOf(desktop.grantDropped(file)));
  if (grant) return grant;
  if (!desktop && size > READ_AT_ONCE) return { name, blob: file };
  const buffer = size > MAX_FILE_SIZE ? null : await file.arrayBuffer().catch(() => null);
  if (!buffer) showProblem(`${name}: it could not be read. Is it a folder?`);
  return buffer && { name, bytes: new Uint8Array(buffer) };
}

/**
 * Returns no files if the user cancels. In a browser, a kicklayout is chosen together with its
 * modules.
 */
export async function chooseFiles(purpose: Exclude<Purpose, 'folder'>): Promise<FileRef[]> {
  const chosen = desktop
    ? [await resultOf(desktop.choose(purpose))]
    : await Promise.all((await pick({ multiple: purpose === 'kicklayout' })).map(refOf));
  return chosen.flatMap((file) => file ?? []);
}

export async function chooseFolder(): Promise<FolderRef | null> {
  if (desktop) return (await resultOf(desktop.choose('folder'))) ?? null;
  const all = await pick({ webkitdirectory: true });
  const [name] = all[0]?.webkitRelativePath.split('/') ?? [];
  if (!name) return null;
  if (all.length <= MAX_FOLDER_FILES) {
    const files = all.map((blob) => ({
      name: blob.webkitRelativePath.slice(name.length + 1),
      blob,
    }));
    return { name, files };
  }
  showProblem(`${name}: in a browser, a folder can have at most ${MAX_FOLDER_FILES} files`);
  return null;
}

/**
 * Returns the files that a project or a kicklayout names, as far as the main process allows them.
 */
export async function grantNamed(kind: ConfigKind, file: FileRef): Promise<Map<string, FileRef>> {
  if (!desktop || !('token' in file)) return new Map();
  return new Map(await resultOf(desktop.grantNamed({ kind, token: file.token })));
}

/**
 * Has the engine write a text for a target file, and saves it there. Returns the target, which is
 * null for a download, or undefined if nothing was saved.
 */
export async function saveConfig(
  kind: ConfigKind,
  name: string,
  write: (target: Grant | null) => Promise<string | null>,
  known: Grant | null = null,
): Promise<Grant | null | undefined> {
  const target = desktop ? (known ?? (await resultOf(desktop.chooseTarget({ kind, name })))) : null;
  const text = desktop && !target ? null : await write(target ?? null);
  if (text === null) return undefined;
  if (!desktop || !target) {
    saveFile(name, text);
    return null;
  }
  const saved = await resultOf(desktop.save({ kind, token: target.token, text }));
  return saved === undefined ? undefined : target;
}

export function noteOpened(file: FileRef): void {
  if ('token' in file) void desktop?.noteOpened(file.token);
}
