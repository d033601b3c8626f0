import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { test as base } from 'vitest';

export const COMMAND = resolve('dist/execscope.cjs');

export const PROBE = tool('probe');

/** One of the programs that these tests drive. */
export function tool(name: string): string {
  return resolve(`core/test/tools/${name}.hunk`);
}

/** An empty folder in which the built command runs. */
export class Workspace {
  readonly folder = mkdtempSync(join(tmpdir(), 'execscope-'));

  path(name: string): string {
    return join(this.folder, name);
  }

  write(name: string, contents: Uint8Array | string): string {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), contents);
    return name;
  }

  read(name: string): string {
    return readFileSync(this.path(name), 'latin1');
  }

  execscope(args: string[], input = '') {
    return this.spawn(process.execPath, [COMMAND, ...args], input);
  }

  /** Runs a script for `sh`, in which `execscope` is the built command. */
  shell(script: string) {
    const command = `execscope() { '${process.execPath}' '${COMMAND}' "$@"; }`;
    return this.spawn('sh', ['-c', `${command}\n${script}`], '');
  }

  private spawn(program: string, args: string[], input: string) {
    const options = { cwd: this.folder, input, encoding: 'latin1', timeout: 120_000 } as const;
    const { status, stdout, stderr } = spawnSync(program, args, options);
    return { status, stdout, stderr };
  }
}

export const test = base.extend<{ work: Workspace }>({
  work: async ({}, use) => {
    const work = new Workspace();
    await use(work);
    rmSync(work.folder, { recursive: true });
  },
});
