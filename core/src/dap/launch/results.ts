/** Shows findings as they come, and at the end writes all that `execscope run` would. */
import type { Finding, Report } from '../../checks/report/report';
import { formatFindings, formatReport } from '../../checks/report/report-text';
import { saveDisks } from '../../cli/disks';
import { EXIT_NOT_STARTED, exitStatus } from '../../cli/exit-status';
import { checkOverwrites, checkSources } from '../../cli/overwrites';
import { Reports } from '../../cli/reports';
import { Screenshots } from '../../cli/screenshots';
import { SnoopFile } from '../../cli/snoop-file';
import { readProgramFile } from '../../host/host-files';
import { OutputFile } from '../../host/output-file';
import { writtenFileRows } from '../../inspect/tables/written-files';
import { StartError } from '../../session/program';
import type { System } from '../../session/system';
import { type Events, readEvents } from '../../session/user/steps';
import type { Client } from '../client';
import type { Sources } from '../sources';
import type { LaunchOptions } from './options';

const MAX_LISTED_FILES = 5;
const BEFORE_RELATED_STACK = /^(?= {2}\S.* by task ")/m;

/** A replay makes a finding again, as another object. */
function keyOf({ kind, message, stack }: Finding): string {
  return JSON.stringify([kind, message, stack]);
}

export class Results {
  /** Without an events file, the scripted user only leaves. */
  readonly events: Events;
  private readonly reports: Reports;
  private readonly screenshots: Screenshots;
  private readonly snoop: SnoopFile | null;
  private readonly outputs: readonly OutputFile[];
  private readonly printed = new Set<string>();

  /** Throws a StartError if an output cannot be written, or must not be. */
  constructor(
    private readonly options: LaunchOptions,
    private readonly sources: Sources,
    private readonly client: Client,
    version: string,
  ) {
    const { program, args = [], flags, stdin } = options;
    const { events, snoop } = flags;
    this.events =
      events === undefined
        ? { name: '', steps: [] }
        : readEvents(events, readProgramFile(events).bytes);
    this.reports = new Reports(flags, { version, program, sources: sources.folders });
    this.screenshots = new Screenshots(flags.screenshot, this.events);
    const trace = snoop === undefined || snoop === '-' ? null : new OutputFile('--snoop', snoop);
    this.outputs = [...this.reports.files, ...this.screenshots.files, ...(trace ? [trace] : [])];
    const stream = this.outputs.find(({ isStream }) => isStream);
    if (stream) throw new StartError(`cannot write ${stream.path}: it is not a regular file`);
    const read = [...args.map(String), ...(stdin === undefined ? [] : [stdin])];
    checkOverwrites(this.outputs, { program, args: read, flags });
    const write = (text: string): void =>
      trace ? trace.channel.write(text) : client.write('console', text);
    this.snoop = snoop === undefined ? null : new SnoopFile(write, false);
  }

  /** Attaches the outputs to a system that has yet to run. */
  follow(system: System): void {
    const { checks, recording, user, options } = system;
    const executable = options.command?.executable;
    if (executable) checkSources(this.outputs, executable, this.sources.folders);
    this.screenshots.follow(system);
    this.snoop?.follow(system);
    user?.events.on('difference', (text) => this.client.write('console', text));
    checks.findings.events.on('found', (finding) => {
      if (recording.isNew) this.print(finding);
    });
  }

  /** Returns the status with which `execscope run` would exit. */
  async write(system: System, report: Report): Promise<number> {
    const { client, options } = this;
    system.user?.finish();
    this.snoop?.flush();
    const printed = new Set(report.findings.filter((each) => this.printed.has(keyOf(each))));
    client.write('stderr', formatReport(report, this.sources.findLines, printed));
    this.mentionUnwritten(system);
    const failures = [
      ...(await this.reports.saveFiles(report)),
      ...(await this.screenshots.save()),
      ...(options.flags.saveDisks ? saveDisks(system, client.tell) : []),
      ...this.outputs.flatMap(({ path, channel: { failure } }) =>
        failure ? `cannot write ${path}: ${failure.message}` : [],
      ),
    ];
    for (const failure of failures) client.tell(failure);
    return failures.length > 0 ? EXIT_NOT_STARTED : exitStatus(report, options.flags.errorExitcode);
  }

  /** Each stack is an output of its own, so that the editor links it to its own line. */
  private print(finding: Finding): void {
    const { sources } = this;
    this.printed.add(keyOf(finding));
    const stacks = [finding, ...finding.related].map(({ stack }) => stack);
    const parts = formatFindings([finding], sources.findLines).split(BEFORE_RELATED_STACK);
    parts.forEach((output, index) => {
      const frame = stacks[index]?.find(({ file }) => file !== undefined && sources.pathOf(file));
      this.client.emit('output', { category: 'stderr', output, ...sources.placeOf(frame ?? {}) });
    });
  }

  private mentionUnwritten(system: System): void {
    const folders = system.options.volumes?.map(({ name }) => `${name}:`) ?? [];
    const names = writtenFileRows(system)
      .rows.map(({ name }) => name)
      .filter((name) => folders.some((folder) => name.startsWith(folder)));
    if (names.length === 0) return;
    const more = names.length > MAX_LISTED_FILES ? ' and more' : '';
    const listed = names.slice(0, MAX_LISTED_FILES).join(', ') + more;
    this.client.tell(`${listed}: written only in memory. Run without debugging to keep files`);
  }
}
