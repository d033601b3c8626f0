/** Handles the launcher's line: a program's name, and then its arguments as a shell takes them. */
import type { ProjectState, RunSettings } from '@execscope/core/protocol';
import { call } from '../../engine/client';
import { storeProjectState, useProject } from '../../files/project-store';
import { showProblem } from '../../notices';
import { setPreferences, usePreferences } from '../../settings/preferences';

const MAX_HISTORY = 100;

type Launch = RunSettings & { readonly name: string };

/** Returns what ran last: an Amiga path, or else the open program. */
export function lastLaunch(state: ProjectState | null): Launch | null {
  const last = state?.lastPath ?? state?.program;
  if (!last) return null;
  const name = 'path' in last ? last.path : last.file.name;
  const { stack, priority, workbench } = last;
  return { name, arguments: last.arguments, stack, priority, workbench };
}

function quoted(name: string): string {
  return /\s/.test(name) ? `"${name}"` : name;
}

export function lineOf(launch: Launch | null): string {
  return launch ? `${quoted(launch.name)} ${launch.arguments}`.trimEnd() : '';
}

export async function launchLine(
  line: string,
  settings: Omit<RunSettings, 'arguments'>,
): Promise<void> {
  const [, inQuotes, bare, rest = ''] = /^\s*(?:"([^"]+)"?|(\S+))\s*(.*)$/.exec(line) ?? [];
  const name = inQuotes ?? bare;
  if (!name) return;
  const earlier = usePreferences.getState().history.filter((each) => each !== line.trim());
  setPreferences({ history: [...earlier, line.trim()].slice(-MAX_HISTORY) });
  showProblem(null);
  storeProjectState(await call('launch', { name, arguments: rest.trimEnd(), ...settings }));
}

export async function runAgain(): Promise<void> {
  const launch = lastLaunch(useProject.getState().state);
  showProblem(launch ? null : 'Open a program first');
  if (launch) storeProjectState(await call('launch', launch));
}

function commonStart(names: readonly string[]): string {
  return names.reduce((start, name) => {
    let length = 0;
    while (length < start.length && start[length]?.toLowerCase() === name[length]?.toLowerCase())
      length++;
    return start.slice(0, length);
  });
}

export interface Completion {
  /** This is the line up to the cursor, with its last word as complete as it can be. */
  readonly head: string;
  /** These are the names that still fit, if there are several. */
  readonly choices: readonly string[];
}

async function commandNames(): Promise<string[]> {
  const own = useProject.getState().state?.program?.file.name;
  return [...(own ? [own] : []), ...((await call('commandNames')) ?? [])];
}

export async function complete(head: string): Promise<Completion> {
  const isInQuotes = head.split('"').length % 2 === 0;
  const start = isInQuotes ? head.lastIndexOf('"') : head.search(/[^\s="<>`]*$/);
  const word = head.slice(isInQuotes ? start + 1 : start);
  const isCommand = /(^|[|`]|^run\s)\s*$/i.test(head.slice(0, start));
  const fitting = (isCommand ? await commandNames() : []).filter((name) =>
    name.toLowerCase().startsWith(word.toLowerCase()),
  );
  const names = [...new Set([...fitting, ...((await call('complete', word)) ?? [])])];
  if (names.length === 0) return { head, choices: [] };
  const longer = commonStart(names);
  const quote = isInQuotes || /\s/.test(longer) ? '"' : '';
  const end = names.length === 1 && !/[:/]$/.test(longer) ? `${quote} ` : '';
  const choices = names.length > 1 ? names.map((name) => name.replace(/.*[:/](?=.)/, '')) : [];
  return { head: head.slice(0, start) + quote + longer + end, choices };
}
