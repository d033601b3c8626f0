/**
 * Reads the arguments of `launch`. Most are the options of `execscope run`, which are taken from
 * that command's own table and are checked by its own parsers.
 */
import { Command, InvalidArgumentError, type Option } from 'commander';
import * as z from 'zod';
import {
  collect,
  collectAllocator,
  collectNamedPath,
  collectVariable,
  parseOnOff,
} from '../../cli/arguments';
import type { RunFlags } from '../../cli/command-run';
import { collectDisk, collectDrive } from '../../cli/disks';
import { runCommand } from '../../cli/run-command';
import { Refusal } from '../../session/refusal';
import { parseArguments } from '../requests/request';

const RUN_OPTIONS = runCommand(new Command().enablePositionalOptions()).options;
const COLLECTS_TEXTS: readonly unknown[] = [collect, collectAllocator, collectDrive];
const COLLECTS_PAIRS: readonly unknown[] = [collectNamedPath, collectVariable, collectDisk];
/** Editors add these to a launch configuration for their own use. */
const CLIENTS_OWN =
  /^(__.*|type|request|name|.*Task|presentation|.*[cC]onsole.*|debugServer|linux|osx|windows)$/;

const path = z
  .string()
  .min(1)
  .regex(/^[^\0]*$/);
const word = z.union([z.string(), z.number()], { error: 'Expected a text or a number' });

const OWN_OPTIONS = {
  program: path.describe('The executable, by its host path or its Amiga path'),
  args: z.array(word).optional().describe("The program's arguments"),
  cwd: path.optional().describe('The folder that is Work:, and that relative paths start from'),
  stopOnEntry: z.boolean().optional().describe('Stop at main, or else at the first instruction'),
  noDebug: z.boolean().optional().describe('Never stop, and write files to the host'),
  stdin: path.optional().describe("A file that is all of the program's input"),
  sourceMap: z
    .record(z.string(), path)
    .optional()
    .describe('For each folder that the debug data names, where it is on this computer'),
};
const ownOptions = z.object(OWN_OPTIONS);

export interface LaunchOptions extends z.infer<typeof ownOptions> {
  readonly flags: RunFlags;
  /** These keys mean nothing here, and may have been misspelt. */
  readonly ignored: readonly string[];
}

type Word = z.infer<typeof word>;
type OptionValue = Word | boolean | Word[] | Record<string, Word>;

function schemaOf(option: Option): z.ZodType<OptionValue> {
  const parser: unknown = Reflect.get(option, 'parseArg');
  const list = z.array(word);
  if (option.isBoolean()) return z.boolean();
  if (parser === parseOnOff)
    return z.union([z.boolean(), z.enum(['on', 'off'])], { error: 'Expected true or false' });
  if (COLLECTS_TEXTS.includes(parser))
    return z.union([list, word], { error: 'Expected a text, or a list of them' });
  if (!COLLECTS_PAIRS.includes(parser)) return word.meta({ examples: option.argChoices });
  const error = 'Expected an object of names and values, or a list of "NAME=VALUE"';
  return z.union([z.record(z.string(), word), list, word], { error });
}

/** Returns what would follow each use of the option on a command line. */
function wordsOf(value: OptionValue): string[] {
  if (typeof value === 'boolean') return [value ? 'on' : 'off'];
  if (Array.isArray(value)) return value.map(String);
  if (typeof value !== 'object') return [String(value)];
  return Object.entries(value).map(([name, each]) => `${name}=${each}`);
}

function flagOf(option: Option, given: unknown): unknown {
  const name = option.attributeName();
  const { [name]: value } = parseArguments(z.object({ [name]: schemaOf(option) }), {
    [name]: given,
  });
  if (value === undefined || option.isBoolean()) return value;
  try {
    return wordsOf(value).reduce<unknown>(
      (earlier, text) => (option.parseArg ? option.parseArg(text, earlier) : text),
      undefined,
    );
  } catch (error) {
    if (!(error instanceof InvalidArgumentError)) throw error;
    throw new Refusal(`"${name}" is not valid. ${error.message}`);
  }
}

/** An option may be spelt `maxInstructions` or `max-instructions`. Throws a Refusal. */
export function parseLaunch(args: Readonly<Record<string, unknown>>): LaunchOptions {
  const own = parseArguments(ownOptions, args);
  const flags: Record<string, unknown> = {};
  const ignored: string[] = [];
  for (const [key, value] of Object.entries(args)) {
    const option = RUN_OPTIONS.find((each) => [each.attributeName(), each.name()].includes(key));
    if (option) flags[option.attributeName()] = flagOf(option, value);
    else if (!Object.hasOwn(OWN_OPTIONS, key) && !CLIENTS_OWN.test(key)) ignored.push(key);
  }
  return { ...own, flags, ignored };
}

/** Returns the JSON schema by which an editor checks and completes a launch configuration. */
export function launchSchema(): { required?: string[]; properties?: Record<string, unknown> } {
  const ofRun = RUN_OPTIONS.map((option) => {
    const description = `${option.flags}: ${option.description}`;
    return [option.attributeName(), schemaOf(option).optional().describe(description)] as const;
  });
  const all = z.object({ ...OWN_OPTIONS, ...Object.fromEntries(ofRun) });
  const { required, properties } = z.toJSONSchema(all, { target: 'draft-7' });
  return { required, properties };
}
