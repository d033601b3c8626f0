/** strgclass is a string gadget with buffers of its own. */
import type { IClass } from '../../../abi/intuition/classes';
import { OM, OpSet } from '../../../abi/intuition/classusr';
import {
  GA,
  GM,
  GMR,
  GpInput,
  SG_DEFAULTMAXCHARS,
  STRINGA,
} from '../../../abi/intuition/gadgetclass';
import { GACT, Gadget, GFLG, StringInfo } from '../../../abi/intuition/gadgets';
import { SGM, StringExtend } from '../../../abi/intuition/sghooks';
import { readString, writeString } from '../../../abi/memory';
import { embedded, struct } from '../../../abi/struct';
import { APTR } from '../../../abi/types';
import { allocateSystem, freeSystem } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';
import { readTags, tagItems } from '../../libraries/utility/tag-list';
import { thenGive } from '../gadgets/kind';
import { redrawString, STRING_METHODS } from '../gadgets/string';
import { measureText } from '../gadgets/string-view';
import { withBits } from '../numbers';
import { type FieldTags, getField, setFields } from './attributes';
import { gadgetclass, notifyOf } from './gadgetclass';
import { coerceMethod, doSuperMethodA } from './methods';
import { afterSuper, getter, instanceData, romClass } from './rom-class';
import { afterInput, asMethods } from './wrapping';

class StringData extends struct('StringData', {
  Info: embedded(StringInfo),
  Extension: embedded(StringExtend),
  /** This block holds the text, the text to undo to, and the work buffer. */
  Buffers: APTR,
}) {}

const BUFFER_COUNT = 3;
const JUSTIFICATION = GACT.STRINGCENTER | GACT.STRINGRIGHT;

const FIELDS: FieldTags<StringInfo> = {
  [STRINGA.BufferPos]: 'BufferPos',
  [STRINGA.DispPos]: 'DispPos',
  [STRINGA.AltKeyMap]: 'AltKeyMap',
};

const MODES: Readonly<Partial<Record<number, number>>> = {
  [STRINGA.ReplaceMode]: SGM.REPLACE,
  [STRINGA.FixedFieldMode]: SGM.FIXEDFIELD,
  [STRINGA.NoFilterMode]: SGM.NOFILTER,
  [STRINGA.ExitHelp]: SGM.EXITHELP,
};

function setText(gadget: Gadget, string: StringInfo, text: string, isNumber: boolean): void {
  writeString(gadget.memory, string.Buffer, text.slice(0, string.MaxChars - 1));
  gadget.Activation = withBits(gadget.Activation, GACT.LONGINT, isNumber);
  string.DispPos = 0;
  string.BufferPos = gadget.Flags & GFLG.SELECTED ? string.BufferPos : 0;
}

function setOne(gadget: Gadget, { Info, Extension }: StringData, tag: number, data: number): void {
  const { memory } = gadget;
  const at = (field: keyof typeof StringExtend.offsets): number =>
    Extension.address + StringExtend.offsets[field];
  const mode = MODES[tag];
  if (mode) Extension.InitialModes = withBits(Extension.InitialModes, mode, data);
  else if (tag === STRINGA.EditModes) Extension.InitialModes = data;
  else if (tag === STRINGA.Font) memory.write32(at('Font'), data);
  else if (tag === STRINGA.EditHook) memory.write32(at('EditHook'), data);
  else if (tag === STRINGA.Pens) memory.write16(at('TextPen'), packedPens(data));
  else if (tag === STRINGA.ActivePens) memory.write16(at('ActiveTextPen'), packedPens(data));
  else if (tag === STRINGA.AltKeyMap)
    gadget.Activation = withBits(gadget.Activation, GACT.ALTKEYMAP, data);
  else if (tag === STRINGA.Justification)
    gadget.Activation = (gadget.Activation & ~JUSTIFICATION) | (data & JUSTIFICATION);
  else if (tag === STRINGA.TextVal)
    setText(gadget, Info, data ? readString(memory, data, Info.MaxChars - 1) : '', false);
  else if (tag === STRINGA.LongVal) setText(gadget, Info, String((Info.LongInt = data | 0)), true);
}

