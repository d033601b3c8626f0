/** Connects an engine with the files and folders of a host, as the desktop app has it. */
import { basename } from 'node:path';
import { vi } from 'vitest';
import { filesNamedBy, GrantedFiles } from '../src/host/desktop';
import type { Report, RowOf, TableName } from '../src/session/protocol';
import { connectEngine } from './engine-client';

export function connectApp() {
  const granted = new GrantedFiles();
  const client = connectEngine({ granted });
  const { call, read, settle } = client;
  function grant(path: string) {
    granted.grant(`token of ${path}`, path);
    return { token: `token of ${path}`, name: basename(path), path };
  }
  const named = (path: string, kind: 'project' | 'kicklayout') => ({
    file: grant(path),
    named: new Map(filesNamedBy(path, kind).map((each) => [each.named, grant(each.path)])),
  });
  const output = () => read('transcript', 'console');
  /** Runs a command line, and returns what it printed. */
  function launch(line: string, mayBranch = false) {
    const [name = '', ...words] = line.split(' ');
    call('launch', { name, arguments: words.join(' '), stack: 4096, priority: 0 }, mayBranch);
    settle();
    return output().split(`> ${line}\n`).at(-1);
  }
  function seek(position: number) {
    call('seek', position);
    settle();
  }
  function rows<Name extends TableName>(name: Name) {
    const query = { name, filter: '', scope: {}, sort: null, offset: 0, limit: 99 };
    return read('table', query).rows as RowOf<Name>[];
  }
  async function sweep() {
    call('sweep');
    await vi.waitUntil(() => !settle().isSweeping, { timeout: 120_000, interval: 5 });
    return settle().run;
  }
  const exported = () => JSON.parse(call('exportReport', 'json').text) as Report;
  return { ...client, grant, named, output, launch, seek, rows, sweep, exported };
}
