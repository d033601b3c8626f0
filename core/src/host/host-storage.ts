/** Presents a host folder as a volume. Nothing outside the folder can be reached through it. */
import * as fs from 'node:fs';
import { basename, join, sep } from 'node:path';
import { DOS_TICKS_PER_SECOND, FIBF } from '../abi/dos/dos';
import { ERROR } from '../abi/dos/errors';
import { AMIGA_EPOCH } from '../os/dos/client/dates';
import { DosError, orNull } from '../os/dos/dos-error';
import type { Attributes, Entry, Path, Storage } from '../os/dos/handlers/storage/storage';
import { Descriptors } from './descriptors';
import { FolderNames } from './folder-names';

const MILLISECONDS_PER_TICK = 1000 / DOS_TICKS_PER_SECOND;
const MAX_SIZE = 2 ** 31 - 1;
/** A longer read first asks for the file's size, so that its buffer is no larger than needed. */
const SHORT_READ = 1 << 16;
const OWNER_WRITE = 0o200;
/** A usable name is Latin-1 that an Amiga can spell, and means nothing special to the host. */
const AMIGA_NAME = /^(?!\.\.?$)[^\0/:\u0100-\uffff]{1,107}$/;
const SPECIAL_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)|[. ]$|[\p{Cc}\\<>"|?*]/iu;

function isUsable(name: string): boolean {
  return AMIGA_NAME.test(name) && !(process.platform === 'win32' && SPECIAL_ON_WINDOWS.test(name));
}

const DOS_ERRORS: Readonly<Record<string, number>> = {
  ENOENT: ERROR.OBJECT_NOT_FOUND,
  ENOTDIR: ERROR.OBJECT_WRONG_TYPE,
  EISDIR: ERROR.OBJECT_WRONG_TYPE,
  EEXIST: ERROR.OBJECT_EXISTS,
  ENOTEMPTY: ERROR.DIRECTORY_NOT_EMPTY,
  ENOSPC: ERROR.DISK_FULL,
  EROFS: ERROR.DISK_WRITE_PROTECTED,
  EXDEV: ERROR.RENAME_ACROSS_DEVICES,
  EBUSY: ERROR.OBJECT_IN_USE,
  ELOOP: ERROR.TOO_MANY_LEVELS,
  ENAMETOOLONG: ERROR.INVALID_COMPONENT_NAME,
};

function onHost<T>(action: () => T, otherwise: number = ERROR.WRITE_PROTECTED): T {
  try {
    return action();
  } catch (error) {
    const { syscall, code = '' } = error as NodeJS.ErrnoException;
    throw syscall ? new DosError(DOS_ERRORS[code] ?? otherwise) : error;
  }
}

function lstatOf(path: string): fs.Stats | undefined {
  return fs.lstatSync(path, { throwIfNoEntry: false });
}

interface Located {
  /** These are the directory entry, and what it leads to if it is a symbolic link. */
  readonly link: string;
  readonly target: string;
  readonly name: string;
  readonly stats: fs.Stats;
}

export class HostStorage implements Storage {
  readonly root: string;
  /** Attributes that the host cannot store are kept here until the run ends. */
  private readonly extraAttributes = new Map<string, Partial<Attributes>>();
  private readonly descriptors = new Descriptors<Located>((path) => this.existing(path));

  constructor(
    folder: string,
    private readonly names = new FolderNames(),
  ) {
    this.root = fs.realpathSync.native(folder);
  }

  find(path: Path): Entry | null {
    const found = this.locate(path);
    if (!found) return null;
    const { name, stats, target } = found;
    return {
      name,
      isDirectory: stats.isDirectory(),
      size: stats.isDirectory() ? 0 : Math.min(stats.size, MAX_SIZE),
      protection: this.protectionOf(found),
      date: Math.max(0, Math.round((stats.mtimeMs - AMIGA_EPOCH) / MILLISECONDS_PER_TICK)),
      comment: '',
      ...this.extraAttributes.get(target),
    };
  }

  /** Returns the path as the host spells it, and without symbolic links. */
  hostPathOf(path: Path): string {
    return this.existing(path).target;
  }

  list(path: Path): string[] {
    const directory = this.existing(path).target;
    return onHost(() => fs.readdirSync(directory), ERROR.READ_PROTECTED)
      .sort()
      .flatMap((name) => this.enter(directory, name)?.name ?? []);
  }

  read(path: Path, position: number, length: number): Uint8Array {
    const read = (file: number): Uint8Array => {
      const left = length > SHORT_READ ? fs.fstatSync(file).size - position : length;
      const bytes = new Uint8Array(Math.max(0, Math.min(length, left)));
      const count = fs.readSync(file, bytes, 0, bytes.length, position);
      return count < bytes.length ? bytes.slice(0, count) : bytes;
    };
    return onHost(() => this.descriptors.use(path, 'r', read), ERROR.READ_PROTECTED);
  }

  write(path: Path, position: number, bytes: Uint8Array): void {
    const writeAll = (file: number): void => {
      for (let done = 0; done < bytes.length;)
        done += fs.writeSync(file, bytes, done, bytes.length - done, position + done);
    };
    onHost(() => this.descriptors.use(path, 'r+', writeAll));
  }

  resize(path: Path, size: number): void {
    onHost(() => fs.truncateSync(this.existing(path).target, size));
  }

  create(path: Path, isDirectory: boolean): void {
    const hostPath = this.unusedHostPath(path);
    const make = (): void =>
      isDirectory ? fs.mkdirSync(hostPath) : fs.writeFileSync(hostPath, '', { flag: 'wx' });
    onHost(() => this.names.change({ made: hostPath }, make));
  }

  remove(path: Path): void {
    this.descriptors.closeAll();
    const { link, target, stats } = this.existing(path);
    const remove = stats.isDirectory() && link === target ? fs.rmdirSync : fs.unlinkSync;
    onHost(() => this.names.change({ gone: link }, () => remove(link)), ERROR.DELETE_PROTECTED);
    this.extraAttributes.delete(link);
  }

  rename(from: Path, to: Path): void {
    this.descriptors.closeAll();
    const { link } = this.existing(from);
    const hostPath = this.unusedHostPath(to, link);
    onHost(() =>
      this.names.change({ gone: link, made: hostPath }, () => fs.renameSync(link, hostPath)),
    );
    const extraAttributes = this.extraAttributes.get(link);
    if (extraAttributes) this.extraAttributes.set(hostPath, extraAttributes).delete(link);
  }

  setAttributes(path: Path, { date, ...extraAttributes }: Partial<Attributes>): void {
    const { target, stats } = this.existing(path);
    if (date !== undefined)
      onHost(() =>
        fs.utimesSync(target, stats.atime, new Date(AMIGA_EPOCH + date * MILLISECONDS_PER_TICK)),
      );
    this.extraAttributes.set(target, { ...this.extraAttributes.get(target), ...extraAttributes });
  }

  hold(path: Path): void {
    this.descriptors.hold(path);
  }

  release(path: Path): void {
    this.descriptors.release(path);
  }

  knownProtection(path: Path): number | undefined {
    const open = this.descriptors.openAs(path);
    return open && this.protectionOf(open.file);
  }

  private protectionOf({ target, stats }: Located): number {
    const own = stats.mode & OWNER_WRITE ? 0 : FIBF.WRITE | FIBF.DELETE;
    return this.extraAttributes.get(target)?.protection ?? own;
  }

  private existing(path: Path): Located {
    const found = this.locate(path);
    if (!found) throw new DosError(ERROR.OBJECT_NOT_FOUND);
    return found;
  }

  /**
   * Returns the host path for a new object. It throws if something, even unseen by the guest, is
   * there.
   */
  private unusedHostPath(path: Path, itself?: string): string {
    const name = path.at(-1) ?? '';
    if (!isUsable(name)) throw new DosError(ERROR.INVALID_COMPONENT_NAME);
    const hostPath = join(this.existing(path.slice(0, -1)).target, name);
    const [other, own] = [hostPath, itself].map((each) => each && onHost(() => lstatOf(each)));
    if (other && !(own && other.ino === own.ino)) throw new DosError(ERROR.OBJECT_EXISTS);
    return hostPath;
  }

  private locate(path: Path): Located | null {
    const open = this.descriptors.openAs(path);
    if (open) return { ...open.file, stats: onHost(() => fs.fstatSync(open.descriptor)) };
    const { root } = this;
    const name = path.at(-1);
    if (name === undefined)
      return { link: root, target: root, name: '', stats: onHost(() => fs.statSync(root)) };
    let directory: string | null = root;
    for (const each of path.slice(0, -1)) directory &&= this.subdirectory(directory, each);
    return directory === null ? null : this.child(directory, name);
  }

  /** A plain directory on the way to something else needs only one lstat. */
  private subdirectory(directory: string, name: string): string | null {
    const entry = join(directory, name);
    if (isUsable(name) && orNull(() => onHost(() => lstatOf(entry)))?.isDirectory()) return entry;
    const found = this.child(directory, name);
    return found?.stats.isDirectory() ? found.target : null;
  }

  /** An exact match wins over one in another letter case or Unicode form. */
  private child(directory: string, name: string): Located | null {
    if (!isUsable(name)) return null;
    const exact = this.enter(directory, name);
    if (exact) return exact;
    const [other] = onHost(() => this.names.spellingsOf(directory, name), ERROR.READ_PROTECTED);
    return other === undefined ? null : this.enter(directory, other);
  }

  /**
   * Returns null for what the guest must not see: devices, pipes, and links that lead out of the
   * folder.
   */
  private enter(directory: string, hostName: string): Located | null {
    return orNull(() =>
      onHost(() => {
        const entry = join(directory, hostName);
        const own = lstatOf(entry);
        if (!own) return null;
        const isLink = own.isSymbolicLink();
        // On a case-insensitive host, this also gives the name's true spelling.
        const target = fs.realpathSync.native(entry);
        const link = isLink ? entry : target;
        const name = basename(link).normalize('NFC');
        const stats = isLink ? fs.statSync(target) : own;
        const isInside = `${target}${sep}`.startsWith(
          this.root.endsWith(sep) ? this.root : `${this.root}${sep}`,
        );
        return isInside && isUsable(name) && (stats.isFile() || stats.isDirectory())
          ? { link, target, name, stats }
          : null;
      }),
    );
  }
}
