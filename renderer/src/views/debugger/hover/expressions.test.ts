import { expect, test } from 'vitest';
import { piecesOf } from './expressions';

test.each([
  ['x = list->first->next;', ['x', 'list', 'list->first', 'list->first->next']],
  ['a[i + 1].b', ['a', 'i', 'a[i + 1]', 'a[i + 1].b']],
  ['return ((struct Node *)p)->succ;', ['p', '((struct Node *)p)->succ']],
  ['if (find(name)->size) f("a \\" b", \'c\', 0x1F); /* d */ // e', ['name']],
  ['int list[] = ]x).y', ['list', 'list[]', 'x']],
])('%s has the right expressions, and loses no text', (line, expressions) => {
  const pieces = piecesOf(line);
  expect(pieces.flatMap(({ expression }) => expression ?? [])).toEqual(expressions);
  expect(pieces.map(({ text }) => text).join('')).toBe(line);
});
