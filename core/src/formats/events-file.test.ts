import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzing, soup } from '../../test/fuzz';
import { formatEvents, parseEvents } from './events-file';
import { FormatError } from './format-error';

const parse = (text: string) => parseEvents(new TextEncoder().encode(text));

test.each([
  ['wait window "My notes"  # the main one', { verb: 'wait window', title: 'My notes' }],
  ['WAIT 2s', { verb: 'wait', seconds: 2 }],
  ['wait 250 ms', { verb: 'wait', seconds: 0.25 }],
  ['wait idle ; a comment', { verb: 'wait idle' }],
  ['click “Add all”', { verb: 'click', target: { label: 'Add all' } }],
  ['click "7"', { verb: 'click', target: { label: '7' } }],
  ['click id 7', { verb: 'click', target: { id: 7 } }],
  ['double-click 40 -25', { verb: 'double-click', target: { x: 40, y: -25 } }],
  ['drag 1 2 3 4', { verb: 'drag', from: { x: 1, y: 2 }, to: { x: 3, y: 4 } }],
  [String.raw`type "a \"b\" # \\ \n"`, { verb: 'type', text: 'a "b" # \\ \n' }],
  ['key RAmiga+Q', { verb: 'key', keys: ['RAmiga', 'Q'] }],
  ['key Ctrl + Alt + +', { verb: 'key', keys: ['Ctrl', 'Alt', '+'] }],
  ['key ";"', { verb: 'key', keys: [';'] }],
  ['menu Project/Quit', { verb: 'menu', path: 'Project/Quit' }],
  [String.raw`screenshot out\new.png`, { verb: 'screenshot', file: String.raw`out\new.png` }],
])('%s', (text, step) => {
  const steps = parse(`\r\n${text}\r\n`);
  expect(steps).toEqual([{ ...step, line: 2 }]);
  expect(parse(formatEvents(steps))).toEqual([{ ...step, line: 1 }]);
});

test.each([
  ['press OK', '"press" is not one of wait, click'],
  ['click Add all', 'expected click "LABEL"'],
  ['click 40', 'expected click "LABEL"'],
  ['click 40 2.5', 'a coordinate is a whole number'],
  ['click id 70000', "a gadget's id is a whole number from 0 to 65535"],
  ['wait 2', 'expected wait window'],
  ['wait 1,5s', 'expected wait window'],
  ['wait 9999s', 'a wait is at most 3600s'],
  ['type "open', 'a quote is not closed'],
  ['key a b', 'expected key Escape'],
  ['close now', 'expected nothing after close'],
])('%s is refused', (text, message) => {
  expect(() => parse(`mark\n${text}`)).toThrow(`line 2: ${message}`);
});

test('fuzz: any text gives steps or an error that names a line', () => {
  const words = 'wait window idle 2s click id drag type key + menu close mark screenshot \\ “ ”';
  fc.assert(
    fc.property(soup(words.split(' ')), (text) => {
      try {
        for (const { line } of parse(text)) expect(line).toBeGreaterThan(0);
      } catch (error) {
        expect(error).toBeInstanceOf(FormatError);
        expect((error as Error).message).toMatch(/^line \d+: /);
      }
    }),
    fuzzing(500),
  );
});
