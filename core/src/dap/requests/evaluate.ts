/** Answers `evaluate`: C expressions anywhere, and in the console also commands and the program's input. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as z from 'zod';
import { MONITOR_COMMANDS } from '../../inspect/monitor/commands';
import type { ValueFormat } from '../../inspect/values/shown-value';
import { runMonitorLine } from '../../session/monitor';
import { Refusal, WouldBranch } from '../../session/refusal';
import { CONSOLE_COMMANDS, consoleHelp } from '../console-commands';
import type { Context } from '../context';
import { request, text } from './request';
import { detailsOf, textOf, valueFormat } from './variables';

type Answer = DebugProtocol.EvaluateResponse['body'];

interface Query {
  readonly expression: string;
  readonly frameId?: number;
  readonly format: ValueFormat;
}

function plain(lines: readonly string[]): Answer {
  return { result: lines.join('\n'), variablesReference: 0 };
}

function evaluate(context: Context, { expression, frameId, format }: Query): Answer {
  const frame = context.stop.frameRef(frameId);
  const value = context.debuggee.session.debugger.variables.evaluate(frame, expression, format);
  return { result: textOf(value), ...detailsOf(context, value) };
}

function runMonitor({ execution, debuggee: { session, system } }: Context, line: string): Answer {
  const { position } = system;
  try {
    const lines = runMonitorLine(session, line);
    if (system.position !== position) execution.noteMoved();
    return plain(/^\s*help\s*$/i.test(line) ? [...consoleHelp(), '', ...lines] : lines);
  } catch (error) {
    if (!(error instanceof WouldBranch)) throw error;
    throw new Refusal('That would change a run that has already gone further than this moment');
  }
}

function answerConsole(context: Context, query: Query): Answer {
  const { execution, debuggee } = context;
  const line = query.expression;
  const [, word = '', rest = ''] = /^\s*(\S*) ?(.*)$/s.exec(line) ?? [];
  const own = CONSOLE_COMMANDS.find(({ name }) => name === word);
  const isTyping = execution.state === 'running' && debuggee.system.wantsInput;
  if (isTyping && !own?.isForInput)
    return answerConsole(context, { ...query, expression: `input ${line}` });
  if (word === 'print') return evaluate(context, { ...query, expression: rest });
  const isCommand = own ?? MONITOR_COMMANDS.find(({ name }) => name === word.toLowerCase());
  if (!isCommand) return evaluate(context, query);
  // A variable may have the name of a command.
  try {
    return evaluate(context, query);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  if (!own) return runMonitor(context, line);
  own.run(context, rest, query.frameId);
  return plain([]);
}

export const EVALUATE_REQUESTS = {
  evaluate: request(
    z.object({
      expression: text,
      frameId: z.int().optional(),
      context: text.optional(),
      format: valueFormat,
    }),
    (context, query) =>
      query.context === 'repl' ? answerConsole(context, query) : evaluate(context, query),
  ),
};
