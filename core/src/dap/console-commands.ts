/** Lists the commands that the editor's console has besides the monitor's. */
import { encodeLatin1 } from '../abi/memory';
import { tabulate } from '../inspect/monitor/command';
import type { Input } from '../session/inputs';
import { Refusal } from '../session/refusal';
import type { Context } from './context';
import type { Move, Moves } from './moves';

interface ConsoleCommand {
  readonly name: string;
  readonly parameter?: string;
  readonly summary: string;
  /** It is a command even while the program waits for input, when other lines are that input. */
  readonly isForInput?: true;
  readonly run: (context: Context, argument: string, frameId: number | undefined) => void;
}

function send({ execution, debuggee }: Context, input: Input): void {
  if (execution.state === 'ended') throw new Refusal('The program has ended');
  debuggee.send(input);
  execution.wake();
}

/** The client did not ask for this move by a request, so it must be told that the program runs. */
function move({ execution, debuggee, client, stop }: Context, make: (moves: Moves) => Move): void {
  const threadId = debuggee.threads.idOf(stop.task);
  execution.resume(make);
  client.emit('continued', { threadId, allThreadsContinued: true });
}

function goTo(context: Context, argument: string): void {
  const stacks = context.execution.moves.lastFinding?.stacks;
  if (!stacks) throw new Refusal('The program has not stopped at a finding');
  const names = stacks.map(({ label, position }) =>
    position === undefined ? '' : (label.split(' in ')[0] ?? ''),
  );
  const wanted = argument.trim();
  const index = wanted ? names.findIndex((name) => name.includes(wanted)) : -1;
  if (index < 0) throw new Refusal(`Go to one of these: ${names.filter(Boolean).join(', ')}`);
  move(context, (moves) => moves.goToMoment(index));
}

function goToLastWrite(context: Context, expression: string, frameId: number | undefined): void {
  const { variables } = context.debuggee.session.debugger;
  const { ref } = variables.evaluate(context.stop.frameRef(frameId), expression);
  const back = variables.lastWrite(ref);
  move(context, (moves) => moves.goBack(back()));
}

export const CONSOLE_COMMANDS: readonly ConsoleCommand[] = [
  {
    name: 'goto',
    parameter: 'MOMENT',
    summary: 'Goes to a moment of the last finding, such as freed, allocated or happened',
    run: goTo,
  },
  {
    name: 'lastwrite',
    parameter: 'EXPRESSION',
    summary: 'Goes back to just before that was last written',
    run: goToLastWrite,
  },
  {
    name: 'input',
    parameter: 'TEXT',
    summary: 'Gives the program a line of input',
    isForInput: true,
    run: (context, line) =>
      send(context, { kind: 'text', bytes: encodeLatin1(`${line.normalize('NFC')}\n`) }),
  },
  {
    name: 'endinput',
    summary: "Ends the program's input",
    isForInput: true,
    run: (context) => send(context, { kind: 'end' }),
  },
  {
    name: 'ctrlc',
    summary: 'Sends the program Ctrl-C',
    isForInput: true,
    run: (context) => send(context, { kind: 'break' }),
  },
];

export function consoleHelp(): string[] {
  return tabulate(
    { rows: CONSOLE_COMMANDS, problem: null },
    {
      Command: ({ name, parameter = '' }) => `${name} ${parameter}`,
      Does: ({ summary }) => summary,
    },
  );
}
