import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damaged, fuzzing } from '../../../test/fuzz';
import { FormatError } from '../../formats/format-error';
import { formatProject, parseProject } from './project-file';

/** These files must never change. */
const VERSION_1 = readFileSync('core/test/projects/version-1.execscope', 'utf8');
const VERSION_2 = readFileSync('core/test/projects/version-2.execscope', 'utf8');

function parse(text: string, encoding: BufferEncoding = 'utf8') {
  return parseProject(Buffer.from(text, encoding));
}

test('every field of version 1 is read, and is written as it was', () => {
  const project = parse(VERSION_1);
  const whole = JSON.parse(VERSION_1) as object;
  expect({ format: 'execscope-project', version: 1, ...project }).toMatchObject(whole);
  expect(project).toMatchObject({ configuration: { suppress: [] }, lastRun: null, otherRuns: [] });
  expect(JSON.parse(formatProject(project))).toMatchObject({ ...whole, version: 2 });
});

test('a project that starts from Workbench is saved as version 3', () => {
  const text = '{"format":"execscope-project","version":3,"program":{"file":"a","workbench":true}}';
  const saved = JSON.parse(formatProject(parseProject(new TextEncoder().encode(text)))) as unknown;
  expect(saved).toMatchObject({ version: 3, program: { workbench: true } });
});

test.each([
  { watchList: ['node->next'] },
  { configuration: { screen: '640x512x4' } },
  { breakpoints: [{ kind: 'write', place: 'count', access: 'read' }] },
  { breakpoints: [{ kind: 'write', place: 'count', condition: 'count > 1' }] },
])('%j is kept, and needs version 3', (fields) => {
  const project = parse(JSON.stringify({ format: 'execscope-project', version: 3, ...fields }));
  expect(JSON.parse(formatProject(project))).toMatchObject({ version: 3, ...fields });
});

test('every field of version 2 is read, and is written as it was', () => {
  expect(JSON.parse(formatProject(parse(VERSION_2)))).toMatchObject(
    JSON.parse(VERSION_2) as object,
  );
});

test('a project with the stock screen names none, which an older release would refuse', () => {
  expect(formatProject(parse(VERSION_2))).not.toContain('"screen"');
});

test('what is left out has its default', () => {
  const text = '{"format":"execscope-project","version":1,"program":{"file":"a"}}';
  expect(parse(text)).toMatchObject({
    configuration: { cpu: '68020', chip: null, volumes: [], scanWalls: false },
    program: { file: 'a', arguments: '', stack: 65536, priority: 0 },
    breakpoints: [],
    lastReport: null,
  });
});

test('it reads the same however an editor has saved it', () => {
  const saved = [
    parse(`\ufeff${VERSION_1.replaceAll('\n', '\r\n')}`),
    parse(`\ufeff${VERSION_1}`, 'utf16le'),
    parse(VERSION_1, 'latin1'),
  ];
  for (const project of saved) expect(project).toEqual(parse(VERSION_1));
});

test('a stray byte in UTF-8 is reported, and blanks around a location are dropped', () => {
  const bytes = Buffer.from(VERSION_1);
  bytes[bytes.indexOf('FROM')] = 0xe9;
  expect(() => parseProject(bytes)).toThrow('line 23: it mixes UTF-8 with another encoding');
  expect(parse(VERSION_1.replace('"AllocMem"', '" AllocMem "'))).toEqual(parse(VERSION_1));
});

test.each([
  ['"version": 1,', '"version": 4, "new": 1,', 'a newer Execscope saved it. It is of version 4'],
  ['execscope-project', 'other', 'it is not a project'],
  ['"scanWalls"', '"scanwalls"', 'line 18: configuration: Unrecognized key: "scanwalls"'],
  ['"condition"', '"if"', 'line 28: breakpoints.0: Unrecognized key: "if"'],
  ['"priority": 60', '"priority": 600', 'line 14: configuration.kicklayout.2.priority: Too big'],
  ['"stack": 8192,', '"stack": 8192', 'line 25: expected a comma or }'],
  ['"stack": 8192,', '"stack": 8192, // bytes', 'line 24: JSON cannot hold comments'],
  ['"fast"', '“fast”', 'line 7: "“fast”" is not JSON; text needs straight double quotes'],
  ['"fast": null', '"fast":\xa0null', 'line 7: "\\u00a0null" is not JSON'],
  ['"fast": null', '"fast": [1 2]', 'line 7: expected a comma or ]'],
  ['"fast": null', '"chip": 0', 'line 7: "chip" is given twice'],
  ['../programs', '..\\programs', 'line 8: a quote is not closed, or a backslash'],
  ['../programs', '..\\tools', 'line 8: configuration.volumes.0.folder: expected a path'],
  ['"fast": null', `"fast": ${'['.repeat(1e5)}`, 'line 7: it is nested too deeply'],
])('%s as %.40s is refused', (right, wrong, message) => {
  expect(() => parse(VERSION_1.replace(right, wrong))).toThrow(message);
});

test.each([
  [1, VERSION_1],
  [2, VERSION_2],
])(
  'fuzz: a damaged project of version %i gives a clear error, or can be saved again',
  (_, text) => {
    const values = [...text.matchAll(/(?<=: )("[^"]*"|[-\w]+)/g)];
    const replaced = fc
      .tuple(fc.constantFrom(...values), fc.json({ maxDepth: 2 }))
      .map(([{ index, 0: old }, value]) =>
        Buffer.from(text.slice(0, index) + value + text.slice(index + old.length)),
      );
    fc.assert(
      fc.property(fc.oneof(damaged(Buffer.from(text)), replaced), (bytes) => {
        let project;
        try {
          project = parseProject(bytes);
        } catch (error) {
          expect(error).toBeInstanceOf(FormatError);
          expect((error as Error).message).toMatch(/^(line \d+: |it is not a project|a newer)/);
          return;
        }
        expect(formatProject(parse(formatProject(project)))).toBe(formatProject(project));
      }),
      fuzzing(1000),
    );
  },
);

test('fuzz: any name comes back as it was saved', () => {
  const project = parse(VERSION_1);
  const name = fc.oneof(fc.string({ unit: 'binary' }), fc.constant('Cafe\u0301'));
  fc.assert(
    fc.property(name, (each) => {
      const changed = {
        ...project,
        configuration: { ...project.configuration, assigns: [{ name: 'A', path: each }] },
      };
      expect(parse(formatProject(changed))).toEqual(changed);
    }),
    fuzzing(100),
  );
});
