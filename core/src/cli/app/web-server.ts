import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { startErrorFrom } from '../../host/host-files';
import { watchRebuilds } from '../../host/rebuilds';
import { createSite } from '../../host/site';
import { serveFiles } from './served-files';

const LOOPBACK = '127.0.0.1';
/** Checking the Host header defeats DNS rebinding, in which another site points its name here. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/;

/** Serves the app until the process ends, and returns its URL. */
export async function serveOnLoopback(
  folder: string,
  opened: string | undefined,
  port: number,
): Promise<string> {
  const site = createSite(folder);
  const files = serveFiles(opened);
  const server = createServer(({ headers: { host = '' }, url = '/' }, response) => {
    if (!OWN_HOST.test(host)) {
      response.writeHead(403).end();
      return;
    }
    const path = url.replace(/\?.*/s, '');
    if (path === '/rebuilds' && files.program) {
      response.writeHead(200, { 'Content-Type': 'text/event-stream' }).flushHeaders();
      response.on(
        'close',
        watchRebuilds(files.program, () => response.write('data:\n\n')),
      );
      return;
    }
    const { status, headers, body } = files.replyTo(path) ?? site(path);
    response.writeHead(status, headers).end(body);
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: unknown) => {
    throw startErrorFrom(`cannot listen on port ${port}`, error);
  });
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}
