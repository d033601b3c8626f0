/**
 * Serves one session over the protocol. It runs in slices, so that every request is answered soon.
 */
import * as z from 'zod';
import { COMMANDS, PANELS } from './api/api';
import type { Endpoint } from './api/endpoint';
import { StartError } from './program';
import type { FileHost } from './project/chosen-files';
import type { Answer, CommandName, EngineMessage, PanelName, Request } from './protocol';
import { Refusal, WouldBranch, WouldReboot } from './refusal';
import { FrameFeed, FRAMES_WANTED } from './screen/frame-feed';
import { Session } from './session';
import { statusOf } from './status';
import { validated } from './validation';

const SLICE_MILLISECONDS = 10;
/** While the machine runs, making updates may take at most this share of the time. */
const UPDATE_SHARE = 0.1;
/** While a program waits for a user who has done nothing for this long, updates are as far apart. */
const QUIET_MILLISECONDS = 500;
const MAX_WATCHES = 64;
const MAX_SLEEP_MILLISECONDS = 2 ** 31 - 1;

const watchId = z.string().max(64);
const requestSchema: z.ZodType<Request> = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('call'),
    id: z.int(),
    name: z.enum(Object.keys(COMMANDS) as CommandName[]),
    args: z.unknown().optional(),
    isConfirmed: z.boolean().optional(),
  }),
  z.object({
    type: z.literal('watch'),
    id: watchId,
    name: z.enum(Object.keys(PANELS) as PanelName[]),
    args: z.unknown().optional(),
  }),
  z.object({ type: z.literal('unwatch'), id: watchId }),
  z.object({ type: z.literal('drawn') }),
  z.object({ type: z.literal('frame'), wanted: z.enum(FRAMES_WANTED) }),
]);

export interface EngineHost {
  readonly send: (message: EngineMessage) => void;
  /** Calls back after the messages that are waiting have been delivered. */
  readonly defer: (callback: () => void) => void;
  /** Without a file host, files can come only as bytes. */
  readonly files?: FileHost;
}

/** A panel whose work is too long for one update says so, and is read again for the next update. */
function isUnfinished(panel: unknown): boolean {
  return (panel as { isUnfinished?: boolean } | null | undefined)?.isUnfinished === true;
}

export class Engine {
  private readonly session = new Session();
  private readonly watches = new Map<string, () => unknown>();
  private readonly frames = new FrameFeed(this.session);
  private isStale = true;
  private isAwaitingDraw = false;
  private isSliceDue = false;
  private nextUpdateTime = 0;
  private lastCallTime = 0;
  /** This is the host time at which the runner next has something to do. */
  private wakeTime = Infinity;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly host: EngineHost) {
    this.session.files.host = host.files ?? {};
    this.session.onChange = () => {
      this.isStale = true;
      this.scheduleWork();
    };
  }

  receive(message: unknown): void {
    let id: number | null = null;
    try {
      const request = validated(requestSchema, message);
      if (request.type === 'call') id = request.id;
      this.handle(request);
    } catch (thrown) {
      if (thrown instanceof WouldBranch) this.reply(id, { kind: 'would-branch' });
      else if (thrown instanceof WouldReboot)
        this.reply(id, { kind: 'would-reboot', losses: thrown.losses });
      else if (thrown instanceof Refusal || thrown instanceof StartError)
        this.reply(id, { kind: 'refused', message: thrown.message });
      else throw thrown;
    }
    this.scheduleWork();
  }

  private handle(request: Request): void {
    const { session, watches } = this;
    switch (request.type) {
      case 'drawn':
        this.isAwaitingDraw = false;
        // The user is looking at a paused machine now, and will not notice a little background
        // work.
        if (!this.isStale && !session.runner.isRunning) session.runner.history.prepareStepBack();
        return;
      case 'frame':
        this.frames.wanted = request.wanted;
        return;
      case 'unwatch':
        watches.delete(request.id);
        return;
      case 'watch': {
        const panel: Endpoint<unknown, unknown> = PANELS[request.name];
        const args = validated(panel.schema, request.args);
        if (watches.size === MAX_WATCHES) throw new Refusal('Too many panels are watched');
        watches.set(request.id, () => panel.run(session, args));
        break;
      }
      case 'call': {
        const command: Endpoint<unknown, unknown> = COMMANDS[request.name];
        session.mayBranch = session.mayReboot = request.isConfirmed ?? false;
        this.wakeTime = 0;
        this.lastCallTime = Date.now();
        const result = command.run(session, validated(command.schema, request.args));
        this.reply(request.id, { kind: 'done', result });
      }
    }
    this.isStale = true;
    this.nextUpdateTime = 0;
  }

  private reply(id: number | null, answer: Answer): void {
    this.host.send({ type: 'reply', id, answer, status: statusOf(this.session) });
  }

  /** Sends an update if one is due, and arranges to come back when there is more to do. */
  private scheduleWork(): void {
    const { isRunning } = this.session.runner;
    // A hidden window asks for no update, and a run's sources must be read before they are edited.
    if (!isRunning) this.session.updateRuns();
    const updateTime = (): number => {
      if (!this.isStale || this.isAwaitingDraw) return Infinity;
      return isRunning ? this.nextUpdateTime : 0;
    };
    if (this.frames.dueTime <= Date.now()) this.frames.serve(this.host.send);
    if (updateTime() <= Date.now()) this.sendUpdate();

    clearTimeout(this.timer);
    const runTime = isRunning ? this.wakeTime : Infinity;
    const sleep = Math.min(runTime, updateTime(), this.frames.dueTime) - Date.now();
    if (sleep === Infinity || this.isSliceDue) return;
    if (sleep > 0) {
      this.timer = setTimeout(() => this.slice(), Math.min(sleep, MAX_SLEEP_MILLISECONDS));
    } else {
      this.isSliceDue = true;
      this.host.defer(() => this.slice());
    }
  }

  private slice(): void {
    const { runner } = this.session;
    this.isSliceDue = false;
    if (runner.isRunning && this.wakeTime <= Date.now()) {
      this.wakeTime = runner.advance(Date.now() + SLICE_MILLISECONDS);
      this.isStale = true;
    }
    this.scheduleWork();
  }

  private sendUpdate(): void {
    const started = Date.now();
    this.isAwaitingDraw = true;
    const panels = Object.fromEntries([...this.watches].map(([id, read]) => [id, read()]));
    this.isStale = Object.values(panels).some(isUnfinished);
    this.host.send({ type: 'update', status: statusOf(this.session), panels });
    const isQuiet =
      this.session.system.awaitsUser && started - this.lastCallTime > QUIET_MILLISECONDS;
    const pause = (Date.now() - started) / UPDATE_SHARE;
    this.nextUpdateTime = started + Math.max(pause, isQuiet ? QUIET_MILLISECONDS : 0);
  }
}
