/** Runs the engine in a browser. It gets one port, as the utility process does in Electron. */
import { Engine } from '@execscope/core/engine';

/** A message to oneself has no minimum delay, unlike a timer. */
function defer(callback: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    callback();
  };
  port2.postMessage(null);
}

/** Workers have this class, but the page's DOM types do not declare it. */
declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

function readBlob(part: Blob): Uint8Array {
  return new Uint8Array(new FileReaderSync().readAsArrayBuffer(part));
}

self.onmessage = ({ ports: [port] }) => {
  if (!port) return;
  const engine = new Engine({
    send: (message) => port.postMessage(message),
    defer,
    files: { readBlob },
  });
  port.onmessage = ({ data }) => engine.receive(data);
};
