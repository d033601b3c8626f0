/** Allocates requesters and takes their tags. A tag stays in effect until it is given again. */
import {
  ASL,
  ASL_REQUEST,
  ASLFO,
  ASLFR,
  ASLSM,
  FileRequester,
  FOF,
  FontRequester,
  FRF,
  FRF2,
  ScreenModeRequester,
} from '../../abi/asl';
import { readString, writeString } from '../../abi/memory';
import type { Struct, StructType } from '../../abi/struct';
import { Table } from '../../machine/checkpoint';
import { newStruct } from '../exec/memory/heap';
import { moduleState } from '../kernel/module-state';
import type { Os } from '../kernel/os';
import { tagItems } from '../libraries/utility/tag-list';

/** Each text that a requester returns has a buffer of this size, behind the struct. */
export const TEXT_BYTES = 512;

export interface Settings {
  readonly type: number;
  /** This has the latest value of each tag, and the tags that a set of flags stands for. */
  readonly tags: Readonly<Record<number, number | undefined>>;
}

export const requesters = moduleState(() => new Table<number, Settings>());

/** These are not tags of asl.library. They record the two flags that have no tag of their own. */
export const OLD_HOOK = { FILTERS: 1, TAKES_MESSAGES: 2 } as const;

interface Kind {
  readonly name: string;
  readonly layout: StructType<Struct>;
  readonly prefix: string;
  /** Each of these tags sets a text, whose buffers are in this order. */
  readonly texts: readonly number[];
  /** Each of these tags sets a field. */
  readonly fields: Readonly<Record<number, string | undefined>>;
  /** Each of these tags has bits, which stand for other tags. */
  readonly flags: Readonly<Record<number, Readonly<Record<number, number>> | undefined>>;
  readonly defaults: object;
}

export const KINDS: Readonly<Record<number, Kind | undefined>> = {
  [ASL_REQUEST.File]: {
    name: 'File',
    layout: FileRequester,
    prefix: 'fr_',
    texts: [ASLFR.InitialFile, ASLFR.InitialDrawer, ASLFR.InitialPattern],
    fields: {},
    flags: {
      [ASLFR.Flags1]: {
        [FRF.DOPATTERNS]: ASLFR.DoPatterns,
        [FRF.DOMULTISELECT]: ASLFR.DoMultiSelect,
        [FRF.PRIVATEIDCMP]: ASL.PrivateIDCMP,
        [FRF.DOSAVEMODE]: ASLFR.DoSaveMode,
        [FRF.INTUIFUNC]: OLD_HOOK.TAKES_MESSAGES,
        [FRF.FILTERFUNC]: OLD_HOOK.FILTERS,
      },
      [ASLFR.Flags2]: {
        [FRF2.DRAWERSONLY]: ASLFR.DrawersOnly,
        [FRF2.FILTERDRAWERS]: ASLFR.FilterDrawers,
        [FRF2.REJECTICONS]: ASLFR.RejectIcons,
      },
    },
    defaults: {},
  },
  [ASL_REQUEST.Font]: {
    name: 'Font',
    layout: FontRequester,
    prefix: 'fo_',
    texts: [ASLFO.InitialName],
    fields: {
      [ASLFO.InitialFrontPen]: 'fo_FrontPen',
      [ASLFO.InitialBackPen]: 'fo_BackPen',
      [ASLFO.InitialDrawMode]: 'fo_DrawMode',
    },
    flags: {
      [ASLFO.Flags]: {
        [FOF.DOFRONTPEN]: ASLFO.DoFrontPen,
        [FOF.DOBACKPEN]: ASLFO.DoBackPen,
        [FOF.DOSTYLE]: ASLFO.DoStyle,
        [FOF.DODRAWMODE]: ASLFO.DoDrawMode,
        [FOF.FIXEDWIDTHONLY]: ASLFO.FixedWidthOnly,
        [FOF.PRIVATEIDCMP]: ASL.PrivateIDCMP,
        [FOF.INTUIFUNC]: OLD_HOOK.TAKES_MESSAGES,
        [FOF.FILTERFUNC]: OLD_HOOK.FILTERS,
      },
    },
    defaults: { fo_FrontPen: 1 },
  },
  [ASL_REQUEST.ScreenMode]: {
    name: 'Screen mode',
    layout: ScreenModeRequester,
    prefix: 'sm_',
    texts: [],
    flags: {},
    fields: {
      [ASLSM.InitialDisplayID]: 'sm_DisplayID',
      [ASLSM.InitialDisplayWidth]: 'sm_DisplayWidth',
      [ASLSM.InitialDisplayHeight]: 'sm_DisplayHeight',
      [ASLSM.InitialDisplayDepth]: 'sm_DisplayDepth',
      [ASLSM.InitialOverscanType]: 'sm_OverscanType',
      [ASLSM.InitialAutoScroll]: 'sm_AutoScroll',
      [ASLSM.InitialInfoOpened]: 'sm_InfoOpened',
      [ASLSM.InitialInfoLeftEdge]: 'sm_InfoLeftEdge',
      [ASLSM.InitialInfoTopEdge]: 'sm_InfoTopEdge',
    },
    defaults: {
      ...{ sm_DisplayWidth: 640, sm_DisplayHeight: 200, sm_DisplayDepth: 2 },
      ...{ sm_OverscanType: 1, sm_AutoScroll: 1, sm_InfoLeftEdge: 30, sm_InfoTopEdge: 20 },
    },
  },
};

