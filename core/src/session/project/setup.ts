/** Turns a project's state into the options of a boot. */
import { allocatorProblem } from '../../checks/c-heap/functions';
import { type SourceFinder, sourceFinder } from '../../checks/report/source-finder';
import { parseSuppressions, type Suppression } from '../../checks/report/suppressions';
import { checksumOf } from '../../formats/checksum';
import { FormatError } from '../../formats/format-error';
import type { LayoutChange } from '../../formats/kicklayout';
import { MemoryStorage } from '../../os/dos/handlers/storage/memory-storage';
import { OverlayStorage } from '../../os/dos/handlers/storage/overlay-storage';
import {
  REMEMBERED_BYTES,
  RememberedStorage,
} from '../../os/dos/handlers/storage/remembered-storage';
import {
  type ReadableStorage,
  RESERVED_NAMES,
  sameName,
  type Volume,
} from '../../os/dos/handlers/storage/storage';
import { applyKicklayout, type Layout } from '../kicklayout';
import { readMountLists } from '../mountlists';
import { StartError, toLatin1, withFileName } from '../program';
import type { SystemOptions } from '../system-options';
import { type ChosenFiles, imageSource } from './chosen-files';
import { type ModuleChange, renameFiles } from './configuration';
import type { ProjectState } from './project-state';

const WORK = 'Work';
/** The program's folder goes by this name when the user has given Work: to another. */
const PROGRAM_VOLUME = 'Program';
export const MAX_TEXT_SIZE = 1024 * 1024;
const LINE_NUMBER = /^line \d+: /;

/** A setup holds what each boot needs. */
export interface Setup {
  /** Each call must return fresh volumes. */
  readonly options: () => SystemOptions;
  /** The checksum differs between settings under which a program might run differently. */
  readonly checksum: string;
  /** These are the project's own suppressions, which can change without a reboot. */
  readonly suppressed: readonly Suppression[];
}

function nameOf({ name }: { name: string }): string {
  return name;
}

function hasOwnWork({ configuration }: ProjectState): boolean {
  return configuration.volumes.some(({ name }) => sameName(name, WORK));
}

/** Returns the path of PROGDIR:. A program without a folder uses the user's Work: for it. */
export function homeOf(state: ProjectState): string | undefined {
  if (state.program && 'token' in state.program.file)
    return `${hasOwnWork(state) ? PROGRAM_VOLUME : WORK}:`;
  return hasOwnWork(state) ? `${WORK}:` : undefined;
}

/** Work: comes first, since it is the current directory. */
function foldersOf(files: ChosenFiles, state: ProjectState): [string, ReadableStorage][] {
  const own = state.program && files.folderOfProgram(state.program.file);
  const all: [string, ReadableStorage][] = own
    ? [[hasOwnWork(state) ? PROGRAM_VOLUME : WORK, own]]
    : [];
  for (const { name, folder } of state.configuration.volumes) {
    if ([...RESERVED_NAMES, ...all.map(([other]) => other)].some((other) => sameName(other, name)))
      throw new StartError(`cannot mount ${folder.name}: the name ${name}: is taken`);
    all.splice(sameName(name, WORK) ? 0 : all.length, 0, [name, files.folder(folder)]);
  }
  return all;
}

function freshVolumes(folders: readonly [string, ReadableStorage][]): Volume[] {
  const room = { bytes: REMEMBERED_BYTES };
  const volumes = folders.map(([name, folder]) => ({
    name,
    storage: new OverlayStorage(new RememberedStorage(folder, room)),
  }));
  const [first] = volumes;
  if (!first || sameName(first.name, WORK)) return volumes;
  return [{ name: WORK, storage: new MemoryStorage(0) }, ...volumes];
}

