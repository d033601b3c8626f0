/** Describes all that the user has set up, as plain data. A new engine can carry on from it. */
import * as z from 'zod';
import { count, text } from '../api/endpoint';
import { DEFAULT_STACK } from '../program';
import { type FileRef, fileRef } from './chosen-files';
import { type Configuration, configuration, priority } from './configuration';

const MAX_ARGUMENTS = 4096;

export interface RunSettings {
  /** The arguments are written as they would be typed in an Amiga's shell. */
  readonly arguments: string;
  readonly stack: number;
  readonly priority: number;
  /** The program is started as Workbench would, and each argument names a file. */
  readonly workbench?: true;
}

export const RUN_SETTINGS = {
  arguments: z
    .string()
    .max(MAX_ARGUMENTS)
    .regex(/^[^\n\0]*$/, 'expected one line')
    .default(''),
  stack: count.default(DEFAULT_STACK),
  priority: priority.default(0),
  workbench: z.literal(true).optional(),
};
export const DEFAULT_RUN_SETTINGS: RunSettings = z.object(RUN_SETTINGS).parse({});

export interface ProjectState {
  readonly configuration: Configuration;
  readonly program: (RunSettings & { readonly file: FileRef }) | null;
  /** This is the Amiga path that was launched last, unless the program has been run since. */
  readonly lastPath: (RunSettings & { readonly path: string }) | null;
}

export const projectState: z.ZodType<ProjectState> = z.object({
  configuration,
  program: z.object({ file: fileRef, ...RUN_SETTINGS }).nullable(),
  lastPath: z.object({ path: text, ...RUN_SETTINGS }).nullable(),
});
