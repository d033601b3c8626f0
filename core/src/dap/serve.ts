/** Implements `execscope dap`: one adapter, on the standard streams. */
import { standardError, standardOutput } from '../host/channel';
import { Adapter } from './adapter';
import { encodeFrame, FrameReader } from './framing';

/** Returns when the client has disconnected, or has closed either stream. */
export async function serveOnStandardStreams(version: string): Promise<void> {
  const { stdin } = process;
  const reader = new FrameReader();
  await new Promise<void>((close) => {
    let draining: Promise<void> | null = null;
    const adapter = new Adapter({ version, close, backlog: () => draining });
    adapter.onDidSendMessage((message) => {
      standardOutput.write(encodeFrame(message));
      if (standardOutput.failure) close();
      if (standardOutput.hasBacklog)
        draining ??= standardOutput.drain().then(() => {
          draining = null;
        });
    });
    stdin.on('end', close).on('error', close);
    stdin.on('data', (chunk: Buffer) => reader.read(chunk).forEach((each) => adapter.take(each)));
  });
  stdin.destroy();
  // A client that reads no more must not keep the process, and nor must a guest that still runs.
  for (const channel of [standardOutput, standardError]) await channel.finish(AbortSignal.abort());
  process.exit();
}
