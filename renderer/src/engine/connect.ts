/** Starts an engine: a utility process in Electron, and a Web Worker in a browser. */
import { desktop, onDesktop } from '../desktop/desktop';

let reportDeath = (): void => undefined;
onDesktop('died', () => reportDeath());

export function connect(onDied: () => void): Promise<MessagePort> {
  if (!desktop) return Promise.resolve(startWorker(onDied));
  reportDeath = onDied;
  void desktop.connectEngine();
  return new Promise((resolve) => {
    window.onmessage = ({ source, ports: [port] }) => {
      if (source === window && port) resolve(port);
    };
  });
}

function startWorker(onDied: () => void): MessagePort {
  const worker = new Worker(new URL('./worker.ts', import.meta.url));
  worker.onerror = () => {
    worker.onerror = null;
    worker.terminate();
    onDied();
  };
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(null, [port2]);
  return port1;
}
