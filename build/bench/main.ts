/**
 * `npm run bench -- [SUITE...] [--runs N] [--only TEXT]`: prints a Markdown table for each suite.
 */
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { commandSuite } from './command-suite';
import { growthSuite } from './growth-suite';
import { historySuite } from './history-suite';
import { scalingSuite } from './scaling-suite';
import { screenSuite } from './screen-suite';
import { BenchError, type Suite } from './suite';
import { formatTable } from './table';
import { windowSuite } from './window-suite';

const SUITES: readonly Suite[] = [
  commandSuite,
  scalingSuite,
  growthSuite,
  historySuite,
  windowSuite,
  screenSuite,
];

function suiteNamed(name: string): Suite {
  const suite = SUITES.find((each) => each.name === name);
  if (suite) return suite;
  const names = SUITES.map((each) => each.name).join(', ');
  throw new BenchError(`there is no suite named "${name}"; there are ${names}`);
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { runs: { type: 'string', default: '5' }, only: { type: 'string', default: '' } },
  });
  if (!/^[1-9]\d*$/.test(values.runs)) throw new BenchError('--runs takes a number from 1 up');
  const settings = {
    runs: Number(values.runs),
    includes: (work: string) => work.toLowerCase().includes(values.only.toLowerCase()),
  };
  const suites = positionals.length ? positionals.map(suiteNamed) : SUITES;
  const machine = `${cpus().length} x ${cpus()[0]?.model ?? 'an unknown CPU'}`;
  console.log(`Node ${process.version} on ${machine}; medians of ${settings.runs} runs.`);
  for (const suite of suites) {
    console.log(`\n${suite.name}\n\n${formatTable(await suite.measure(settings))}`);
  }
}

await main().catch((error: unknown) => {
  const isUsage = (error as NodeJS.ErrnoException).code?.startsWith('ERR_PARSE_ARGS');
  if (!(error instanceof BenchError) && !isUsage) throw error;
  console.error(`bench: ${(error as Error).message}`);
  process.exitCode = 1;
});
