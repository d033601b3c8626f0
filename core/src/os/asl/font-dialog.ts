/** The font requester. */
import { ASLFO, FontRequester } from '../../abi/asl';
import { AFF } from '../../abi/diskfont';
import { GTPA } from '../../abi/gadtools';
import { FPF, FSF, TextAttr } from '../../abi/graphics/text';
import type { Screen } from '../../abi/intuition/screens';
import type { Struct } from '../../abi/struct';
import { STRPTR } from '../../abi/types';
import { allocated } from '../dos/dos-error';
import { foldCase, sameName } from '../dos/handlers/storage/storage';
import { freeSystem, newStruct } from '../exec/memory/heap';
import { clamp } from '../intuition/numbers';
import { drawInfoOf } from '../intuition/state';
import { procedure } from '../kernel/calls/procedure';
import type { Os } from '../kernel/os';
import { type ListedFont, listFonts } from '../libraries/diskfont/listing';
import { stringWriter } from '../libraries/handles';
import { dialog, type DialogState } from './dialog/dialog';
import { type Action, COMMON, type Control, type Form, neighbour } from './dialog/form';
import { passesFilter } from './program-hooks';
import { copyTextAttr, setText, type Settings, settingsOf, textAt } from './requesters';

const { FIRST_OWN } = COMMON;
const ID = {
  NAMES: FIRST_OWN,
  SIZES: FIRST_OWN + 1,
  NAME: FIRST_OWN + 2,
  SIZE: FIRST_OWN + 3,
  FRONT_PEN: FIRST_OWN + 4,
  BACK_PEN: FIRST_OWN + 5,
  MODE: FIRST_OWN + 6,
  SAMPLE: FIRST_OWN + 7,
  FIRST_STYLE: FIRST_OWN + 8,
} as const;
const STYLES = [
  { label: 'Bold', bit: FSF.BOLD },
  { label: 'Italic', bit: FSF.ITALIC },
  { label: 'Underline', bit: FSF.UNDERLINED },
];
const SUFFIX = /\.font$/i;
const DEFAULT_HEIGHTS = { least: 5, most: 24 };
const MAX_PENS = 255;
/** The first is the label of the gadget, and the others stand for JAM1, JAM2 and COMPLEMENT. */
const MODE_LABELS = ['Mode', 'Text', 'Text and field', 'Complement'];
const MAX_MODE_LABELS = 32;

interface State extends DialogState {
  readonly requester: FontRequester;
  readonly tags: Settings['tags'];
  readonly fonts: readonly ListedFont[];
  readonly modeLabels: readonly string[];
  readonly screenPens: number;
  /** This is without `.font`. */
  readonly family: string;
  readonly size: number;
  readonly style: number;
  readonly frontPen: number;
  readonly backPen: number;
  readonly drawMode: number;
}

function heightLimits(tags: State['tags']): [least: number, most: number] {
  const { [ASLFO.MinHeight]: least = DEFAULT_HEIGHTS.least } = tags;
  const { [ASLFO.MaxHeight]: most = DEFAULT_HEIGHTS.most } = tags;
  return [Math.max(1, least & 0xffff), most & 0xffff];
}

function isWanted(tags: State['tags'], { ta_YSize, ta_Flags }: ListedFont): boolean {
  const isExcluded = tags[ASLFO.FixedWidthOnly] && ta_Flags & FPF.PROPORTIONAL;
  return !isExcluded && ta_YSize === clamp(ta_YSize, ...heightLimits(tags));
}

const programWants = procedure('AslOffersFont', (requester: Struct, font: ListedFont) => ({
  requester,
  font,
}))
  .let('textAttr', (os, { font }) => allocated(newStruct(os, TextAttr, font.name.length + 1)))
  .finally((os, { textAttr }) => freeSystem(os, textAttr))
  .returns((os, { requester, font: { name, ta_YSize, ta_Style, ta_Flags }, textAttr }) => {
    const ta_Name = stringWriter(os, textAttr.address + TextAttr.size)(name);
    Object.assign(textAttr, { ta_Name, ta_YSize, ta_Style, ta_Flags });
    return passesFilter(os, requester, { tag: ASLFO.FilterFunc }, textAttr.address);
  });

