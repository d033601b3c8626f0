/** Serves the app's pages, in the same way to Electron's window and to a browser. */
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';

export interface Reply {
  readonly status: number;
  readonly headers: Record<string, string>;
  readonly body: Uint8Array | null;
}

const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "worker-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');
/** The engine compiles 68k code, so its worker alone may use eval. The worker can fetch nothing. */
const WORKER_POLICY = "default-src 'none'; script-src 'unsafe-eval'";

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

export function reply(status: number, path: string, body: Uint8Array | null, extra = {}): Reply {
  const headers = {
    'Content-Type': CONTENT_TYPES[extname(path)] ?? 'application/octet-stream',
    'Content-Security-Policy': path.startsWith('/assets/worker-') ? WORKER_POLICY : PAGE_POLICY,
    'Cross-Origin-Resource-Policy': 'same-origin',
    'X-Content-Type-Options': 'nosniff',
    'Cache-Control': 'no-store',
  };
  return { status, body, headers: { ...headers, ...extra } };
}

/** Requests are looked up in a fixed list and never become paths, so none can lead elsewhere. */
export function createSite(folder: string): (path: string) => Reply {
  const names = [
    'index.html',
    ...readdirSync(join(folder, 'assets')).map((name) => `assets/${name}`),
  ];
  const files = new Map(names.map((name) => [`/${name}`, readFileSync(join(folder, name))]));
  return (path) => {
    const name = path === '/' ? '/index.html' : path;
    const body = files.get(name);
    return body ? reply(200, name, body) : reply(404, '', null);
  };
}