/** The attribute has the pen for the text in its low byte, and the one behind it in the next. */
function packedPens(data: number): number {
  return ((data & 0xff) << 8) | ((data >> 8) & 0xff);
}

/** Says whether any attribute was one of this class. */
function setAll(os: Os, gadget: Gadget, data: StringData, tags: number): boolean {
  const own = [...tagItems(os, tags)].filter(
    ({ ti_Tag }) => ti_Tag >= STRINGA.MaxChars && ti_Tag <= STRINGA.ExitHelp,
  );
  for (const { ti_Tag, ti_Data } of own) setOne(gadget, data, ti_Tag, ti_Data);
  setFields(os, data.Info, FIELDS, tags);
  measureText(data.Info);
  return own.length > 0;
}

function dataOf(cl: IClass, object: number): StringData {
  return instanceData(StringData, cl, object);
}

const initialise = afterSuper('NewString', (os, cl, object, message) => {
  const [gadget, data] = [new Gadget(os.memory, object), dataOf(cl, object)];
  const tags = message.as(OpSet).ops_AttrList;
  const given = readTags(os, tags);
  const { Info, Extension } = data;
  Info.MaxChars = given.get(STRINGA.MaxChars) ?? SG_DEFAULTMAXCHARS;
  const size = (Info.MaxChars = Math.max(1, Info.MaxChars));
  data.Buffers = allocateSystem(os, BUFFER_COUNT * size);
  if (!data.Buffers) return thenGive(os, coerceMethod(os, cl, object, [OM.DISPOSE]), 0);
  Info.Buffer = given.get(STRINGA.Buffer) || data.Buffers;
  Info.UndoBuffer = given.get(STRINGA.UndoBuffer) || data.Buffers + size;
  Info.Extension = Extension.address;
  Extension.WorkBuffer = given.get(STRINGA.WorkBuffer) || data.Buffers + 2 * size;
  Extension.TextPen = Extension.ActiveTextPen = 1;
  gadget.SpecialInfo = Info.address;
  gadget.Flags |= GFLG.STRINGEXTEND;
  setAll(os, gadget, data, tags);
  return object;
});

const set = afterSuper('SetString', (os, cl, object, message, result) => {
  const gadget = new Gadget(os.memory, object);
  const { ops_AttrList: tags, ops_GInfo: info } = message.as(OpSet);
  const isChanged = setAll(os, gadget, dataOf(cl, object), tags) || result !== 0;
  return isChanged && info ? redrawString(os, gadget, info, null) : Number(isChanged);
});

const handleInput = afterInput('StringInput', STRING_METHODS, (os, cl, gadget, message, result) => {
  if (result === GMR.MEACTIVE) return result;
  const { LongInt, Buffer } = dataOf(cl, gadget.address).Info;
  const changes = new Map<number, number>([
    gadget.Activation & GACT.LONGINT ? [STRINGA.LongVal, LongInt] : [STRINGA.TextVal, Buffer],
    [GA.ID, gadget.GadgetID],
  ]);
  return thenGive(os, notifyOf(os, gadget, message.as(GpInput).gpi_GInfo, changes, false), result);
});

export const strgclass = romClass({
  name: 'strgclass',
  superclass: gadgetclass,
  data: StringData,
  methods: {
    ...asMethods(STRING_METHODS),
    [OM.NEW]: initialise,
    [OM.DISPOSE]: (os, cl, object, message) => {
      freeSystem(os, dataOf(cl, object).Buffers);
      return doSuperMethodA(os, cl, object, message);
    },
    [OM.SET]: set,
    [OM.UPDATE]: set,
    [OM.GET]: getter((_, cl, object, tag) => {
      const { Info } = dataOf(cl, object);
      if (tag === STRINGA.TextVal) return Info.Buffer;
      return tag === STRINGA.LongVal ? Info.LongInt : getField(Info, FIELDS, tag);
    }),
    [GM.HANDLEINPUT]: handleInput,
  },
});
