/** Keeps the manual's page on libraries true. `npm run docs` writes it afresh. */
import { expect, test } from 'vitest';
import { LIB_EXTFUNC } from '../src/abi/exec/libraries';
import { ROM_MODULES } from '../src/os/rom-modules';

const INTRODUCTION = `# Library coverage

This page is generated from the vector tables by \`npm run docs\`. A call to a function that is not
implemented stops the run with an \`unimplemented-call\` finding that names it.
[The emulated system](system.md) says where an implemented one differs from an Amiga.
`;

const libraries = ROM_MODULES.flatMap(({ name, version, library }) => {
  const own = library?.functions.filter(({ vector }) => vector.offset < LIB_EXTFUNC) ?? [];
  const names = (isDone: boolean) =>
    own
      .filter(({ implementation }) => (implementation !== null) === isDone)
      .map((each) => each.name)
      .sort();
  return library ? [{ name, version, done: names(true), missing: names(false) }] : [];
}).sort((a, b) => (a.name < b.name ? -1 : 1));

function paragraph(label: string, names: string[]) {
  return names.length
    ? [
        `**${label}:** ${names.join(', ')}\n`.replace(/(.{1,99})(?: |(?=\n))/g, '$1\n').trimEnd() +
          '\n',
      ]
    : [];
}

test('docs/coverage.md lists what is implemented', async () => {
  const page = [
    INTRODUCTION,
    [
      '| Library | Version | Implemented | Not implemented |',
      '| --- | ---: | ---: | ---: |',
      ...libraries.map(
        ({ name, version, done, missing }) =>
          `| ${name} | ${version} | ${done.length} | ${missing.length} |`,
      ),
      '',
    ].join('\n'),
    ...libraries.flatMap(({ name, done, missing }) => [
      `## ${name}\n`,
      ...paragraph('Implemented', done),
      ...paragraph('Not implemented', missing),
    ]),
  ];
  await expect(page.join('\n')).toMatchFileSnapshot('../../docs/coverage.md');
});
