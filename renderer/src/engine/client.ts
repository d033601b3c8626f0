/** This is the page's end of the protocol. */
import type {
  Answer,
  CommandArgs,
  CommandName,
  CommandResult,
  EngineMessage,
  Frame,
  Request,
  Status,
} from '@execscope/core/protocol';
import { create } from 'zustand';
import { askToConfirm, forgetProblem, showProblem } from '../notices';
import { connect } from './connect';

interface EngineState {
  /** The status is null until the engine's first message. */
  readonly status: Status | null;
  readonly panels: Readonly<Record<string, unknown>>;
  readonly hasDied: boolean;
}

type Watch = Extract<Request, { type: 'watch' }>;
type Arguments<Name extends CommandName> =
  undefined extends CommandArgs<Name> ? [args?: CommandArgs<Name>] : [args: CommandArgs<Name>];

/** The window sends these by itself, so they must not dismiss the last error message. */
const QUERIES: readonly CommandName[] = [
  'objectAt',
  'projectState',
  'rowOfBlock',
  'snapshot',
  'source',
  'sourceFiles',
  'sources',
  'tablePage',
];

export const useEngine = create<EngineState>(() => ({ status: null, panels: {}, hasDied: false }));

const watches = new Map<string, Watch>();
const awaited = new Map<number, (answer: Answer) => void>();
let drawFrame: ((frame: Frame | null) => void) | null = null;
let lastId = 0;
let port = start();

export function send(request: Request): void {
  void port.then((open) => open.postMessage(request));
}

function receive(message: EngineMessage): void {
  if (message.type === 'frame') return drawFrame?.(message.frame);
  if (message.type === 'update') {
    useEngine.setState({ status: message.status, panels: message.panels });
    requestAnimationFrame(() => send({ type: 'drawn' }));
    return;
  }
  const { id, answer, status } = message;
  useEngine.setState({ status });
  if (id !== null) settle(id, answer);
  else if (answer.kind === 'refused') showProblem(answer.message);
}

function settle(id: number, answer: Answer): void {
  awaited.get(id)?.(answer);
  awaited.delete(id);
}

function died(): void {
  useEngine.setState({ hasDied: true });
  for (const id of awaited.keys())
    settle(id, { kind: 'refused', message: 'The engine stopped unexpectedly.' });
}

async function start(): Promise<MessagePort> {
  const opened = await connect(died);
  opened.onmessage = ({ data }: MessageEvent<EngineMessage>) => receive(data);
  for (const request of [...watches.values(), { type: 'drawn' } satisfies Request])
    opened.postMessage(request);
  return opened;
}

export function restartEngine(): void {
  useEngine.setState({ status: null, panels: {}, hasDied: false });
  port = start();
}

/** Sends a command and returns the raw answer. Unlike `call`, it shows the user nothing. */
export function ask(name: CommandName, args?: unknown, isConfirmed = false): Promise<Answer> {
  const id = ++lastId;
  send({ type: 'call', id, name, args, isConfirmed });
  return new Promise((resolve) => awaited.set(id, resolve));
}

/** Sends a command, and asks the user if the engine wants consent. `cause` says what led to it. */
export async function askWithConsent(
  name: CommandName,
  args?: unknown,
  cause = '',
): Promise<Answer> {
  const answer = await ask(name, args);
  if (answer.kind === 'done' || answer.kind === 'refused') return answer;
  return (await askToConfirm(answer, cause)) ? ask(name, args, true) : answer;
}

/** Runs a command. If that is refused, the user is told why and the result is null. */
export async function call<Name extends CommandName>(
  name: Name,
  ...[args]: Arguments<Name>
): Promise<CommandResult<Name> | null> {
  if (!QUERIES.includes(name)) forgetProblem();
  const answer = await askWithConsent(name, args);
  if (answer.kind === 'refused') showProblem(answer.message);
  return answer.kind === 'done' ? (answer.result as CommandResult<Name>) : null;
}

export function watch(request: Omit<Watch, 'type'>): void {
  const whole: Watch = { type: 'watch', ...request };
  watches.set(request.id, whole);
  send(whole);
}

/** There is one listener at most. It gets the present frame, and asks for each further one. */
export function listenForFrames(listener: typeof drawFrame): void {
  drawFrame = listener;
  send({ type: 'frame', wanted: listener ? 'present' : 'none' });
}

export function unwatch(id: string): void {
  watches.delete(id);
  send({ type: 'unwatch', id });
}
