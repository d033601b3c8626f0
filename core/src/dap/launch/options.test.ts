import { Command } from 'commander';
import { expect, test } from 'vitest';
import { runCommand } from '../../cli/run-command';
import { launchSchema, parseLaunch } from './options';

const declareRun = () => runCommand(new Command().enablePositionalOptions());

test('a launch gives the flags that the command line does', () => {
  const run = declareRun();
  const line = `--cpu 68000 --fast 4M --uninitialised off --assign LIBS=a --assign LIBS=b --env A=1
    --screen 640x512x4 --source src --max-instructions 1000 --scan-walls --disk DF0=a.adf --write-protect df0`;
  run.parseOptions(line.split(/\s+/));
  const { flags, ignored } = parseLaunch({
    ...{ program: 'a', type: 'execscope', __sessionId: '1', cpu: 68000, fast: '4M' },
    ...{ uninitialised: false, assign: ['LIBS=a', 'LIBS=b'], env: { A: 1 }, source: 'src' },
    screen: '640x512x4',
    ...{ maxInstructions: 1000, 'scan-walls': true, disk: { DF0: 'a.adf' }, writeProtect: ['df0'] },
  });
  expect(flags).toEqual(run.opts());
  expect(ignored).toEqual([]);
});

test('the schema has every option of the command, and a list for each that may be repeated', () => {
  const { properties = {} } = launchSchema();
  for (const option of declareRun().options) {
    const schema = JSON.stringify(properties[option.attributeName()]);
    const isRepeatable = option.parseArg?.name.startsWith('collect') ?? false;
    expect(schema.includes('"array"'), option.flags).toBe(isRepeatable);
  }
});
