import { describe, expect, test } from 'vitest';
import { debugging, NAMES } from '../../../test/debugging';
import { lineMarked, stoppedIn, withValues } from '../../../test/source-debugging';

const ADDRESS = /0x[\da-f]{4,}/g;

// The values are those that kinds.c gives its variables.
describe('a value', () => {
  const app = stoppedIn('kinds', 'ready');
  const shown = (expression: string) => app.text(expression).replace(ADDRESS, 'A');

  test.each([
    ['grid', '{{1, 2, 3}, {4, 5, 6}}'],
    ['zeros', '{7, 0 <repeats 39 times>}'],
    ['motto', String.raw`"café\033[2J\n"`],
    ['motto[3]', "-23 'é'"],
    ['packed', '{low = 5, middle = -3, high = 70000}'],
    ['shape', '{colour = BLUE, whole = 1094861636, bytes = "ABCD", at = {x = -1, y = 2}}'],
    ['style', '(BOLD | WIDE)'],
    ['(enum Colour)3', '3'],
    ['third', '0.33333334'],
    ['precise', '1.0000000000000000001'],
    ['big', '-5000000000'],
    ['action', 'A <add>'],
    ['corner', 'A <grid+20>'],
    ['&first->name[1]', 'A "ne"'],
    ['*first', '{next = A, id = 1, name = "one", flags = 0}'],
    ['*second', '{next = A, id = 2, name = <never written>, flags = <never written>}'],
    ['text', '"hi" <then never written>'],
    ['none', '0x0'],
    ['gone', 'A <points to freed memory>'],
  ])('%s is %s', (expression, expected) => {
    expect(shown(expression)).toBe(expected);
  });

  test.each([
    ['unset', 'never-written', '<never written>'],
    ['unset * 0 + 1', 'never-written', '1 <depends on bits that were never written>'],
    ['*(ULONG *)text', 'partly-written', '<bits A never written>'],
    ['*gone', 'freed', '<freed>'],
    ['gone->id', 'freed', '<freed>'],
    ['first[1].next', 'unreadable', '<outside any block>'],
    ['none->id', 'unreadable', '<reached through a null pointer>'],
    ['*wild', 'unreadable', '<no memory at A>'],
  ])('%s is %s', (expression, state, text) => {
    expect(app.evaluate(expression).state).toBe(state);
    expect(shown(expression)).toContain(text);
  });

  test.each([
    ['first', /^a block of 18 bytes from malloc, allocated at kinds.c:47$/],
    ['second->name', null],
    ['&second->id', /^4 bytes into a block of 18 bytes from AllocVec, allocated at kinds.c:47$/],
    ['first + 1', /^at the end of a block of 18 bytes/],
    ['gone', /allocated at kinds.c:48, freed at kinds.c:56$/],
    ['&text[1]', /^1 byte into the local text of main$/],
    ['action', /^add in kinds.elf, kinds.c:24$/],
    ['(char *)$sp - 100', /below the stack pointer/],
    ['wild', /no memory/],
  ])('%s points to %s', (expression, expected) => {
    const { target } = app.evaluate(expression);
    if (expected) expect(target?.description).toMatch(expected);
    else expect(target).toBeNull();
  });

  test('unfolds round a cycle, and each child has an expression that gives it again', () => {
    let value = app.evaluate('first');
    for (let depth = 0; depth < 20; depth++) value = app.children(value.ref)[0] ?? value;
    expect([value.expression, value.text]).toEqual([
      `first${'->next'.repeat(20)}`,
      app.text('first'),
    ]);
    const visit = ({ ref, expression, text }: typeof value, depth: number): number => {
      expect(app.text(expression ?? ''), expression ?? '').toBe(text);
      const children = depth > 0 ? app.children(ref) : [];
      return children.reduce((count, child) => count + visit(child, depth - 1), 1);
    };
    for (const root of ['first', '*first', '&shape', '*grid@2', '&corner', 'file', 'process'])
      expect(visit(app.evaluate(root), 2), root).toBeGreaterThan(2);
  });

  test('of a huge array is made a page at a time', () => {
    const { ref, childCount } = app.evaluate('zeros[0]@100000000');
    const { total, values } = app.call('children', { ref, start: 99_999_999, count: 5 });
    expect([childCount, total]).toEqual([100_000_000, 100_000_000]);
    expect(values).toMatchObject([{ name: '[99999999]', state: 'unreadable' }]);
  });

  test("takes the OS's struct where the program only names it, and follows BPTRs", () => {
    expect(app.text('process->pr_Task.tc_Node.ln_Type')).toMatch(/PROCESS/);
    expect(shown('process->pr_CLI->cli_CommandName')).toMatch(/^A \(at A\) "\S*kinds.elf"$/);
    expect(app.children(app.evaluate('file').ref).map(({ name }) => name)).toContain('fh_Type');
  });

  test('is printed by the monitor', () => {
    const print = (line: string) => app.call('monitor', line).replace(ADDRESS, 'A');
    expect(print("print first->id + 1; p/x shape.at.y * 8; p ';'")).toBe("2\n\n0x10\n\n59 ';'");
    expect(print('p first')).toBe(
      '(struct Item *) A\n  a block of 18 bytes from malloc, allocated at kinds.c:47',
    );
  });

  test('can be read anywhere without a finding', () => {
    for (const expression of [
      '*gone',
      '*wild',
      '*none',
      'unset + 1',
      'first[-1]',
      '*(UWORD *)$DFF01E',
    ])
      app.evaluate(expression);
    expect(app.run().run).toMatchObject({ status: 'ended', findings: 0 });
  });
});