function modeLabelsAt(os: Os, array: number | undefined): string[] {
  const labels: string[] = [];
  while (array && labels.length < MAX_MODE_LABELS) {
    const label = STRPTR.read(os.memory, array + labels.length * STRPTR.size);
    if (!label) break;
    labels.push(textAt(os, label));
  }
  return labels.length > 1 ? labels : MODE_LABELS;
}

const start = procedure('AslListsFonts', (requester: Struct, screen: Screen) => ({
  requester: requester.as(FontRequester),
  screen,
  fonts: [] as readonly ListedFont[],
}))
  .let('tags', (os, { requester }) => settingsOf(os, requester).tags)
  .each(
    'font',
    (os) => listFonts(os, AFF.MEMORY | AFF.DISK),
    (loop) =>
      loop
        .let('isListed', (os, { requester, tags, font }) =>
          isWanted(tags, font) ? programWants(os, requester, font) : false,
        )
        .set('fonts', (_, { fonts, font, isListed }) => (isListed ? [...fonts, font] : fonts)),
  )
  .returns((os, { requester, screen, tags, fonts }): State => {
    const { fo_Attr, fo_FrontPen: frontPen, fo_BackPen: backPen, fo_DrawMode } = requester;
    return {
      ...{ requester, tags, fonts, frontPen, backPen, drawMode: fo_DrawMode },
      modeLabels: modeLabelsAt(os, tags[ASLFO.ModeList]),
      screenPens: 2 ** drawInfoOf(screen).dri_Depth,
      family: textAt(os, fo_Attr.ta_Name).replace(SUFFIX, ''),
      size: clamp(fo_Attr.ta_YSize, ...heightLimits(tags)),
      style: fo_Attr.ta_Style & ~FSF.TAGGED,
    };
  });

function familiesIn({ fonts }: State): string[] {
  const byKey = new Map(fonts.map(({ name }) => [foldCase(name), name.replace(SUFFIX, '')]));
  return [...byKey].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, family]) => family);
}

function membersOf({ fonts, family }: State): ListedFont[] {
  return fonts.filter(({ name }) => sameName(name, `${family}.font`));
}

function sizesIn(state: State): number[] {
  return [...new Set(membersOf(state).map(({ ta_YSize }) => ta_YSize))].sort((a, b) => a - b);
}

function familyIndex(state: State): number {
  return familiesIn(state).findIndex((each) => sameName(each, state.family));
}

function palettesOf({ tags, screenPens, frontPen, backPen }: State): Control[] {
  const palette = (
    id: number,
    label: string,
    value: number,
    most: number,
    table: number,
  ): Control[] => {
    const count = Math.min(screenPens, (tags[most] ?? MAX_PENS) & 0xffff);
    const own = { [GTPA.NumColors]: count, [GTPA.ColorTable]: tags[table] ?? 0 };
    return [{ id, kind: 'PALETTE', label, value, tags: own }];
  };
  return [
    ...(tags[ASLFO.DoFrontPen]
      ? palette(ID.FRONT_PEN, 'Text', frontPen, ASLFO.MaxFrontPen, ASLFO.FrontPens)
      : []),
    ...(tags[ASLFO.DoBackPen]
      ? palette(ID.BACK_PEN, 'Field', backPen, ASLFO.MaxBackPen, ASLFO.BackPens)
      : []),
  ];
}

