/**
 * Writes a report as SARIF 2.1.0, in the form that code scanning services such as GitHub's can
 * show.
 */
import { createHash } from 'node:crypto';
import { existsSync, realpathSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { KIND_DESCRIPTIONS } from '../checks/report/kind-descriptions';
import {
  type FailedCall,
  type Finding,
  FINDING_KINDS,
  type FindingKind,
  type Note,
  type Report,
  type StackFrame,
} from '../checks/report/report';
import { printable, sourceLine } from '../checks/report/report-text';
import { pathsToTry } from '../checks/report/source-finder';
import {
  describeFailure,
  describeFrame,
  describeOutcome,
  frameLocation,
  functionName,
  messageWithRepeats,
  withVariable,
} from '../checks/report/wording';
import type { HostSources } from '../host/source-folders';

const SCHEMA =
  'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

export interface SarifContext {
  readonly version: string;
  /** The program is named as it was on the command line. */
  readonly program: string;
  readonly sources: HostSources;
}

interface Location {
  readonly physicalLocation?: {
    readonly artifactLocation: { readonly uri: string };
    readonly region?: { readonly startLine: number };
  };
  readonly logicalLocations?: readonly object[];
  readonly message: { readonly text: string };
}

/** This is a stack other than the finding's own, with the words that link to it. */
type RelatedTrace = readonly [label: string, stack: readonly StackFrame[]];

/** Brackets would make a link of a name from the guest, and braces a placeholder. */
function escaped(text: string): string {
  return printable(text)
    .replace(/[\\[\]]/g, '\\$&')
    .replace(/[{}]/g, '$&$&');
}

function relativeUri(names: readonly string[]): string {
  // The name goes through bytes, since a lone surrogate cannot be encoded.
  return names.map((name) => encodeURIComponent(Buffer.from(name).toString())).join('/');
}

/** Makes a URI relative to the current folder, which in a CI job is the root of the repository. */
function uriOf(path: string): string {
  const inside = relative(realpathSync.native('.'), path);
  const names = inside.split(sep);
  return names[0] === '..' || isAbsolute(inside) ? pathToFileURL(path).href : relativeUri(names);
}

/** Guesses the URI of a file that was not found. A volume's name means nothing on the host. */
function guessedUri(name: string): string {
  return relativeUri(pathsToTry(name.replace(/^.*:/s, ''))[0] ?? ['unknown']);
}

function levelOf(kind: FindingKind): 'warning' | 'error' {
  return kind.endsWith('-leak') ? 'warning' : 'error';
}

function ruleOf(kind: FindingKind): object {
  const text = KIND_DESCRIPTIONS[kind];
  return {
    id: kind,
    shortDescription: {
      text: kind.replace(/^./, (first) => first.toUpperCase()).replaceAll('-', ' '),
    },
    fullDescription: { text },
    help: { text },
    defaultConfiguration: { level: levelOf(kind) },
    properties: { tags: ['correctness'] },
  };
}

class SarifWriter {
  private readonly programUri: string;
  private readonly uris = new Map<string, { uri: string; isInRepository: boolean }>();
  private readonly fingerprints = new Map<string, number>();

  constructor(
    private readonly sources: HostSources,
    program: string,
  ) {
    this.programUri = existsSync(program)
      ? uriOf(realpathSync.native(program))
      : guessedUri(program);
  }

  /** `failure` is the call that was made to fail, if the finding may depend on one. */
  result(finding: Finding, failure: FailedCall | undefined): object {
    const { kind, task, count, bytes, stack, related, command, variable } = finding;
    const others: RelatedTrace[] = [
      ...related.map(({ label, stack }): RelatedTrace => [label, stack]),
      ...(failure ? [[`when ${describeFailure(failure)}`, failure.stack] as const] : []),
    ];
    // GitHub shows only the related locations that the message links to.
    const links = others.map(([label], index) => `[${escaped(label)}](${index + 1})`);
    const step = finding.action ? [escaped(`after the step: ${finding.action}`)] : [];
    const message = withVariable(messageWithRepeats(finding), finding);
    const inward = stack.toReversed().map((frame) => ({ location: this.locationOf(frame) }));
    const flow = inward.filter(({ location }) => location.physicalLocation);
    return {
      ruleId: kind,
      ruleIndex: FINDING_KINDS.indexOf(kind),
      level: levelOf(kind),
      message: { text: `${[escaped(message), ...step, ...links].join('; ')}.` },
      locations: [this.primaryLocationOf(stack)],
      relatedLocations: others.map(([label, frames], index) => ({
        id: index + 1,
        ...this.primaryLocationOf(frames),
        message: { text: escaped(label) },
      })),
      stacks: [[`in task "${task}"`, stack] as const, ...others].map(([label, frames]) => ({
        message: { text: escaped(label) },
        frames: frames.map((frame) => ({ location: this.locationOf(frame), module: frame.module })),
      })),
      // GitHub ignores stacks, and shows this as the path to the fault.
      ...(flow.length > 1 && { codeFlows: [{ threadFlows: [{ locations: flow }] }] }),
      partialFingerprints: { 'execscopeStack/v1': this.fingerprintOf(finding) },
      properties: {
        task,
        count,
        bytes,
        ...(command && { command }),
        ...(variable && { variable }),
      },
    };
  }

  notification({ kind, message, task, stack }: Note): object {
    return {
      descriptor: { id: kind },
      level: 'note',
      message: { text: escaped(task ? `${message} (task "${task}")` : message) },
      ...(stack.length > 0 && { locations: [this.primaryLocationOf(stack)] }),
    };
  }

  private fileOf(file: string): { uri: string; isInRepository: boolean } {
    let known = this.uris.get(file);
    if (!known) {
      const path = this.sources.pathOf(file);
      const uri = path === null ? guessedUri(file) : uriOf(path);
      this.uris.set(
        file,
        (known = { uri, isInRepository: path !== null && !uri.startsWith('file:') }),
      );
    }
    return known;
  }

  private locationOf(frame: StackFrame): Location {
    const { file, line, symbol } = frame;
    const name = functionName(frame);
    const decorated = name !== symbol && { decoratedName: symbol };
    return {
      ...(file !== undefined && {
        physicalLocation: {
          artifactLocation: { uri: this.fileOf(file).uri },
          ...(line && { region: { startLine: line } }),
        },
      }),
      ...(name !== undefined && { logicalLocations: [{ name, ...decorated, kind: 'function' }] }),
      message: { text: escaped(describeFrame(frame)) },
    };
  }

  /** Picks the innermost line that is the user's own, or else any line, or else the executable. */
  private primaryLocationOf(stack: readonly StackFrame[]): Partial<Location> {
    const frame =
      stack.find(({ file }) => file !== undefined && this.fileOf(file).isInRepository) ??
      stack.find(({ file }) => file !== undefined) ??
      stack[0];
    const physicalLocation = {
      artifactLocation: { uri: this.programUri },
      region: { startLine: 1 },
    };
    return { physicalLocation, ...(frame && this.locationOf(frame)) };
  }

  /** The fingerprint stays the same when lines move. Findings that then look alike are numbered. */
  private fingerprintOf({ kind, stack, exposedBy }: Finding): string {
    const frames = stack.map((frame) => [
      functionName(frame) ?? frame.file ?? frameLocation(frame),
      sourceLine(frame, this.sources.find),
    ]);
    const hash = createHash('sha256')
      .update(JSON.stringify([kind, frames, exposedBy !== undefined]))
      .digest('hex');
    const number = (this.fingerprints.get(hash) ?? 0) + 1;
    this.fingerprints.set(hash, number);
    return `${hash}:${number}`;
  }
}

/** Like the report, the result has no time of day, so that the same run gives the same bytes. */
export function toSarif(report: Report, { version, program, sources }: SarifContext): object {
  const { findings, notes = [], outcome, returnCode, suppressed, forcedFailure } = report;
  const writer = new SarifWriter(sources, program);
  const invocation = {
    // A crash or a deadlock is a verdict on the program. These two leave the question open.
    executionSuccessful: outcome !== 'limit' && outcome !== 'unimplemented',
    exitCodeDescription: describeOutcome(report),
    toolExecutionNotifications: notes.map((note) => writer.notification(note)),
  };
  const run = {
    tool: {
      driver: { name: 'Execscope', semanticVersion: version, rules: FINDING_KINDS.map(ruleOf) },
    },
    invocations: [invocation],
    results: findings.map((finding) => writer.result(finding, finding.exposedBy ?? forcedFailure)),
    properties: { program: report.program, outcome, returnCode, suppressed },
  };
  return { $schema: SCHEMA, version: '2.1.0', runs: [run] };
}
