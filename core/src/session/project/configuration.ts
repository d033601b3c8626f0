/**
 * Describes the machine that the user asked for. It is generic in how files are named, since a
 * project file uses paths and the app uses references.
 */
import * as z from 'zod';
import { FPU_MODELS, type FpuModel } from '../../cpu/fpu/instruction';
import { CPU_MODELS, type CpuModel } from '../../cpu/instruction';
import { chooseHardware } from '../../machine/configuration';
import { DRIVE_NAMES, type DriveName } from '../../os/devices/disk/drives';
import { count, text } from '../api/endpoint';
import { type FileRef, fileRef, type FolderRef, folderRef } from './chosen-files';

const MAX_ITEMS = 64;
const MAX_SUPPRESSED_LINES = 1000;

export const priority = z.int().min(-128).max(127);
export const drive = z.enum(DRIVE_NAMES);
const dosName = z
  .string()
  .regex(/^(?!.*[:/])[ -~\xa0-\xff]{1,30}$/, 'expected up to 30 letters, without : or /');

export const suppressedLines = z
  .array(text.regex(/^[^\p{Cc}]*$/u, 'expected one line'))
  .max(MAX_SUPPRESSED_LINES)
  .readonly();

/** A module change is one line of a kicklayout. */
export type ModuleChange<File = FileRef> =
  | { readonly verb: 'add'; readonly file: File; readonly priority: number | null }
  | { readonly verb: 'drop'; readonly name: string }
  | { readonly verb: 'priority'; readonly name: string; readonly priority: number };

export interface InsertedDisk<File> {
  readonly drive: DriveName;
  readonly file: File;
  readonly isProtected: boolean;
}

export interface Configuration<File = FileRef, Folder = FolderRef> {
  readonly cpu: CpuModel;
  /** Null means the default for the CPU. */
  readonly fpu: FpuModel | null;
  /** Memory sizes are in bytes. Null means the default for the CPU. */
  readonly chip: number | null;
  readonly fast: number | null;
  /** This is as `--screen` takes it. The default is left out, since older releases refuse the field. */
  readonly screen?: string;
  readonly volumes: readonly { readonly name: string; readonly folder: Folder }[];
  /** Assigns lead to Amiga paths. A name that is given twice stands for both. */
  readonly assigns: readonly { readonly name: string; readonly path: string }[];
  readonly disks: readonly InsertedDisk<File>[];
  readonly mountlists: readonly File[];
  readonly kicklayout: readonly ModuleChange<File>[];
  readonly sourceFolders: readonly Folder[];
  readonly suppressions: readonly File[];
  /** These are further suppression lines, which the project itself stores. */
  readonly suppress: readonly string[];
  readonly uninitialised: boolean;
  /** These name the functions of other allocators, as `--allocator` takes them. */
  readonly allocators: readonly string[];
  readonly scanWalls: boolean;
  readonly debugMem: boolean;
}

/** A missing field gets its default, so that a new field needs no change to older files. */
export function configurationSchema<File, Folder>(
  file: z.ZodType<File>,
  folder: z.ZodType<Folder>,
): z.ZodType<Configuration<File, Folder>> {
  const list = <T>(item: z.ZodType<T>): z.ZodType<T[]> =>
    z
      .array(item)
      .max(MAX_ITEMS)
      .default(() => []);
  const change = z.discriminatedUnion('verb', [
    z.strictObject({ verb: z.literal('add'), file, priority: priority.nullable().default(null) }),
    z.strictObject({ verb: z.literal('drop'), name: text }),
    z.strictObject({ verb: z.literal('priority'), name: text, priority }),
  ]) as z.ZodType<ModuleChange<File>>;
  return z.strictObject({
    cpu: z.enum(CPU_MODELS).default(chooseHardware({}).cpu),
    fpu: z.enum(FPU_MODELS).nullable().default(null),
    chip: count.nullable().default(null),
    fast: count.nullable().default(null),
    screen: text.optional(),
    volumes: list(
      z.strictObject({ name: dosName, folder }) as z.ZodType<{ name: string; folder: Folder }>,
    ),
    assigns: list(z.strictObject({ name: dosName, path: text })),
    disks: list(
      z.strictObject({ drive, file, isProtected: z.boolean().default(false) }) as z.ZodType<
        InsertedDisk<File>
      >,
    ),
    mountlists: list(file),
    kicklayout: list(change),
    sourceFolders: list(folder),
    suppressions: list(file),
    suppress: suppressedLines.default(() => []),
    uninitialised: z.boolean().default(true),
    allocators: list(text),
    scanWalls: z.boolean().default(false),
    debugMem: z.boolean().default(false),
  });
}

export const configuration = configurationSchema(fileRef, folderRef);
export const DEFAULT_CONFIGURATION = configuration.parse({});

/** Converts the name of each file and folder. One that converts to null is left out. */
export function renameFiles<A, B, File, Folder>(
  from: Configuration<A, B>,
  file: (each: A) => File | null,
  folder: (each: B) => Folder | null,
): Configuration<File, Folder> {
  const present = <T>(value: T | null): T[] => (value === null ? [] : [value]);
  return {
    ...from,
    volumes: from.volumes.flatMap((volume) =>
      present(folder(volume.folder)).map((named) => ({ ...volume, folder: named })),
    ),
    disks: from.disks.flatMap((disk) =>
      present(file(disk.file)).map((named) => ({ ...disk, file: named })),
    ),
    mountlists: from.mountlists.flatMap((each) => present(file(each))),
    kicklayout: from.kicklayout.flatMap((change): ModuleChange<File>[] =>
      change.verb === 'add'
        ? present(file(change.file)).map((named) => ({ ...change, file: named }))
        : [change],
    ),
    sourceFolders: from.sourceFolders.flatMap((each) => present(folder(each))),
    suppressions: from.suppressions.flatMap((each) => present(file(each))),
  };
}
