import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const RELATIVE_IMPORT = /((?:from |import\()(['"])\.\.?\/[^'"]+)\2/g;

/** Gives the imports in declaration files the ending that TypeScript's Node modes insist on. */
export function addImportExtensions(folder: string): void {
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    if (!name.endsWith('.d.ts')) continue;
    const path = join(folder, name);
    writeFileSync(path, readFileSync(path, 'utf8').replace(RELATIVE_IMPORT, '$1.js$2'));
  }
}