export function layoutOf(files: ChosenFiles, changes: readonly ModuleChange[]): Layout {
  const modules = changes.flatMap((change) => (change.verb === 'add' ? [change.file] : []));
  const lines = changes.map((change, index): LayoutChange =>
    change.verb === 'add'
      ? { line: index + 1, verb: 'add', path: change.file.name, priority: change.priority }
      : { line: index + 1, ...change },
  );
  try {
    // Two files may share a name, so they are told apart by their order.
    return applyKicklayout(lines, () => {
      const file = modules.shift();
      return file ? files.contents(file) : new Uint8Array();
    });
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw new StartError(error.message.replace(LINE_NUMBER, ''));
  }
}

/** Throws a StartError that quotes the first bad line. */
export function parseSuppressedLines(lines: readonly string[]): Suppression[] {
  return lines.flatMap((line) => {
    try {
      return parseSuppressions(new TextEncoder().encode(line));
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      throw new StartError(
        `"${line}" is no suppression: ${error.message.replace(LINE_NUMBER, '')}`,
      );
    }
  });
}

function checkAllocator(allocator: string): void {
  const problem = allocatorProblem(allocator);
  if (problem) throw new StartError(`"${allocator}" is no allocator function: ${problem}`);
}

/** Reads the project's files now, and throws a StartError if one is unusable. */
export function setupOf(files: ChosenFiles, state: ProjectState): Setup {
  const { cpu, fpu, chip, fast, screen, assigns, kicklayout } = state.configuration;
  const { uninitialised, allocators, scanWalls, debugMem } = state.configuration;
  allocators.forEach(checkAllocator);
  const folders = foldersOf(files, state);
  const suppressions = state.configuration.suppressions.flatMap((file) =>
    withFileName(file.name, () => parseSuppressions(files.contents(file, MAX_TEXT_SIZE))),
  );
  const mounts = readMountLists(
    state.configuration.mountlists.map((file) => {
      const { name } = file;
      return {
        name,
        path: name,
        bytes: withFileName(name, () => files.contents(file, MAX_TEXT_SIZE)),
      };
    }),
  );
  const fixed = {
    ...{ cpu, fpu: fpu ?? undefined, chip: chip ?? undefined, fast: fast ?? undefined },
    ...{ screen, uninitialised, allocators, scanWalls, debugMem },
    ...layoutOf(files, kicklayout),
    ...(suppressions.length > 0 && { suppressions }),
    disks: state.configuration.disks.map(({ file, ...disk }) => ({
      ...disk,
      source: imageSource(files, file),
    })),
    mounts,
    assigns: assigns.map(({ name, path }) => [name, toLatin1(path)] as const),
  };
  // Files count by name only, since a project may be opened elsewhere. Sources do not affect a run.
  const named = renameFiles(state.configuration, nameOf, nameOf);
  const settings = {
    ...named,
    sourceFolders: [],
    suppress: [],
    suppressions,
    mountlists: mounts.length ? mounts : undefined,
  };
  return {
    options: () => ({ ...fixed, volumes: freshVolumes(folders) }),
    checksum: checksumOf(JSON.stringify(settings)),
    suppressed: parseSuppressedLines(state.configuration.suppress),
  };
}

/** Searches the source folders first, then the program's own folder, then the mounted ones. */
export function sourcesOf(files: ChosenFiles, state: ProjectState): SourceFinder {
  return sourceFinder(sourceFoldersOf(files, state));
}

/** Lists the folders in which a program's sources and its ELF file are looked for, in order. */
export function sourceFoldersOf(
  files: ChosenFiles,
  { program, configuration }: ProjectState,
): ReadableStorage[] {
  const texts = program && 'bytes' in program.file ? program.file.sources : undefined;
  const bundled = Object.entries(texts ?? {}).map(([name, text]) => ({
    name,
    bytes: new TextEncoder().encode(text),
  }));
  return [
    ...configuration.sourceFolders.map((folder) => files.folder(folder)),
    (program && files.folderOfProgram(program.file)) ?? files.folder({ name: '', files: bundled }),
    ...configuration.volumes.map(({ folder }) => files.folder(folder)),
  ];
}
