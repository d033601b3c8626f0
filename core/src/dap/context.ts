/** Holds all that one adapter knows. Breakpoints may be set before there is a program. */
import type { Event } from '@vscode/debugadapter';
import { Refusal } from '../session/refusal';
import { Breakpoints } from './breakpoints/breakpoints';
import { Client } from './client';
import { Execution, type ExecutionHost } from './execution';
import { FindingFilters } from './findings';
import { Debuggee } from './launch/debuggee';
import type { LaunchOptions } from './launch/options';
import type { Stop } from './stop';

export interface AdapterHost extends ExecutionHost {
  readonly version: string;
  /** Ends the adapter, once it has sent what it is about to. */
  readonly close: () => void;
}

export class Context {
  readonly client: Client;
  readonly breakpoints: Breakpoints;
  readonly filters = new FindingFilters();
  /** This is null until a launch has succeeded. */
  launched: Execution | null = null;
  private isConfigured = false;

  constructor(
    readonly host: AdapterHost,
    sendEvent: (event: Event) => void,
  ) {
    this.client = new Client(sendEvent);
    this.breakpoints = new Breakpoints(this.client);
  }

  get execution(): Execution {
    if (!this.launched) throw new Refusal('No program has been launched');
    return this.launched;
  }

  get debuggee(): Debuggee {
    return this.execution.debuggee;
  }

  /** Throws a Refusal unless the program is stopped. */
  get stop(): Stop {
    return this.execution.currentStop;
  }

  launch(options: LaunchOptions): void {
    const { client, breakpoints, filters, host } = this;
    if (this.launched) throw new Refusal('A program has been launched already');
    const debuggee = new Debuggee(options, client, host.version);
    this.launched = new Execution(debuggee, { client, breakpoints, filters, host });
    if (this.isConfigured) this.launched.start();
  }

  /** The client may finish its configuration before or after it launches. */
  finishConfiguration(): void {
    if (!this.isConfigured) this.launched?.start();
    this.isConfigured = true;
  }
}
