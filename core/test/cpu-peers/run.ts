/** Tests the CPU against qemu-user, and its decoder against objdump. CPU_SEED picks other cases. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compareDecoding } from './decoding';
import { compareExecution, SUITES } from './execution';
import { Random } from './random';
import { Tally } from './tally';
import { missingTools } from './tools';

const seed = Number(process.env.CPU_SEED ?? 68020);
const obstacles = missingTools();
if (!Number.isInteger(seed)) obstacles.push('CPU_SEED must be a whole number.');

const tally = new Tally();
for (const obstacle of obstacles) tally.record('setup', [obstacle], () => 'nothing was tested');

async function part(name: string, compare: (random: Random, folder: string) => unknown) {
  const folder = mkdtempSync(join(tmpdir(), 'cpu-peers-'));
  const before = tally.passed + tally.failed;
  try {
    await compare(new Random(seed), folder);
  } catch (error) {
    tally.record(name, [String(error)], () => 'it did not finish');
  } finally {
    rmSync(folder, { recursive: true });
  }
  console.log(`${name}: ${tally.passed + tally.failed - before} cases`);
}

if (obstacles.length === 0) {
  console.log(`Seed ${seed}`);
  for (const suite of SUITES) {
    await part(`${suite.model} against qemu`, (random, folder) =>
      compareExecution(suite, random, folder, tally),
    );
  }
  for (const model of ['68000', '68020', '68040'] as const) {
    await part(`${model} against objdump`, (random, folder) =>
      compareDecoding(model, random, folder, tally),
    );
  }
  console.log('Cases that a known deviation masked, corrected or left out:');
  for (const [reason, count] of tally.excuses)
    console.log(`${String(count).padStart(7)} ${reason}`);
  for (const [group, count] of tally.failuresByGroup) console.log(`${count} failed in ${group}`);
}
console.log(`${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed > 0 ? 1 : 0;
