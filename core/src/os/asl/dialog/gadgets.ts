/** Makes GadTools gadgets for the controls of a form, and keeps them in step with it. */
import { MinList } from '../../../abi/exec/lists';
import {
  GTCB,
  GTCY,
  GTIN,
  GTLV,
  GTPA,
  GTST,
  GTTX,
  KIND,
  type KindName,
  PLACETEXT,
} from '../../../abi/gadtools';
import { type Gadget, StringInfo } from '../../../abi/intuition/gadgets';
import { LAYOUTA } from '../../../abi/intuition/gadgetclass';
import { readString } from '../../../abi/memory';
import { STRPTR } from '../../../abi/types';
import { allocated } from '../../dos/dos-error';
import { allocateSystem, freeSystem, newString } from '../../exec/memory/heap';
import { setGadgetAttributes } from '../../gadtools/gadgets/changes';
import { createContext, createGadget, FreeGadgets } from '../../gadtools/gadgets/lists';
import { GT_RefreshWindow } from '../../gadtools/refresh';
import { AddGList, RemoveGList } from '../../intuition/gadgets/lists';
import { RefreshGList, TO_THE_END } from '../../intuition/gadgets/refresh';
import type { Box } from '../../intuition/render/box';
import { paint } from '../../intuition/render/canvas';
import { pensOf } from '../../intuition/render/pens';
import { drawFrame } from '../../intuition/windows/frame';
import { innerBox } from '../../intuition/windows/geometry';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { stringBytes, stringWriter } from '../../libraries/handles';
import { TEXT_BYTES } from '../requesters';
import { type Control, controlsIn, type Fields, type Form, type Item } from './form';
import { ListLine } from './gadget-hooks';
import { layOut } from './layout';
import { drawSample } from './sample';
import type { Frame } from './window';

/** A control as it is on the screen. */
interface Shown {
  readonly control: Control;
  readonly gadget: Gadget;
  readonly box: Box;
  /** The gadget points into this block, which holds the control's text or items. */
  readonly block: number;
}

export interface Panel {
  readonly context: Gadget | null;
  readonly shown: readonly Shown[];
}

export const EMPTY_PANEL: Panel = { context: null, shown: [] };

type Tags = Map<number, number>;

/** The tag that sets the value of each kind of gadget. */
const VALUE_TAGS: Partial<Record<KindName, number>> = {
  CHECKBOX: GTCB.Checked,
  CYCLE: GTCY.Active,
  INTEGER: GTIN.Number,
  LISTVIEW: GTLV.Selected,
  PALETTE: GTPA.Color,
  STRING: GTST.String,
  TEXT: GTTX.Text,
};

/** Returns an Exec list, whose lines and texts follow its header. */
function newList(os: Os, items: readonly Item[]): number {
  const texts = items.flatMap(({ name, detail = '' }) => [name, detail]);
  const nodeBytes = MinList.size + items.length * ListLine.size;
  const list = new MinList(os.memory, allocateSystem(os, nodeBytes + stringBytes(texts)));
  if (!list.address) return 0;
  const place = stringWriter(os, list.address + nodeBytes);
  list.initialise();
  for (const [index, { name, detail = '', ...flags }] of items.entries()) {
    const line = new ListLine(os.memory, list.address + MinList.size + index * ListLine.size);
    line.node.ln_Name = place(name);
    Object.assign(line, flags, { detail: place(detail) });
    list.addTail(line);
  }
  return list.address;
}

/** Returns an array of strings that ends with null. */
function newLabels(os: Os, items: readonly Item[]): number {
  const names = items.map(({ name }) => name);
  const arrayBytes = (names.length + 1) * STRPTR.size;
  const array = allocateSystem(os, arrayBytes + stringBytes(names));
  const place = stringWriter(os, array + arrayBytes);
  for (const [index, name] of array ? names.entries() : [])
    STRPTR.write(os.memory, array + index * STRPTR.size, place(name));
  return array;
}

/** Without memory this returns zero, and the gadget is then shown empty. */
function newBlock(os: Os, { kind, value, items }: Control): number {
  if (items) return (kind === 'LISTVIEW' ? newList : newLabels)(os, items);
  return typeof value === 'string' ? newString(os, value) : 0;
}

function valueTags({ kind, value = 0, items }: Control, block: number): Tags {
  const tags: Tags = new Map();
  const [valueTag, data] = [VALUE_TAGS[kind], typeof value === 'string' ? block : value];
  if (valueTag) tags.set(valueTag, data);
  if (items) tags.set(kind === 'LISTVIEW' ? GTLV.Labels : GTCY.Labels, block);
  if (kind === 'LISTVIEW' && data >= 0) tags.set(GTLV.MakeVisible, data);
  return tags;
}

function creationTags({ hooks }: Frame, control: Control, block: number): Tags {
  const ofKind: Partial<Record<KindName, Control['tags']>> = {
    STRING: { [GTST.MaxChars]: TEXT_BYTES - 1, [GTST.EditHook]: hooks.editField.address },
    INTEGER: { [GTIN.EditHook]: hooks.editField.address },
    LISTVIEW: {
      [GTLV.ShowSelected]: 0,
      [GTLV.CallBack]: hooks.drawLine.address,
      [LAYOUTA.Spacing]: 1,
    },
    PALETTE: { [GTPA.IndicatorWidth]: 1 },
    TEXT: { [GTTX.Border]: 1 },
  };
  const own = Object.entries({ ...ofKind[control.kind], ...control.tags });
  return new Map([
    ...own.map(([tag, data]) => [Number(tag), data] as const),
    ...valueTags(control, block),
  ]);
}

