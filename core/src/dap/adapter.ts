/** Checks each message from the client, and answers it. No request can end the adapter by failing. */
import { DebugSession, Response } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as z from 'zod';
import { printable } from '../checks/report/report-text';
import { warn } from '../host/channel';
import { MonitorError } from '../inspect/monitor/command';
import { StartError } from '../session/program';
import { Refusal } from '../session/refusal';
import { type AdapterHost, Context } from './context';
import type { Frame } from './framing';
import { BREAKPOINT_REQUESTS } from './requests/breakpoints';
import { CONTROL_REQUESTS } from './requests/control';
import { EVALUATE_REQUESTS } from './requests/evaluate';
import { LIFECYCLE_REQUESTS } from './requests/lifecycle';
import { MEMORY_REQUESTS } from './requests/memory';
import type { RequestHandler } from './requests/request';
import { STACK_REQUESTS } from './requests/stack';
import { VARIABLE_REQUESTS } from './requests/variables';

const REQUESTS: ReadonlyMap<string, RequestHandler> = new Map(
  Object.entries({
    ...LIFECYCLE_REQUESTS,
    ...BREAKPOINT_REQUESTS,
    ...CONTROL_REQUESTS,
    ...STACK_REQUESTS,
    ...VARIABLE_REQUESTS,
    ...EVALUATE_REQUESTS,
    ...MEMORY_REQUESTS,
  }),
);

const ERROR_ID = { refused: 1, internal: 2 };

/** Whatever has a sequence number can be answered, if only with an error. */
const envelope = z.object({
  seq: z.int(),
  type: z.string().catch(''),
  command: z.string().catch(''),
  arguments: z.unknown().optional(),
});

export class Adapter extends DebugSession {
  private readonly context: Context;

  constructor(host: AdapterHost) {
    super();
    this.context = new Context(host, (event) => this.sendEvent(event));
  }

  take(frame: Frame): void {
    const { client } = this.context;
    const message = 'message' in frame ? envelope.safeParse(frame.message).data : undefined;
    if ('problem' in frame) client.tell(frame.problem);
    else if (!message) client.tell('a message was skipped, since it has no sequence number');
    // The adapter sends no requests, so it awaits no responses.
    else if (message.type !== 'response') this.dispatchRequest(message);
    client.flush();
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    const response: DebugProtocol.Response = new Response(request);
    try {
      response.body = this.answer(request);
    } catch (error) {
      const isExpected = [Refusal, StartError, MonitorError].some((kind) => error instanceof kind);
      if (!isExpected) warn(`${request.command} failed: ${(error as Error).stack ?? ''}`);
      const text = `${isExpected ? '' : 'Internal error: '}${(error as Error).message}`;
      response.success = false;
      response.message = printable(text);
      // A client would take braces in the format for its variables.
      const format = response.message.includes('{') ? '{text}' : response.message;
      response.body = {
        error: {
          id: isExpected ? ERROR_ID.refused : ERROR_ID.internal,
          format,
          variables: { text: response.message },
          showUser: request.command === 'launch' || !isExpected,
        },
      } satisfies DebugProtocol.ErrorResponse['body'];
    }
    this.sendResponse(response);
  }

  private answer({ type, command, arguments: args }: DebugProtocol.Request): object | undefined {
    if (type !== 'request') throw new Refusal('The type of a request must be "request"');
    const handler = REQUESTS.get(command);
    if (!handler) throw new Refusal(`The request "${command}" is not supported`);
    return handler(this.context, args);
  }
}
