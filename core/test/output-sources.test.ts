/** Holds the record of where expected outputs come from to the files that exist. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const RECORD = 'core/test/programs/SOURCES.md';
const FOLDERS = ['assets', 'build', 'core/src', 'core/test', 'electron', 'renderer'];

/** A second-level heading names a folder, and each `NAME.out` below it is an entry. */
function entriesIn(record: string): string[] {
  const [, ...sections] = record.split(/^## /m);
  return sections.flatMap((section) => {
    const [, folder = ''] = /^`(.+)`/.exec(section) ?? [];
    return [...section.matchAll(/`([\w-]+\.out)`/g)].map(([, name = '']) => join(folder, name));
  });
}

test(`each .out file has one entry in ${RECORD}, and each entry has its file`, () => {
  const files = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  ).filter((path) => path.endsWith('.out'));
  expect(files).not.toEqual([]);
  expect(entriesIn(readFileSync(RECORD, 'utf8')).sort()).toEqual(files.sort());
});