function freePanel(os: Os, { context, shown }: Panel): void {
  FreeGadgets(os, context);
  for (const { block } of shown) freeSystem(os, block);
}

/** Throws a DosError if there is not enough memory. */
function newPanel(os: Os, frame: Frame, form: Form): Panel {
  const boxes = layOut(frame.font, form, innerBox(frame.window));
  const context = allocated(createContext(os));
  const shown: Shown[] = [];
  for (const control of controlsIn(form)) {
    const [box, block] = [boxes[control.id] as Box, newBlock(os, control)];
    const description = {
      ...{ ng_LeftEdge: box.Left, ng_TopEdge: box.Top, ng_Width: box.Width, ng_Height: box.Height },
      ...{ ng_GadgetText: control.label ?? 0, ng_GadgetID: control.id },
      ng_Flags: control.kind === 'BUTTON' ? PLACETEXT.IN : PLACETEXT.LEFT,
      ...{ ng_TextAttr: frame.textAttr, ng_VisualInfo: frame.visualInfo.address },
    };
    const [previous, tags] = [shown.at(-1)?.gadget ?? context, creationTags(frame, control, block)];
    const gadget = createGadget(os, KIND[control.kind], previous, description, tags);
    if (!gadget) {
      freeSystem(os, block);
      freePanel(os, { context, shown });
    }
    shown.push({ control, gadget: allocated(gadget), box, block });
  }
  return { context, shown };
}

export const removePanel = procedure('AslRemovesGadgets', (frame: Frame, panel: Panel) => ({
  frame,
  panel,
}))
  .do((os, { frame, panel: { context } }) => RemoveGList(os, frame.window, context, TO_THE_END))
  .returns((os, { panel }) => {
    freePanel(os, panel);
    return EMPTY_PANEL;
  });

/** Fills the window, at the size that it now has, with a form. */
export const addPanel = procedure('AslAddsGadgets', (frame: Frame, form: Form) => ({
  frame,
  form,
  window: frame.window,
}))
  .let('panel', (os, { frame, form }) => newPanel(os, frame, form))
  .do((os, { frame, window }) => {
    const { BACKGROUNDPEN } = pensOf(frame.visualInfo.DrawInfo);
    paint(os, window.RPort, (canvas) => canvas.fill(BACKGROUNDPEN, innerBox(window)));
    return drawFrame(os, window);
  })
  .do((os, { window, panel }) => AddGList(os, window, panel.context, TO_THE_END, TO_THE_END, null))
  .do((os, { window, panel }) => RefreshGList(os, panel.context, window, null, TO_THE_END))
  .do((os, { window }) => GT_RefreshWindow(os, window))
  .each(
    'shown',
    (_, { panel }) => panel.shown,
    (loop) =>
      loop.do(
        (os, { window, shown: { control, box } }) =>
          control.sample && drawSample(os, window, box, control.sample),
      ),
  )
  .returns((_, { panel }) => panel);

export function fieldsOf(os: Os, { shown }: Panel): Fields {
  const fields = shown.filter(({ control }) => ['STRING', 'INTEGER'].includes(control.kind));
  return Object.fromEntries(
    fields.map(({ control, gadget }) => [
      control.id,
      readString(os.memory, new StringInfo(os.memory, gadget.SpecialInfo).Buffer),
    ]),
  );
}

export function gadgetWithId({ shown }: Panel, id: number | null): Gadget | undefined {
  return shown.find(({ control }) => control.id === id)?.gadget;
}

function isAlike(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** A list with other names in it is shown from its top. */
function changeTags(old: Control, control: Control, block: number): Tags {
  const tags = valueTags(control, block);
  const [before, now] = [old, control].map(({ items }) => items?.map(({ name }) => name));
  return control.kind === 'LISTVIEW' && !isAlike(before, now) ? tags.set(GTLV.Top, 0) : tags;
}

const change = procedure('AslChangesGadget', (frame: Frame, old: Shown, control: Control) => ({
  window: frame.window,
  old,
  control,
}))
  .let('block', (os, { control }) => newBlock(os, control))
  .do((os, { window, old, control, block }) =>
    control.sample
      ? drawSample(os, window, old.box, control.sample)
      : setGadgetAttributes(os, old.gadget, window, changeTags(old.control, control, block)),
  )
  .returns((os, { old, control, block }): Shown => {
    freeSystem(os, old.block);
    return { ...old, control, block };
  });

/** A field that still has the text of `fields` is left alone, since the user may be typing in it. */
export const updatePanel = procedure(
  'AslUpdatesGadgets',
  (frame: Frame, panel: Panel, form: Form, fields: Fields) => ({
    ...{ frame, panel, fields },
    controls: controlsIn(form),
    shown: [] as readonly Shown[],
  }),
)
  .each(
    'old',
    (_, { panel }) => panel.shown,
    (loop) =>
      loop
        .let('next', (os, { frame, old, controls, fields, shown }) => {
          const control = controls[shown.length] ?? old.control;
          const typed = fields[control.id];
          const isCurrent =
            typed === undefined ? isAlike(control, old.control) : typed === String(control.value);
          // A click has moved the selection of a list, whether or not the form agrees.
          return isCurrent && control.kind !== 'LISTVIEW' ? old : change(os, frame, old, control);
        })
        .set('shown', (_, { shown, next }) => [...shown, next]),
  )
  .returns((_, { panel, shown }): Panel => ({ ...panel, shown }));
