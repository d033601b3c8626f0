/**
 * Reads and writes the project file. What a version can hold never changes once it is released: a
 * new field needs a default and a higher version, and every older version stays readable.
 */
import * as z from 'zod';
import type { Report } from '../../checks/report/report';
import { FormatError } from '../../formats/format-error';
import { formatJson, JsonFile } from '../../formats/json-file';
import { formatSize, MIB } from '../../machine/configuration';
import { text } from '../api/endpoint';
import { type Breakpoint, breakpointSchema, MAX_BREAKPOINTS } from '../debugger/breakpoints';
import {
  type RunDetails,
  runDetailsSchema,
  type SavedRun,
  savedRunsSchema,
} from '../runs/saved-runs';
import { type Configuration, configurationSchema, renameFiles } from './configuration';
import { RUN_SETTINGS, type RunSettings } from './project-state';
import { reportSchema } from './report-schema';
import { watchListSchema } from './watch-list';

const FORMAT = 'execscope-project';
const VERSION = 3;
/** A project that needs no more is saved as this version, so that an older Execscope can open it. */
const COMPATIBLE_VERSION = 2;
export const MAX_PROJECT_SIZE = 32 * MIB;

/**
 * A file is saved as a path from the project's folder, with slashes, or by its contents if it has
 * no path.
 */
export type SavedFile = string | { readonly name: string; readonly base64: string };

export interface SavedProject {
  readonly configuration: Configuration<SavedFile, string>;
  readonly program: (RunSettings & { readonly file: SavedFile }) | null;
  readonly breakpoints: readonly Breakpoint[];
  /** An empty watch list is left out, since it would need version 3. */
  readonly watchList?: readonly string[];
  /** These two are the report and the other details of the run that was on screen. */
  readonly lastReport: Report | null;
  readonly lastRun: RunDetails | null;
  readonly otherRuns: readonly SavedRun[];
}

const path = z.string().regex(/^[^\p{Cc}]{1,4096}$/u, 'expected a path; write \\ as /');
const base64 = z
  .string()
  .refine((value) => value.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(value));
const file = z.union([path, z.strictObject({ name: text, base64 })], 'expected a path');
const configuration = configurationSchema<SavedFile, string>(file, path);

const header = z.object({ format: z.literal(FORMAT), version: z.int().positive() });
const projectSchema = z.strictObject({
  ...header.shape,
  configuration: configuration.default(() => configuration.parse({})),
  program: z
    .strictObject({ file, ...RUN_SETTINGS })
    .nullable()
    .default(null),
  breakpoints: z
    .array(z.discriminatedUnion('kind', strictly(breakpointSchema.options)))
    .max(MAX_BREAKPOINTS)
    .default(() => []),
  watchList: watchListSchema.optional(),
  lastReport: reportSchema.nullable().default(null),
  lastRun: runDetailsSchema.nullable().default(null),
  otherRuns: savedRunsSchema.default(() => []),
});

/** Makes object schemas strict, so that a misspelt field is an error. */
function strictly<T extends readonly z.ZodObject[]>(options: T): T {
  return options.map((option) => option.strict()) as readonly z.ZodObject[] as T;
}

/** Throws a FormatError that says what is wrong, and on which line. */
export function parseProject(bytes: Uint8Array): SavedProject {
  if (bytes.length > MAX_PROJECT_SIZE)
    throw new FormatError(`it is larger than ${formatSize(MAX_PROJECT_SIZE)}`);
  const json = new JsonFile(bytes);
  if (json.as(z.object({ format: z.unknown().optional() }).catch({})).format !== FORMAT)
    throw new FormatError(`it is not a project: it lacks "format": "${FORMAT}"`);
  const { version } = json.as(header);
  if (version > VERSION)
    throw new FormatError(
      `a newer Execscope saved it. It is of version ${version}, and this one reads up to version ${VERSION}`,
    );
  const { configuration, program, breakpoints, watchList, lastReport, lastRun, otherRuns } =
    json.as(projectSchema);
  return {
    configuration,
    program,
    breakpoints,
    ...(watchList && { watchList }),
    lastReport,
    lastRun,
    otherRuns,
  };
}

function concernsWindows({ configuration, program, lastRun, otherRuns }: SavedProject): boolean {
  const isNew = (run: RunDetails | null): boolean =>
    Boolean(run?.exploration ?? run?.sweep?.events);
  return (
    configuration.screen !== undefined ||
    program?.workbench === true ||
    [lastRun, ...otherRuns].some(isNew)
  );
}

function concernsVariables({ watchList, breakpoints }: SavedProject): boolean {
  const isNew = (each: Breakpoint): boolean =>
    each.kind === 'write' && Boolean(each.access ?? each.expression ?? each.condition);
  return watchList !== undefined || breakpoints.some(isNew);
}

/** Throws a FormatError rather than give a file that could not be opened. */
export function formatProject(project: SavedProject): string {
  const version =
    concernsWindows(project) || concernsVariables(project) ? VERSION : COMPATIBLE_VERSION;
  const written = formatJson({ format: FORMAT, version, ...project });
  parseProject(new TextEncoder().encode(written));
  return written;
}

/** Lists every path that opening the project would read. */
export function pathsIn({ configuration, program }: SavedProject): string[] {
  const paths = new Set<string>();
  const note = (each?: SavedFile): null => {
    if (typeof each === 'string') paths.add(each);
    return null;
  };
  note(program?.file);
  renameFiles(configuration, note, note);
  return [...paths];
}
