/** Tests of the files that the libraries of a stock system read. The samples follow the includes. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damaged, fuzzing } from '../../test/fuzz';
import { encodeLatin1 } from '../abi/memory';
import { WB } from '../abi/workbench';
import { scaleFont } from '../os/libraries/diskfont/scale';
import { builtInIcon } from '../os/libraries/icon/default-icons';
import { parseCatalog } from './catalog';
import { parseDiskFont, parseFontContents } from './disk-font';
import { unlessDamaged } from './format-error';
import { encodeIcon, type Icon, parseIcon } from './icon';
import { parseLocalePrefs } from './locale-prefs';

const long = (value: number) =>
  String.fromCharCode(value >>> 24, (value >> 16) & 255, (value >> 8) & 255, value & 255);
const chunk = (id: string, data: string) =>
  id + long(data.length) + data + '\0'.repeat(data.length % 2);
const form = (type: string, ...chunks: string[]) =>
  encodeLatin1(chunk('FORM', type + chunks.join('')));
const padded = (text: string, length: number) => text.padEnd(length, '\0');

const drawer = builtInIcon(WB.DRAWER) as Icon;
const ICON = encodeIcon({
  ...drawer,
  selectedImage: drawer.image,
  defaultTool: 'C:More',
  toolTypes: ['A=1', 'B'],
  toolWindow: 'CON:',
});
const CATALOG = form(
  'CTLG',
  chunk('FVER', '$VER: app2.catalog 38.12 (1.2.94)\0'),
  chunk('LANG', 'dansk\0'),
  chunk('STRS', `${long(5)}${long(6)}Q\0Slut\0\0${long(-1)}${long(3)}Ja\0\0`),
);
/** struct CountryPrefs has 504 bytes, of which cp_CalendarType is the last. */
const COUNTRY = `${padded(`${padded('', 16)}D\0\0\0${long(49)}\0%d.%m.%Y`, 503)}\x01`;
const PREFS = form(
  'PREF',
  chunk('PRHD', padded('', 6)),
  chunk(
    'LCLE',
    padded('', 16) +
      padded('deutschland', 32) +
      padded(`${padded('deutsch', 30)}english`, 300) +
      `${long(-60)}${long(0)}${COUNTRY}`,
  ),
);
const CONTENTS = encodeLatin1(`\x0f\0\0\x01${padded('tiny/4', 256)}\0\x04\x02\x62`);

/** The test program carries a font file, which begins with the second hunk header in it. */
function fontFile(): Uint8Array {
  const program = readFileSync('core/test/programs/desktop/disk-fonts.hunk');
  const start = program.indexOf(encodeLatin1(long(0x3f3) + long(0) + long(1)), 1);
  return program.subarray(start, program.indexOf(encodeLatin1(long(0x3f2)), start) + 4);
}

test('an icon is read as it was written', () => {
  const icon = parseIcon(ICON);
  expect(icon).toMatchObject({
    defaultTool: 'C:More',
    toolTypes: ['A=1', 'B'],
    toolWindow: 'CON:',
  });
  expect(encodeIcon(icon)).toEqual(ICON);
  expect(() => parseIcon(ICON.subarray(0, 200))).toThrow('ends after 200 bytes, in an image');
  expect(() => parseIcon(CATALOG)).toThrow('it is not an icon');
});

test('a catalog keeps what follows a zero in a string', () => {
  expect(parseCatalog(CATALOG)).toEqual({
    ...{ language: 'dansk', version: 38, revision: 12, codeSet: 0 },
    strings: [
      [5, encodeLatin1('Q\0Slut')],
      [-1, encodeLatin1('Ja\0')],
    ],
  });
});

test('preferences give the languages and the country', () => {
  expect(parseLocalePrefs(PREFS)).toMatchObject({
    languages: ['deutsch', 'english'],
    fields: {
      ...{ loc_LocaleName: 'deutschland.country', loc_GMTOffset: -60, loc_TelephoneCode: 49 },
      ...{ loc_DateTimeFormat: '%d.%m.%Y', loc_CalendarType: 1 },
    },
  });
});

test('a font gives its sizes and its glyphs', () => {
  expect(parseFontContents(CONTENTS)).toEqual([
    { path: 'tiny/4', ta_YSize: 4, ta_Style: 2, ta_Flags: 0x62 },
  ]);
  expect(parseDiskFont(fontFile())).toMatchObject({ locations: [4, 0x40004], spacing: null });
});

test.each([
  ['icon', ICON, (bytes: Uint8Array) => parseIcon(encodeIcon(parseIcon(bytes)))],
  ['catalog', CATALOG, parseCatalog],
  ['locale', PREFS, parseLocalePrefs],
  ['list of sizes', CONTENTS, parseFontContents],
  ['font', fontFile(), (bytes: Uint8Array) => scaleFont(parseDiskFont(bytes), 11)],
])('fuzz: a damaged %s is read, or gives a FormatError', (_, sample, parse) => {
  fc.assert(
    fc.property(damaged(sample), (bytes) => {
      expect(() => unlessDamaged<unknown>(() => parse(bytes))).not.toThrow();
    }),
    fuzzing(500),
  );
});
