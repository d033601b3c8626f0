import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { debugging } from '../../../../test/debugging';
import { fuzzing } from '../../../../test/fuzz';
import { FOLDER, lineMarked, withValues } from '../../../../test/source-debugging';
import { programAt, reportOf, systemFor } from '../../../../test/systems';
import { formatReport } from '../../../checks/report/report-text';
import { toSarif } from '../../../cli/sarif';
import { reportSchema } from '../../../session/project/report-schema';

function reportFor(build: string, mistake: string) {
  return reportOf(systemFor({ ...programAt(`${FOLDER}/${build}.elf`), args: [mistake] }));
}

// Each name is read off the line of faults.h that makes the mistake.
describe.each(['faults', 'faults-optimised'])('a finding in %s', (build) => {
  const named = (mistake: string) =>
    reportFor(build, mistake).findings.map(({ kind, variable }) => [kind, variable?.name]);

  test('names what is accessed, by the pointer that the code uses and not by an alias', () => {
    expect(named('accesses')).toEqual([
      ['use-after-free', 'node->id'],
      ['use-after-free', 'right->flags'],
      ['use-after-free', 'owner->last->id'],
      ['use-after-free', 'shelf.first->id'],
      ['double-free', 'item'],
      ['overrun', 'numbers[4]'],
      ['overrun', 'buffer'],
      ['overrun', 'text->bytes[3]'],
      ['illegal-access', 'node->next->flags'],
    ]);
  });

  test('names what was never written', () => {
    expect(named('undefined').map(([, name]) => name)).toEqual([
      'count',
      'local.flags',
      'node->flags',
    ]);
  });

  test('names what was given a lost block, through a wrapper too', () => {
    expect(named('leaks').map(([, name]) => name)).toEqual(['owner->first', 'lost']);
  });

  test('names the array that a call overflows, and not its neighbours', () => {
    expect(reportFor(build, 'call').findings.map(({ variable }) => variable)).toEqual([
      {
        name: 'name',
        type: 'char [16]',
        description: 'the write ran past the end of char name[16] in smashByCall',
      },
    ]);
  });

  test('names the array that a loop overflows, unless the code no longer tells which', () => {
    expect(named('smash')).toEqual([['stack-smash', build === 'faults' ? 'numbers' : undefined]]);
  });
});

test('stabs name a variable in a register only if nothing else has that register', () => {
  const named = (level: string) =>
    reportOf(systemFor(programAt(`core/test/debug-data/stabs-faults-${level}.hunk`))).findings.map(
      ({ variable }) => variable?.name,
    );
  expect(named('O0')).toEqual(['second[4]', '*at', 'node->value', 'node->label']);
  expect(named('O2')).toEqual(['second', 'first', 'node->value']);
});

/** Returns where an ELF file's largest section lies, which is its .debug_info. */
function largestSection(elf: Buffer) {
  const [table, size, count] = [elf.readUInt32BE(32), elf.readUInt16BE(46), elf.readUInt16BE(48)];
  const sections = Array.from({ length: count }, (_, index) => {
    const field = (offset: number) => elf.readUInt32BE(table + index * size + offset);
    return { isData: field(4) === 1, start: field(16), length: field(20) };
  });
  return sections.filter(({ isData }) => isData).reduce((a, b) => (b.length > a.length ? b : a));
}

test('fuzz: damaged types change no more of a finding than its variable', () => {
  const program = programAt(`${FOLDER}/faults-optimised.elf`);
  const { start, length } = largestSection(Buffer.from(program.bytes));
  const damage = fc.array(fc.tuple(fc.nat(length - 1), fc.nat(255)), {
    minLength: 1,
    maxLength: 20,
  });
  const kindsOf = (bytes: Uint8Array, mistake: string) =>
    reportOf(systemFor({ ...program, bytes, args: [mistake] })).findings.map(({ kind }) => kind);
  const mistakes = ['accesses', 'undefined', 'leaks', 'call'];
  const expected = new Map(mistakes.map((each) => [each, kindsOf(program.bytes, each)]));
  fc.assert(
    fc.property(damage, fc.constantFrom(...mistakes), (changes, mistake) => {
      const bytes = Uint8Array.from(program.bytes);
      for (const [offset, byte] of changes) bytes[start + offset] = byte;
      expect(kindsOf(bytes, mistake)).toEqual(expected.get(mistake));
    }),
    fuzzing(20),
  );
});

test('the text, SARIF, a project and the app all have the variable', () => {
  const phrase = 'reads node->id, through node (struct Item *)';
  const report = reportFor('faults', 'accesses');
  expect(formatReport(report)).toContain(`that was freed\n  ${phrase}\n`);
  const sources = { find: () => null, pathOf: () => null };
  const sarif = toSarif(report, { version: '0', program: 'faults.elf', sources });
  expect(JSON.stringify(sarif)).toContain('reads node->id, through node');
  expect(reportSchema.parse(report).findings[0]?.variable?.description).toBe(phrase);

  const app = debugging();
  app.open(`${FOLDER}/faults.elf`);
  app.launch('faults.elf', 'accesses');
  expect(app.read('inspection', { kind: 'finding', index: 0 })?.summary).toContain(phrase);
});

describe('the inspector shows a block', () => {
  function stoppedAt(program: string, file: string, mark: string, line = '') {
    const app = withValues(debugging());
    app.open(`${FOLDER}/${program}.elf`);
    app.add(`${file}:${lineMarked(file, mark)}`);
    app.launch(`${program}.elf`, line);
    return (pointer: string) => {
      const address = app.evaluate(pointer).target?.address ?? 0;
      const [section] = app.read('inspection', { kind: 'block', address })?.sections ?? [];
      return { title: section?.title, fields: section?.fields ?? [] };
    };
  }

  test('as the type of the variable that it was allocated for', () => {
    const sectionOf = stoppedAt('faults', 'faults.h', 'blocks', 'leaks');
    expect(sectionOf('lost').title).toBe('struct Item, allocated for lost');
    expect(sectionOf('owner').fields[1]).toMatchObject({ name: 'first', link: { kind: 'block' } });
    const { title, fields } = sectionOf('owner->first');
    expect(title).toBe('struct Item [2], allocated for owner->first');
    expect(fields.slice(5, 8).map(({ name, value, depth }) => [name, value, depth])).toEqual([
      ['[1]', '', 0],
      ['next', '<never written>', 1],
      ['id', '9', 1],
    ]);
  });

  test('as a pointer in another block sees it, if it was allocated without a type', () => {
    const sectionOf = stoppedAt('faults', 'faults.h', 'untyped', 'typeless');
    expect(sectionOf('raw').title).toBe('struct Item, as shelf.first->next sees it');
    expect(sectionOf('other').title).toBeUndefined();
  });
});
