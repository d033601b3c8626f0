import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

function startAfter(preparation: string): string {
  const script = `
    const { runBundle } = require('./core/src/cli/launcher/run-bundle.ts');
    ${preparation};
    process.argv = [process.execPath, 'execscope', '--version'];
    const { cachedDataRejected } = runBundle(require.resolve('./dist/command.cjs'));
    console.log('rejected:', cachedDataRejected);`;
  return execFileSync(process.execPath, ['--require', 'tsx/cjs', '--eval', script]).toString();
}

test('V8 accepts the compiled form of the command that the build saved', () => {
  expect(startAfter('')).toContain('rejected: false');
});

test.for([
  ['platform', 'aix'],
  ['arch', 's390x'],
  ['version', 'v20.0.0'],
  ['execPath', 'package.json'],
])('it is not offered to a Node with another %s', ([name, value]) => {
  const output = startAfter(`Object.defineProperty(process, '${name}', { value: '${value}' })`);
  expect(output).toContain('rejected: undefined');
});
