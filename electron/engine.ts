/**
 * This is the engine's utility process. The main process gives it a port to the page, and the files
 * it may read.
 */
import { GrantedFiles } from '@execscope/core/desktop';
import { Engine } from '@execscope/core/engine';
import type { GrantMessage } from './channels';

const granted = new GrantedFiles();

process.parentPort.on('message', ({ data, ports: [port] }) => {
  const { id, grants } = data as GrantMessage;
  for (const [token, path] of grants) granted.grant(token, path);
  process.parentPort.postMessage(id);
  if (!port) return;
  const engine = new Engine({
    send: (message) => port.postMessage(message),
    defer: setImmediate,
    files: { granted },
  });
  port.on('message', (request) => engine.receive(request.data));
  port.start();
});
