import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fuzzing, soup } from '../../../../test/fuzz';
import { stoppedIn } from '../../../../test/source-debugging';

test("each expression has the value, the size and the sign that gcc's has", () => {
  const { text, evaluate } = stoppedIn('arithmetic');
  const { childCount } = evaluate('cases');
  expect(childCount).toBeGreaterThan(100);
  for (let index = 0; index < childCount; index++) {
    const source = JSON.parse(/".*"$/.exec(text(`cases[${index}].text`))?.[0] ?? '') as string;
    const ours = [`(long double)(${source})`, `sizeof(${source})`, `(${source}) * 0 - 1 < 0`];
    const gccs = ['value', 'size', 'isSigned'].map((name) => `cases[${index}].${name}`);
    const texts = (expressions: string[]) => expressions.map((each) => text(each));
    expect.soft(texts(ours), source).toEqual(texts(gccs));
  }
});

describe('in a frame', () => {
  const app = stoppedIn('kinds', 'in sum');

  test.each([
    ['total', '1'],
    ['::total', '0'],
    ['kinds.c::motto[0]', "99 'c'"],
    ["'kinds.c'::tenth", '0.1'],
    ['add::calls', '0'],
    ['main::first->id', '1'],
    ['item->next->next == item', '1'],
    ['(*item).next.id', '2'],
    ['*counter', '0'],
    ['grid[0][1]@3', '{2, 3, 4}'],
    ['*grid@1 + 1', '{{1, 2, 3}, {4, 5, 6}}'],
    ['(UWORD[2])shape.at', '{65535, 2}'],
    ['GREEN', 'GREEN'],
    ['(enum Colour)(GREEN + 1)', 'BLUE'],
    ['$DFF000 + MEMF_CLEAR', String(0xdff000 + 0x10000)],
    ['$sp == $A7 && a7 == $sp', '1'],
    ['item->name == "one" && "on" != item->name', '1'],
    ['strlen(item->name) + strcmp(item->name, "one") + strncmp("oX", "oY", 1)', '3'],
    ['main::none == "one"', '0'],
    ['main::none && main::none->id', '0'],
    ['1 ? 2 : 1 / 0', '2'],
    ['1.0 / 0', 'inf'],
    ['0.0 / 0 == 0.0 / 0', '0'],
  ])('%s is %s', (expression, expected) => {
    expect(app.text(expression)).toBe(expected);
  });

  test.each([
    ['', 'Expected a value, but the expression ends (column 1)'],
    ['item->', 'Expected the name of a member, but the expression ends (column 7)'],
    ['(1 + 2', 'Expected ), but the expression ends (column 7)'],
    ['1 2', 'Expected an operator, but found 2 (column 3)'],
    ['1 + nothing', 'Nothing is named nothing here (column 5)'],
    ['item->nmae', 'struct Item has no member nmae (column 5)'],
    ['(struct Odd *)item', 'There is no type struct Odd (column 2)'],
    ['(Odd)1', 'There is no type Odd (column 2)'],
    ['total = 1', '= would change the program. To compare, write == (column 7)'],
    ['i++', '++ would change the program (column 2)'],
    ['add(1)', 'A call of add could change the program'],
    ['7 / i', 'Division by zero (column 3)'],
    ['1 << 32', 'int cannot be shifted by 32 bits (column 3)'],
    ['tenth % 2', '% does not apply to double and int (column 7)'],
    ['*total', 'total has the type int. Cast it to a pointer to what is there (column 2)'],
    ['shape + 1', 'shape has the type struct Shape, and is neither a number nor a pointer'],
    ['&packed.low', 'packed.low is a bit field, which has no address (column 1)'],
    ['&$d0', '$d0 is in a register, so it has no address (column 1)'],
    ['main::none->id + 1', 'main::none->id cannot be read: reached through a null pointer'],
    ['$d8x', 'There is no register $d8x (column 1)'],
    ['"abc', 'The closing " is missing (column 1)'],
    ['09', '09 is not a number (column 1)'],
    ['('.repeat(500), 'The expression is nested too deeply'],
  ])('%s is refused', (expression, message) => {
    expect(app.refusal(expression)).toContain(message);
  });

  test('fuzz: any text has a value or is refused, and changes nothing', () => {
    const words = soup([
      ...['item', 'grid', 'packed', 'shape', 'precise', 'add', 'motto', 'main::wild', 'main::file'],
      ...['next', 'low', '$a0', '$fp0', '0', '-1', '1e308', '0x7fffffff', "'a'", '"s"', 'sizeof'],
      ...['(', ')', '[', ']', '->', '.', '*', '&', '+', '/', '<<', '==', '?', ':', '@', ',', '::'],
      ...['(long)', '(float)', '(struct Task *)', '(char[9])', '(void)', 'strlen(', 'BADDR('],
    ]);
    const { position } = app.settle();
    fc.assert(
      fc.property(words, (text) => {
        const { answer } = app.ask('evaluate', { frame: { index: 0 }, expression: text });
        return (
          answer.kind === 'done' || (answer.kind === 'refused' && /column/.test(answer.message))
        );
      }),
      fuzzing(1000),
    );
    expect(app.settle().position).toBe(position);
  });
});
