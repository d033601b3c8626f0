/** Answers the requests that begin and end a debug session. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as z from 'zod';
import { Refusal } from '../../session/refusal';
import { EXCEPTION_FILTERS } from '../findings';
import { parseLaunch } from '../launch/options';
import { command, request, text } from './request';

const CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsTerminateRequest: true,
  supportsFunctionBreakpoints: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsDataBreakpoints: true,
  supportsDataBreakpointBytes: true,
  supportsInstructionBreakpoints: true,
  exceptionBreakpointFilters: EXCEPTION_FILTERS,
  supportsExceptionFilterOptions: true,
  supportsExceptionInfoRequest: true,
  supportsStepBack: true,
  supportsRestartFrame: true,
  supportsSteppingGranularity: true,
  supportsDelayedStackTraceLoading: true,
  supportsEvaluateForHovers: true,
  supportsValueFormattingOptions: true,
  supportsReadMemoryRequest: true,
  supportsDisassembleRequest: true,
  supportsModulesRequest: true,
  supportsLoadedSourcesRequest: true,
};

const conventions = z.object({
  linesStartAt1: z.boolean().optional(),
  columnsStartAt1: z.boolean().optional(),
  pathFormat: text.optional(),
});

export const LIFECYCLE_REQUESTS = {
  initialize: request(conventions, ({ client }, args) => {
    if (client.conventions) throw new Refusal('The adapter has been initialized already');
    client.conventions = args;
    client.emit('initialized', undefined);
    return CAPABILITIES;
  }),
  launch: command(z.looseObject({}), (context, args) => {
    const options = parseLaunch(args);
    context.launch(options);
    for (const name of options.ignored) context.client.tell(`"${name}" is no launch option`);
  }),
  configurationDone: command(z.object({}), (context) => context.finishConfiguration()),
  terminate: command(z.object({}), ({ client, launched }) => {
    if (launched) launched.terminate('the editor asked for that');
    else client.emit('terminated', undefined);
  }),
  disconnect: command(z.unknown(), ({ host }) => host.close()),
};
