/** Writes a profile in the format that KCachegrind and callgrind_annotate read. */
import { printable } from '../../checks/report/report-text';
import type { Routine } from './catalogue';
import type { Profile } from './profiler';

const UNKNOWN = '???';

/** Compresses names to callgrind's `(id) name` form, in which a name may begin with anything. */
function namer(): (name: string) => string {
  const ids = new Map<string, number>();
  return (name) => {
    const known = ids.get(name);
    if (known) return `(${known})`;
    ids.set(name, ids.size + 1);
    return `(${ids.size}) ${printable(name).trim() || UNKNOWN}`;
  };
}

/** Readers know a function by its file and its name, so the module stands in for a missing file. */
function fileOf({ file, module }: Routine): string {
  return file || module;
}

export function toCallgrind({ catalogue, counters }: Profile, command: string): string {
  const [object, file, fn] = [namer(), namer(), namer()];
  const body: string[] = [];
  let total = 0;
  for (const routine of catalogue.all) {
    if (counters.of(routine.calls) === 0) continue;
    let current = fileOf(routine);
    body.push('', `ob=${object(routine.module)}`, `fl=${file(current)}`, `fn=${fn(routine.name)}`);
    for (const line of routine.lines.values()) {
      const self = counters.of(line.self);
      const edges = [...line.edges].filter(([, { calls }]) => counters.of(calls) > 0);
      if (self === 0 && edges.length === 0) continue;
      const lineFile = line.file || fileOf(routine);
      if (lineFile !== current) body.push(`fi=${file((current = lineFile))}`);
      body.push(`${line.number} ${self}`);
      total += self;
      for (const [callee, { calls, inclusive }] of edges) {
        const [first] = callee.lines.values();
        body.push(
          `cob=${object(callee.module)}`,
          `cfi=${file(fileOf(callee))}`,
          `cfn=${fn(callee.name)}`,
          `calls=${counters.of(calls)} ${first?.number ?? 0}`,
          `${line.number} ${counters.of(inclusive)}`,
        );
      }
    }
  }
  const head = ['# callgrind format', 'version: 1', 'creator: Execscope'];
  const kinds = [`cmd: ${printable(command)}`, 'positions: line', 'events: Instructions'];
  return [...head, ...kinds, `summary: ${total}`, ...body, ''].join('\n');
}
