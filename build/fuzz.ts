/**
 * `npm run fuzz -- [SECONDS] [SEED]`: gives each fuzz test that long, with a new seed by default.
 */
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';

const [seconds = '20', seed = String(randomInt(2 ** 31))] = process.argv.slice(2);
if (!/^\d+$/.test(seconds) || !/^\d+$/.test(seed)) {
  console.error('Usage: npm run fuzz -- [SECONDS] [SEED]');
  process.exit(2);
}
console.log(`Each test runs for ${seconds} s, with the seed ${seed}.`);
const { status } = spawnSync(
  process.execPath,
  ['node_modules/vitest/vitest.mjs', 'run', '-t', 'fuzz', '--testTimeout=0'],
  { stdio: 'inherit', env: { ...process.env, FUZZ_SECONDS: seconds, FUZZ_SEED: seed } },
);
process.exitCode = status ?? 1;