test('the scopes of a frame have its parameters first, and an outer frame has its own', () => {
  const app = stoppedIn('kinds', 'in sum');
  const namesIn = (index: number) =>
    app.call('scopes', { index }).map(({ ref }) => app.children(ref).map(({ name }) => name));
  const [locals, statics, globals, registers] = namesIn(0);
  expect(locals).toEqual(['item', 'counter', 'total (hidden)', 'i', 'total']);
  expect(statics).toEqual(expect.arrayContaining(['motto', "'kinds.c'::total"]));
  expect(globals).toContain('DOSBase');
  expect(registers).toEqual(expect.arrayContaining(['D0', 'A7', 'PC', 'SR']));
  expect(namesIn(1)[0]).toContain('gone');
  expect(app.evaluate('counter').target?.description).toBe('the local counter of main');
});

test('a local whose frame is not made yet does not show what an earlier call left there', () => {
  const app = stoppedIn('kinds');
  app.add('add', 'amount == 2');
  app.run();
  expect([app.text('amount'), app.text('doubled')]).toEqual(['2', '<never written>']);
});

test('optimised code has variables in registers, saved or not, and others that are gone', () => {
  const app = stoppedIn('registers', 'in busy');
  app.add(`registers.c:${lineMarked('registers.c', 'uses kept')}`);
  app.run();
  expect(app.evaluate('kept')).toMatchObject({ text: '10', place: { kind: 'register' } });
  expect(app.evaluate('lost')).toMatchObject({ text: '<optimised out>', state: 'optimised-out' });
  expect(app.refusal('lost + 1')).toBe('lost cannot be read: optimised out (column 1)');
});

test("a program without types has its symbols, its registers and the OS's structs", () => {
  const app = withValues(debugging());
  app.add('exec.library/Wait');
  app.open(NAMES);
  expect(app.text('(long)count')).toBe('1');
  expect(app.text('((LONG *)&table)[2]')).toBe('7');
  expect(app.text('count')).toBe('<no type> 00 00 00 01');
  expect(app.refusal('count + 1')).toContain('Cast it, as in (long)count');
  expect(app.evaluate('$d0', 0, 'hex').text).toBe('0x8000');
  expect(app.text('((struct Library *)$a6)->lib_Node.ln_Name')).toContain('"exec.library"');
  expect(app.text('(struct Task *)parent == SysBase->ThisTask && $task == (APTR)parent')).toBe('1');
  expect(app.call('scopes', { index: 0 }).map(({ kind }) => kind)).toEqual(['registers']);
});