/** Each kind has these fields, with its prefix. */
const COMMON_FIELDS: Kind['fields'] = {
  [ASL.InitialLeftEdge]: 'LeftEdge',
  [ASL.InitialTopEdge]: 'TopEdge',
  [ASL.InitialWidth]: 'Width',
  [ASL.InitialHeight]: 'Height',
  [ASL.UserData]: 'UserData',
};
const DEFAULT_BOX = { LeftEdge: 30, TopEdge: 20, Width: 318, Height: 178 };

export type Box = typeof DEFAULT_BOX;

const FONT_FIELDS: Kind['fields'] = {
  [ASLFO.InitialSize]: 'ta_YSize',
  [ASLFO.InitialStyle]: 'ta_Style',
  [ASLFO.InitialFlags]: 'ta_Flags',
};

export function settingsOf(os: Os, { address }: Struct): Settings {
  return requesters(os).get(address) ?? { type: -1, tags: {} };
}

function fieldsOf(requester: Struct, { layout }: Kind): Record<string, number> {
  return requester.as(layout) as unknown as Record<string, number>;
}

export function boxOf(os: Os, requester: Struct): Box {
  const kind = KINDS[settingsOf(os, requester).type];
  const entries = Object.keys(DEFAULT_BOX).map((name) => [
    name,
    kind && fieldsOf(requester, kind)[kind.prefix + name],
  ]);
  return Object.fromEntries(entries) as Box;
}

export function setBox(os: Os, requester: Struct, box: Box): void {
  const kind = KINDS[settingsOf(os, requester).type];
  for (const [name, value] of Object.entries(box))
    if (kind) fieldsOf(requester, kind)[kind.prefix + name] = value;
}

/** Copies a text into the buffer of the tag that sets it, and makes the struct point there. */
export function setText(os: Os, requester: Struct, tag: number, text: string): void {
  const { type } = settingsOf(os, requester);
  const kind = KINDS[type];
  if (!kind) return;
  const buffer = requester.address + kind.layout.size + kind.texts.indexOf(tag) * TEXT_BYTES;
  writeString(os.memory, buffer, text.slice(0, TEXT_BYTES - 1));
  const [file, font] = [requester.as(FileRequester), requester.as(FontRequester)];
  if (type === ASL_REQUEST.Font) font.fo_Attr.ta_Name = font.fo_TAttr.tta_Name = buffer;
  else if (tag === ASLFR.InitialFile) file.fr_File = buffer;
  else if (tag === ASLFR.InitialDrawer) file.fr_Drawer = buffer;
  else file.fr_Pattern = buffer;
}

export function textAt(os: Os, address: number | undefined): string {
  return address ? readString(os.memory, address, TEXT_BYTES - 1) : '';
}

/** The struct has the font twice, with and without tags. */
export function copyTextAttr({ fo_Attr, fo_TAttr }: FontRequester): void {
  const { ta_YSize: tta_YSize, ta_Style: tta_Style, ta_Flags: tta_Flags } = fo_Attr;
  Object.assign(fo_TAttr, { tta_YSize, tta_Style, tta_Flags });
}

export function applyTags(os: Os, requester: Struct, tagList: number): void {
  const { type, tags: earlier } = settingsOf(os, requester);
  const kind = KINDS[type];
  if (!kind) return;
  const tags = { ...earlier };
  for (const { ti_Tag: tag, ti_Data: value } of tagItems(os, tagList)) {
    const common = COMMON_FIELDS[tag];
    const field = common ? kind.prefix + common : kind.fields[tag];
    const fontField = type === ASL_REQUEST.Font ? FONT_FIELDS[tag] : undefined;
    if (field) fieldsOf(requester, kind)[field] = value;
    else if (fontField) Object.assign(requester.as(FontRequester).fo_Attr, { [fontField]: value });
    else if (kind.texts.includes(tag)) setText(os, requester, tag, textAt(os, value));
    else if (tag >= ASL.TitleText) tags[tag] = value;
    for (const [bit, meaning] of Object.entries(kind.flags[tag] ?? {}))
      tags[meaning] = value & Number(bit);
  }
  if (type === ASL_REQUEST.Font) copyTextAttr(requester.as(FontRequester));
  requesters(os).set(requester.address, { type, tags });
}

export function newRequester(os: Os, type: number, tagList: number, allocator: string): number {
  const kind = KINDS[type];
  const requester = kind && newStruct(os, kind.layout, kind.texts.length * TEXT_BYTES, allocator);
  if (!requester) return 0;
  requesters(os).set(requester.address, { type, tags: {} });
  Object.assign(requester, kind.defaults);
  setBox(os, requester, DEFAULT_BOX);
  for (const tag of kind.texts) setText(os, requester, tag, '');
  if (type === ASL_REQUEST.File) setText(os, requester, ASLFR.InitialPattern, '#?');
  if (type === ASL_REQUEST.Font) {
    setText(os, requester, ASLFO.InitialName, 'topaz.font');
    requester.as(FontRequester).fo_Attr.ta_YSize = 8;
  }
  applyTags(os, requester, tagList);
  return requester.address;
}
