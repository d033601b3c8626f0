/** Tests of the texts that consoles and Commodities read. The samples follow the autodocs. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzing, soup } from '../../test/fuzz';
import { type AnsiToken, scanAnsi } from './ansi';
import { parseConsoleName } from './console-name';
import { parseInputDescription } from './input-description';

test('a console name gives its box, its title and its options', () => {
  expect(parseConsoleName('raw:0//640/100/In\\/out/close/SCREEN My Screen')).toMatchObject({
    ...{ isRaw: true, left: 0, top: null, width: 640, height: 100, title: 'In/out' },
    ...{ options: expect.arrayContaining(['CLOSE']) as unknown, screen: 'My Screen', window: 0 },
  });
  expect(parseConsoleName('CONSOLE:')).toBeNull();
});

test('fuzz: text gives the same tokens wherever it is split', () => {
  const characters = (tokens: AnsiToken[]) =>
    tokens.flatMap<unknown>((token) => (token.kind === 'text' ? token.text.split('') : token));
  const pieces = fc.constantFrom('\x9b', '\x1b', '[', '12', ';', ' ', '>', 'm', 'H', '\n', 'é');
  const property = fc.property(fc.array(pieces, { maxLength: 40 }), fc.nat(40), (parts, cut) => {
    const text = parts.join('');
    const first = scanAnsi(text.slice(0, cut));
    const second = scanAnsi(first.rest + text.slice(cut));
    const whole = scanAnsi(text);
    expect(characters([...first.tokens, ...second.tokens])).toEqual(characters(whole.tokens));
    expect(second.rest).toBe(whole.rest);
  });
  fc.assert(property, fuzzing(500));
});

test('fuzz: any console name or input description is read, or is refused', () => {
  const words = ['/', '\\/', 'SCREEN', 'WINDOW', '$', '-', 'rawkey', 'ctrl', 'upstroke', 'f1'];
  const property = fc.property(soup([...words, 'constructor', '__proto__']), (text) => {
    expect(parseConsoleName(`CON:${text}`)?.window).toBeGreaterThanOrEqual(0);
    const { qualifier = 0, eventClass = 0 } = parseInputDescription(text) ?? {};
    expect([qualifier, eventClass].every(Number.isInteger)).toBe(true);
  });
  fc.assert(property, fuzzing(500));
});
