/**
 * Gives access to the files and folders that the user chose. A front end can name no others: it
 * holds either the contents, or a token that the host has granted.
 */
import * as z from 'zod';
import { decodeLatin1 } from '../../abi/memory';
import type { ImageSource } from '../../formats/disk/image-source';
import { MAX_FILE_SIZE } from '../../formats/executable';
import { FormatError } from '../../formats/format-error';
import { isExecutable } from '../../formats/parse-executable';
import { formatSize } from '../../machine/configuration';
import type { ReadableStorage } from '../../os/dos/handlers/storage/storage';
import { bytes, text } from '../api/endpoint';
import { StartError } from '../program';
import { FileTree } from './file-tree';

export const PROJECT_EXTENSION = '.execscope';
const MAX_TREE_FILES = 20_000;
export const SNIFFED_BYTES = 512;

/** A chosen file may have any size, because only the part that is asked for is read. */
export interface ChosenFile {
  readonly name: string;
  readonly size: number;
  /**
   * Returns fewer bytes only at the end of the file. Throws a StartError if the host cannot read
   * it.
   */
  read(offset: number, length: number): Uint8Array;
}

/** The path is only for display. The token is what gives access. */
export const grantRef = z.object({ name: text, token: text, path: z.string() });
export type Grant = z.infer<typeof grantRef>;

const blob = z.custom<Blob>((value) => value instanceof Blob, 'expected a file');
/** `sources` are the texts of a program's source files, by name. */
const inlineFile = z.object({ name: text, bytes, sources: z.record(text, z.string()).optional() });
export const fileRef = z.union([grantRef, inlineFile, z.object({ name: text, blob })]);
export type FileRef = z.infer<typeof fileRef>;

/** A browser gives a folder as all the files in it, each named by its path. */
const tree = z.object({ name: text, files: z.array(fileRef).max(MAX_TREE_FILES) });
export const folderRef = z.union([grantRef, tree]);
export type FolderRef = z.infer<typeof folderRef>;

export type FileKind = 'executable' | 'project' | 'other';

/**
 * A file host reads files for the engine's process. Each method throws a StartError when it fails.
 */
export interface FileHost {
  readonly granted?: {
    file(token: string): ChosenFile;
    folder(token: string): ReadableStorage;
    /** Returns the folder that contains a file. */
    folderAround(token: string): ReadableStorage;
    /** Returns the path by which the file `from` would name another, relative if possible. */
    pathFrom(from: string | null, token: string): string;
  };
  readonly readBlob?: (part: Blob) => Uint8Array;
}

export class ChosenFiles {
  host: FileHost = {};

  /** Throws a StartError that names the file. */
  file(ref: FileRef): ChosenFile {
    if ('token' in ref) return this.granted(ref).file(ref.token);
    const { name } = ref;
    if ('bytes' in ref) {
      const read: ChosenFile['read'] = (offset, length) => ref.bytes.slice(offset, offset + length);
      return { name, size: ref.bytes.length, read };
    }
    const read: ChosenFile['read'] = (offset, length) => {
      try {
        const part = this.host.readBlob?.(ref.blob.slice(offset, offset + length));
        if (part) return part;
      } catch {
        // A browser refuses to read a file that has changed since it was chosen.
      }
      throw new StartError(`${name}: it cannot be read, or has changed. Choose it again`);
    };
    return { name, size: ref.blob.size, read };
  }

  contents(ref: FileRef, limit = MAX_FILE_SIZE): Uint8Array {
    const file = this.file(ref);
    if (file.size <= limit) return file.read(0, file.size);
    throw new StartError(`${ref.name}: it is larger than ${formatSize(limit)}`);
  }

  kindOf(ref: FileRef): FileKind {
    const start = this.file(ref).read(0, SNIFFED_BYTES);
    if (isExecutable(start)) return 'executable';
    return looksLikeProject(ref.name, start) ? 'project' : 'other';
  }

  folder(ref: FolderRef): ReadableStorage {
    if ('token' in ref) return this.granted(ref).folder(ref.token);
    return new FileTree(ref.files.map((each) => this.file(each)));
  }

  /** Returns the folder that a program is in, if it came from one. */
  folderOfProgram(ref: FileRef): ReadableStorage | null {
    return 'token' in ref ? this.granted(ref).folderAround(ref.token) : null;
  }

  /** Returns null for a file that has no path. Without `from`, the path is absolute. */
  pathFrom(from: Grant | null, ref: FileRef | FolderRef): string | null {
    return 'token' in ref ? this.granted(ref).pathFrom(from?.token ?? null, ref.token) : null;
  }

  private granted({ name }: Grant): NonNullable<FileHost['granted']> {
    if (this.host.granted) return this.host.granted;
    throw new StartError(`${name}: only the desktop app can read it`);
  }
}

/** Checks the contents too, since a browser or a mail program may have changed the extension. */
export function looksLikeProject(name: string, start: Uint8Array): boolean {
  const head = decodeLatin1(start.subarray(0, SNIFFED_BYTES)).replaceAll('\0', '');
  return name.toLowerCase().endsWith(PROJECT_EXTENSION) || head.includes('"execscope-project"');
}

/** To the guest, a file that the host can no longer read is a disk that fails. */
export function imageSource(files: ChosenFiles, ref: FileRef): ImageSource {
  const file = files.file(ref);
  const read: ImageSource['read'] = (offset, length) => {
    try {
      return file.read(offset, length);
    } catch (error) {
      throw error instanceof StartError ? new FormatError(error.message) : error;
    }
  };
  return { name: file.name, size: file.size, read };
}
