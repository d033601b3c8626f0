/** Runs the built command on a sample, and saves what V8 had to compile for that. */
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { codeCacheOf, runBundle } from '../core/src/cli/launcher/run-bundle';

const bundle = resolve('dist/command.cjs');
// One character beyond ASCII would make Node decode the whole file, and hold it at twice the size.
const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
const source = readFileSync(bundle, 'utf8');
writeFileSync(bundle, source.replace(/[^\0-\x7f]/g, escape));
if (source.includes('node_modules/zod/'))
  throw new Error('Every run would load zod. Reach what needs it with import() from core/src/cli.');

process.argv = [process.execPath, bundle, 'run', 'assets/samples/leak-memory.hunk'];
const script = runBundle(bundle);
process.on('exit', () => writeFileSync(codeCacheOf(bundle), script.createCachedData()));
