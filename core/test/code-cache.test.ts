import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

test('V8 accepts the compiled form of the command that the build saved', () => {
  const script = `
    const { runBundle } = require('./electron/launcher/run-bundle.ts');
    process.argv = [process.execPath, 'execscope', '--version'];
    const { cachedDataRejected } = runBundle(require.resolve('./dist/command.cjs'));
    console.log('rejected:', cachedDataRejected);`;
  const output = execFileSync(process.execPath, ['--require', 'tsx/cjs', '--eval', script]);
  expect(output.toString()).toContain('rejected: false');
});
