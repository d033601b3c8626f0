/** Builds the programs in core/test/debug-data, and records what gdb says of their variables. */
import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { BUILDS, FOLDER } from '../core/test/debug-data/builds';
import { compileAlone } from './cross-compile';

const TIMEOUT_MS = 600_000;
const POLL_MS = 50;

/** gdb talks to qemu through a socket in a scratch folder. */
async function answersOfGdb(bytes: Uint8Array): Promise<Buffer> {
  const scratch = mkdtempSync(join(tmpdir(), 'execscope-'));
  const [elf, socket, answers] = [
    join(scratch, 'elf'),
    join(scratch, 'socket'),
    join(scratch, 'json'),
  ];
  writeFileSync(elf, bytes, { mode: 0o700 });
  const qemu = spawn('qemu-m68k', ['-cpu', 'm68020', '-g', socket, elf], { stdio: 'ignore' });
  try {
    while (!existsSync(socket)) {
      if (qemu.exitCode !== null) throw new Error('qemu could not start the program.');
      await setTimeout(POLL_MS);
    }
    const commands = ['-ex', `target remote ${socket}`, '-x', join(FOLDER, 'record.py')];
    execFileSync('gdb-multiarch', ['-batch', '-nx', ...commands, elf], {
      env: { ...process.env, ANSWERS: answers },
      stdio: ['ignore', 'ignore', 'inherit'],
      timeout: TIMEOUT_MS,
    });
    return readFileSync(answers);
  } finally {
    qemu.kill();
    rmSync(scratch, { recursive: true });
  }
}

/** Without names, this makes every build. */
export async function buildDebugData(
  names: readonly string[] = Object.keys(BUILDS),
): Promise<void> {
  for (const [name, { sources, flags, answers }] of Object.entries(BUILDS)) {
    if (!names.includes(name)) continue;
    const bytes = compileAlone(
      ['start.s', ...sources].map((each) => join(FOLDER, each)),
      flags,
    );
    writeFileSync(join(FOLDER, `${name}.elf`), bytes);
    if (!answers)
      writeFileSync(join(FOLDER, `${name}.json.gz`), gzipSync(await answersOfGdb(bytes)));
  }
}
