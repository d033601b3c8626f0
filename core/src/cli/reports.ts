/** Writes a report in each form that was asked for. One that fails does not hold up the others. */
import type { Finding, Report } from '../checks/report/report';
import { formatFindings, formatReport } from '../checks/report/report-text';
import { type Channel, standardError, standardOutput } from '../host/channel';
import { startErrorFrom } from '../host/host-files';
import { OutputFile } from '../host/output-file';
import { StartError } from '../session/program';
import type { SarifContext } from './sarif';

export interface ReportFlags {
  readonly json?: string;
  readonly sarif?: string;
}

export class Reports {
  private readonly json: OutputFile | null;
  private readonly sarif: OutputFile | null;
  private readonly printed = new Set<Finding>();

  constructor(
    { json, sarif }: ReportFlags,
    private readonly context: SarifContext,
  ) {
    this.json = json === undefined ? null : new OutputFile('--json', json);
    this.sarif = sarif === undefined ? null : new OutputFile('--sarif', sarif);
  }

  get files(): OutputFile[] {
    return [this.json, this.sarif].filter((file) => file !== null);
  }

  /**
   * Saves the reports that go to files, first because they wait for no reader. Returns what went
   * wrong.
   */
  async saveFiles(report: Report): Promise<string[]> {
    const failures: string[] = [];
    for (const file of this.files.filter(({ isStream }) => !isStream)) {
      try {
        file.replace(await this.textFor(file, report));
      } catch (error) {
        if (!(error instanceof StartError)) throw error;
        failures.push(error.message);
      }
    }
    return failures;
  }

  /** Formats the findings that it has not seen yet, for a user at a prompt. */
  newFindings(findings: Iterable<Finding>): string {
    const unseen = [...findings].filter((finding) => !this.printed.has(finding));
    for (const finding of unseen) this.printed.add(finding);
    return formatFindings(unseen, this.context.sources.find);
  }

  /** Writes the text, and the reports that go to streams. Returns what went wrong with those. */
  async print(report: Report, signal: AbortSignal): Promise<string[]> {
    // Several channels may lead to one pipe, so each is finished before the next begins.
    const send = async (channel: Channel, text: string): Promise<void> => {
      channel.write(text);
      await channel.finish(signal);
    };
    await standardOutput.finish(signal);
    const text = formatReport(report, this.context.sources.find, this.printed);
    // Setting up a pipe takes a while, so it is skipped if there is no text.
    if (text) await send(standardError, text);
    const failures: string[] = [];
    for (const file of this.files.filter(({ isStream }) => isStream)) {
      const { channel, path } = file;
      await send(channel, await this.textFor(file, report));
      if (channel.failure)
        failures.push(startErrorFrom(`cannot write ${path}`, channel.failure).message);
    }
    return failures;
  }

  private async textFor(file: OutputFile, report: Report): Promise<string> {
    // The SARIF writer is loaded late, since it brings in node:crypto.
    const data =
      file === this.json ? report : (await import('./sarif')).toSarif(report, this.context);
    return `${JSON.stringify(data, null, 2)}\n`;
  }
}
