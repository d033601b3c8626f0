/** These helpers give tests a running system. */
import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Report } from '../src/checks/report/report';
import { prepareCommand, type Program } from '../src/session/program';
import { System } from '../src/session/system';
import type { SystemOptions } from '../src/session/system-options';
import { readEvents } from '../src/session/user/steps';

export function programAt(path: string): Program {
  return { name: basename(path), bytes: readFileSync(path) };
}

export function systemFor(
  program: Parameters<typeof prepareCommand>[0],
  options: SystemOptions = {},
): System {
  return new System({ maxInstructions: 50_000_000, ...options, command: prepareCommand(program) });
}

/** Returns the options that play a test program's events file, if it has one. */
export function eventsBeside(source: string): SystemOptions {
  const path = source.replace(/\.\w+$/, '.events');
  return existsSync(path) ? { events: readEvents(path, readFileSync(path)), hasUser: true } : {};
}

/** Runs until the system idles or its program ends, or up to a position. */
export function runTo(system: System, position = Infinity): System {
  const goesOn = () => system.state === 'active' || system.state === 'reading';
  while (goesOn() && system.position < position) system.run(position - system.position);
  return system;
}

export function booted(options: SystemOptions = {}): System {
  return runTo(new System(options));
}

export function reportOf(system: System): Report {
  const { report, refusal } = runTo(system);
  if (!report) throw new Error(`The program did not start: ${refusal.value ?? 'no reason given'}`);
  return report;
}

/** Returns the findings that the `expect:` comments of a C source call for. */
export function expectedFindingsIn(source: string, mark = 'expect') {
  return readFileSync(source, 'latin1')
    .split('\n')
    .flatMap((text, index) => {
      const [, kind, rest = ''] =
        new RegExp(String.raw`/\* ${mark}: (\S+)(.*)\*/`).exec(text) ?? [];
      const fields = [...rest.matchAll(/(\w+)=(\d+)/g)].map(
        ([, key = '', value]) => [key, Number(value)] as const,
      );
      return kind ? [{ kind, line: index + 1, ...Object.fromEntries(fields) }] : [];
    });
}