function formOf(state: State): Form {
  const { tags, family, size, style, frontPen, backPen, drawMode } = state;
  const [modeLabel, ...modes] = state.modeLabels;
  const itemsOf = (names: readonly (string | number)[]): Control['items'] =>
    names.map((name) => ({ name: String(name) }));
  const sizes = sizesIn(state);
  const sample = { name: `${family}.font`, ta_YSize: size, ta_Style: style, ta_Flags: 0 };
  const rows: Control[][] = [
    [
      { id: ID.NAME, kind: 'STRING', label: 'Font', value: family, weight: 3 },
      { id: ID.SIZE, kind: 'INTEGER', label: 'Size', value: size },
    ],
    (tags[ASLFO.DoStyle] ? STYLES : []).map(({ label, bit }, index) => {
      return { id: ID.FIRST_STYLE + index, kind: 'CHECKBOX', label, value: style & bit };
    }),
    palettesOf(state),
    tags[ASLFO.DoDrawMode]
      ? [{ id: ID.MODE, kind: 'CYCLE', label: modeLabel, items: itemsOf(modes), value: drawMode }]
      : [],
    [{ id: ID.SAMPLE, kind: 'TEXT', sample: { ...sample, frontPen, backPen, drawMode } }],
  ];
  const names = itemsOf(familiesIn(state));
  return {
    lists: [
      { id: ID.NAMES, kind: 'LISTVIEW', items: names, value: familyIndex(state), weight: 3 },
      { id: ID.SIZES, kind: 'LISTVIEW', items: itemsOf(sizes), value: sizes.indexOf(size) },
    ],
    rows: rows.filter(({ length }) => length > 0),
    ...{ buttons: [], commands: [], focus: ID.NAME },
  };
}

/** The size becomes the nearest one that the family has. */
function withFamily(state: State, family = state.family): State {
  const distance = (size: number): number => Math.abs(size - state.size);
  const sizes = sizesIn({ ...state, family }).sort((a, b) => distance(a) - distance(b));
  return { ...state, family, size: sizes[0] ?? state.size };
}

function react(_: Os, state: State, action: Action): State {
  const { id, code, isQuick } = action;
  const families = familiesIn(state);
  switch (id) {
    case COMMON.PREVIOUS:
    case COMMON.NEXT:
      return withFamily(state, families[neighbour(action, familyIndex(state), families.length)]);
    case ID.NAMES:
      return {
        ...withFamily(state, families[code]),
        isAccepted: isQuick && code === familyIndex(state),
      };
    case ID.SIZES: {
      const size = sizesIn(state)[code] ?? state.size;
      return { ...state, size, isAccepted: isQuick && size === state.size };
    }
    case ID.FRONT_PEN:
      return { ...state, frontPen: code };
    case ID.BACK_PEN:
      return { ...state, backPen: code };
    case ID.MODE:
      return { ...state, drawMode: code };
    case COMMON.OK:
    case ID.NAME:
    case ID.SIZE:
      return { ...state, isAccepted: true };
    default:
      return { ...state, style: state.style ^ (STYLES[id - ID.FIRST_STYLE]?.bit ?? 0) };
  }
}

/** A size that the family does not have gets no flags, so that OpenDiskFont scales a font to it. */
function accept(os: Os, state: State): string {
  const { requester, family, size, style, frontPen, backPen, drawMode } = state;
  const listed = membersOf(state).find(({ ta_YSize }) => ta_YSize === size);
  const name = listed?.name ?? `${family}.font`;
  setText(os, requester, ASLFO.InitialName, name);
  const traits = { ta_YSize: size, ta_Style: style, ta_Flags: listed?.ta_Flags ?? 0 };
  Object.assign(requester.fo_Attr, traits);
  Object.assign(requester, { fo_FrontPen: frontPen, fo_BackPen: backPen, fo_DrawMode: drawMode });
  copyTextAttr(requester);
  return `${name} ${size}`;
}

export const askForFont = dialog<State>('FontRequester', {
  defaultTitle: 'Select a Font',
  start,
  formOf,
  withFields: (state, { [ID.NAME]: name = '', [ID.SIZE]: size }) => ({
    ...state,
    family: name.replace(SUFFIX, ''),
    size: clamp(Number(size) || 0, ...heightLimits(state.tags)),
  }),
  react,
  accept,
});
