/** Boots a session with the launched program, and passes on what that program reads and writes. */
import { resolve } from 'node:path';
import { decodeLatin1 } from '../../abi/memory';
import type { Report } from '../../checks/report/report';
import { printable } from '../../checks/report/report-text';
import { explainBoot } from '../../cli/command-run';
import { isHostPath, systemOptions } from '../../cli/system-options';
import { withUnchangedFolders } from '../../cli/unchanged-folders';
import { orStartError, readProgramFile } from '../../host/host-files';
import { ConfigurationError } from '../../machine/configuration';
import type { Input } from '../../session/inputs';
import { StartError } from '../../session/program';
import { emptyProject } from '../../session/project/project';
import { Session } from '../../session/session';
import type { System } from '../../session/system';
import type { SystemOptions } from '../../session/system-options';
import type { Client } from '../client';
import { Sources } from '../sources';
import { Threads } from '../threads';
import type { LaunchOptions } from './options';
import { Results } from './results';

/** A launch that fails may have left the process in another folder. */
const STARTING_FOLDER = process.cwd();

function optionsFor({ program, args = [], flags, stdin }: LaunchOptions): SystemOptions {
  // The shell would look for any other name too, but a launch should fail while the editor waits.
  if (!isHostPath(program) && !program.includes(':')) readProgramFile(program);
  try {
    const interactive = { input: stdin === undefined, output: true };
    return { ...systemOptions(program, args.map(String), flags), interactive };
  } catch (error) {
    throw error instanceof ConfigurationError ? new StartError(error.message) : error;
  }
}

export class Debuggee {
  readonly session = new Session();
  readonly sources: Sources;
  readonly threads: Threads;
  readonly results: Results;
  /** Input waits here while the machine is in the past, where it would start another future. */
  private readonly inputs: Input[] = [];
  /** This is kept, because a replay does not repeat an ending that came from outside. */
  private ending: { readonly report: Report; readonly position: number } | null = null;

  /** Throws a StartError if the program cannot be run. */
  constructor(
    readonly options: LaunchOptions,
    private readonly client: Client,
    version: string,
  ) {
    const { session } = this;
    const { cwd = '.', stdin, noDebug } = options;
    orStartError(cwd, () => process.chdir(resolve(STARTING_FOLDER, cwd)));
    const given = optionsFor(options);
    const input = stdin === undefined ? null : readProgramFile(stdin).bytes;
    this.sources = new Sources(options, client);
    this.threads = new Threads(session, client);
    this.results = new Results(options, this.sources, client, version);
    // Going back cannot undo a write to the host, so a program that is debugged makes none.
    const machine = noDebug ? () => given : withUnchangedFolders(() => given);
    const program = given.command ?? null;
    session.reboot(program, {
      project: { ...emptyProject(machine), program, findSource: this.sources.findLines },
      events: this.results.events,
      onPowerOn: (system) => this.follow(system),
    });
    session.runner.speed = 'skip';
    if (input) session.feed(input);
  }

  get system(): System {
    return this.session.system;
  }

  /** The report is null until the program has once come to its end. */
  get report(): Report | null {
    return this.ending?.report ?? null;
  }

  /** Says whether the machine is at the end of the program, or can go no further for another reason. */
  hasEnded(): boolean {
    const { report, position, state } = this.system;
    if (report) this.ending ??= { report, position };
    return position >= (this.ending?.position ?? Infinity) || state === 'ended' || state === 'idle';
  }

  send(input: Input): void {
    this.inputs.push(input);
  }

  deliverInputs(): void {
    const { session, inputs, ending } = this;
    const { runner, system } = session;
    if (runner.history.isInPast || runner.isSeeking || ending || system.state === 'ended') return;
    for (const input of inputs.splice(0)) session.send(input);
  }

  private follow(system: System): void {
    const { client } = this;
    const { os, recording } = system;
    os.events.on('consoleOutput', ({ bytes }) => {
      if (recording.isNew) client.write('stdout', decodeLatin1(bytes));
    });
    os.events.on('debugOutput', ({ text }) => {
      if (recording.isNew) client.write('stderr', text.split('\n').map(printable).join('\n'));
    });
    explainBoot(system, client.tell);
    this.results.follow(system);
  }
}
