/**
 * This is the one way from the page into the main process. It checks the sender and the arguments.
 */
import { StartError } from '@execscope/core/desktop';
import type { IpcMainInvokeEvent, WebContents } from 'electron';
import * as z from 'zod';
import {
  CONFIG_KINDS,
  type DesktopRequests,
  type Outcome,
  PURPOSES,
  THEMES,
} from '../../renderer/src/desktop/bridge';
import { CHANNEL, REQUEST_NAMES } from '../channels';
import type { Desktop } from './desktop';
import { HOME } from './window';

const MAX_TEXT_LENGTH = 2 ** 26;

const token = z.uuid();
const kind = z.enum(CONFIG_KINDS);

const SCHEMAS: {
  [Name in keyof DesktopRequests]: z.ZodType<Parameters<DesktopRequests[Name]>[0]>;
} = {
  connectEngine: z.undefined(),
  launchFile: z.undefined(),
  choose: z.enum(PURPOSES),
  chooseTarget: z.object({ kind, name: z.string().max(255) }),
  grantNamed: z.object({ kind, token }),
  save: z.object({ kind, token, text: z.string().max(MAX_TEXT_LENGTH) }),
  noteOpened: token,
  watch: token.nullable(),
  setTheme: z.enum(THEMES),
};

export function openGateway(page: WebContents, desktop: Desktop): void {
  const serve = (channel: string, work: (...args: unknown[]) => unknown): void =>
    page.ipc.handle(
      channel,
      async (
        { senderFrame }: IpcMainInvokeEvent,
        ...args: unknown[]
      ): Promise<Outcome<unknown>> => {
        if (senderFrame !== page.mainFrame || senderFrame.url !== HOME)
          return { problem: 'Only the app may ask for that' };
        try {
          return { result: await work(...args) };
        } catch (error) {
          if (error instanceof StartError) return { problem: error.message };
          if (error instanceof z.ZodError) return { problem: 'The app sent a bad request' };
          throw error;
        }
      },
    );
  serve(CHANNEL.request, (asked, args) => {
    const name = z.enum(REQUEST_NAMES).parse(asked);
    return desktop[name](SCHEMAS[name].parse(args) as never);
  });
  serve(CHANNEL.dropped, (path) => desktop.grantDropped(z.string().parse(path)));
}
