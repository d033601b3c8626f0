/** Says what each key of the US keyboard types, as plain data. */
import { KC_VANILLA, KCF } from '../../../abi/keymap';

/** A character is typed as it is. An accent is a dead key, and variants are what accents give. */
export type DeadEntry = string | { readonly accent: number } | { readonly variants: string };

/** The entries are in the order of the qualifiers' bits: alone, Shift, Alt, both, and so on. */
export type Key = { readonly qualifiers: number; readonly isCapsable?: boolean } & (
  | { readonly kind: 'plain'; readonly characters: string }
  | { readonly kind: 'string'; readonly strings: readonly string[] }
  | { readonly kind: 'dead'; readonly entries: readonly DeadEntry[] }
);

const CSI = '\x9b';

/** Each run of keys starts at a raw code. A key has its characters alone, with Shift and with Alt. */
const RUNS: readonly (readonly [code: number, keys: string])[] = [
  [0x00, '`~`~ 1!¹! 2@²@ 3#³# 4$¢$ 5%¼% 6^½^ 7&¾& 8*·* 9(«( 0)») -_-_ =+=+ \\|\\|'],
  [0x0f, '0 qQåÅ wW°° eE©© rR®® tTþÞ yY¤¥ uUµµ iI¡¦ oOøØ pP¶¶ [{[{ ]}]}'],
  [0x1d, '1 2 3 aAæÆ sSß§ dDðÐ fF´´ gG`` hH^^ jJ~~ kK¨¨ lL££ ;:;: \'"\'"'],
  [0x2d, '4 5 6'],
  [0x31, 'zZ±¬ xX×÷ cCçÇ vVªª bBºº nN\xad¯ mM¸¿ ,<,< .>.> /?/?'],
  [0x3c, '. 7 8 9'],
  [0x41, '\b'],
  [0x43, '\r'],
  [0x46, '\x7f'],
  [0x4a, '-'],
  [0x5a, '( ) / * +'],
];

/** With Alt, these are the dead keys for acute, grave, circumflex, tilde and diaeresis. */
const ACCENT_KEYS = 'fghjk';
/** Each character is followed by what it becomes after each of those accents. */
const VARIANTS: readonly string[] = [
  ...['aáàâãä', 'AÁÀÂÃÄ', 'eéèêeë', 'EÉÈÊEË', 'iíìîiï', 'IÍÌÎIÏ', 'oóòôõö', 'OÓÒÔÕÖ'],
  ...['uúùûuü', 'UÚÙÛUÜ', 'yýyyyÿ', 'YÝYYYY', 'nnnnñn', 'NNNNÑN', ' ´`^~¨'],
];

function withVariants(character: string): DeadEntry {
  const variants = VARIANTS.find((each) => each.startsWith(character));
  return variants ? { variants } : character;
}

/** A dead key's table has to spell out what Ctrl does, which other letters leave to KC_VANILLA. */
function deadLetter(characters: string): Key {
  const accent = ACCENT_KEYS.indexOf(characters.charAt(0)) + 1;
  const control = characters.charCodeAt(0) & 0x1f;
  const entries = [
    ...Array.from(characters.slice(0, 2), withVariants),
    ...Array.from(characters.slice(2), (each) => (accent ? { accent } : each)),
    ...[control, control, control | 0x80, control | 0x80].map((each) => String.fromCharCode(each)),
  ];
  return { kind: 'dead', qualifiers: KC_VANILLA, isCapsable: true, entries };
}

function typewriterKey(characters: string): Key {
  if (characters.length === 1) return { kind: 'plain', qualifiers: 0, characters };
  const first = characters.charAt(0);
  if (ACCENT_KEYS.includes(first) || withVariants(first) !== first) return deadLetter(characters);
  return { kind: 'plain', qualifiers: KC_VANILLA, isCapsable: /[a-z]/.test(first), characters };
}

function shifted(alone: string, withShift: string): Key {
  return { kind: 'string', qualifiers: KCF.SHIFT, strings: [alone, withShift] };
}

/** Returns the keys by their raw codes. A code that is missing types nothing. */
export function usLayout(): ReadonlyMap<number, Key> {
  const keys = new Map<number, Key>([
    [0x40, { kind: 'dead', qualifiers: KCF.ALT, entries: [withVariants(' '), '\xa0'] }],
    [0x42, shifted('\t', `${CSI}Z`)],
    [0x44, { kind: 'plain', qualifiers: KCF.CONTROL, characters: '\r\n' }],
    [0x45, { kind: 'plain', qualifiers: KCF.ALT, characters: `\x1b${CSI}` }],
    [0x4c, shifted(`${CSI}A`, `${CSI}T`)],
    [0x4d, shifted(`${CSI}B`, `${CSI}S`)],
    [0x4e, shifted(`${CSI}C`, `${CSI} @`)],
    [0x4f, shifted(`${CSI}D`, `${CSI} A`)],
    [0x5f, { kind: 'string', qualifiers: 0, strings: [`${CSI}?~`] }],
  ]);
  for (let key = 0; key < 10; key++)
    keys.set(0x50 + key, shifted(`${CSI}${key}~`, `${CSI}1${key}~`));
  for (const [first, run] of RUNS)
    run.split(' ').forEach((each, index) => keys.set(first + index, typewriterKey(each)));
  return keys;
}
