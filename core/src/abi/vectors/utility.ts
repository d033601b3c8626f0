/** utility.library V40. */
import { Message } from '../exec/tasks';
import { hasEntry, hasUsers, inNoNameSpace } from '../rules/utility';
import { pointer, ref } from '../struct';
import { APTR, BOOL, enumOf, LONG, MASK, STRING_OR_NULL, STRPTR, UBYTE, ULONG } from '../types';
import { ANO, ClockData, HOOK, MAP, NamedObject, TAGFILTER, TagItem } from '../utility';
import { PRESERVES_A0_A1 } from './facts';
import { IF_ZERO } from './failure';
import { a0, a1, a2, d0, d1, fn, pairType, required, tagsOf, unchecked, VOID } from './vector';

export interface Division {
  readonly quotient: number;
  readonly remainder: number;
}

const DIVISION = pairType<Division>('LONG:LONG', ({ quotient, remainder }) => ({
  d0: quotient,
  d1: remainder,
}));

/** Unlike a double, a 64-bit product has its low half in D0. */
const PRODUCT = pairType<bigint>('QUAD', (product) => ({
  d0: Number(BigInt.asUintN(32, product)),
  d1: Number(product >> 32n),
}));

const TAG_ITEM = pointer(() => TagItem);
const CLOCK_DATA = ref(() => ClockData);
const OBJECT = ref(() => NamedObject);
const OBJECT_OR_NULL = pointer(() => NamedObject);
const MESSAGE_OR_NULL = pointer(() => Message);

const tagValue = d0('tagValue', MASK);
const tagList = a0('tagList', tagsOf());
const nameSpace = a0('nameSpace', OBJECT_OR_NULL);
const strings = [a0('string1', required(STRPTR)), a1('string2', required(STRPTR))] as const;
const packing = [
  a0('pack', required(APTR)),
  a1('packTable', required(APTR)),
  a2('tagList', tagsOf()),
] as const;

export const UTILITY_VECTORS = {
  FindTagItem: fn(-30, TAG_ITEM, tagValue, tagList),
  GetTagData: fn(-36, MASK, tagValue, d1('defaultVal', unchecked(MASK)), tagList),
  PackBoolTags: fn(-42, MASK, d0('initialFlags', MASK), tagList, a1('boolMap', APTR)),
  NextTagItem: fn(-48, TAG_ITEM, a0('tagListPtr', required(APTR))),
  FilterTagChanges: fn(-54, VOID, a0('changeList', APTR), a1('original', APTR), d0('apply', BOOL)),
  MapTags: fn(-60, VOID, tagList, a1('mapList', APTR), d0('mapType', enumOf(ULONG, MAP))),
  AllocateTagItems: fn(-66, APTR, d0('numTags', ULONG)).with({ fails: IF_ZERO, context: 'task' }),
  CloneTagItems: fn(-72, APTR, tagList).with({ fails: IF_ZERO, context: 'task' }),
  FreeTagItems: fn(-78, VOID, tagList).with({ context: 'task' }),
  RefreshTagItemClones: fn(-84, VOID, a0('clone', APTR), a1('original', APTR)),
  TagInArray: fn(-90, BOOL, tagValue, a0('tagArray', required(APTR))),
  FilterTagItems: fn(-96, ULONG, tagList, a1('array', APTR), d0('logic', enumOf(ULONG, TAGFILTER))),
  CallHookPkt: fn(
    -102,
    ULONG,
    a0('hook', HOOK),
    a2('object', unchecked(APTR)),
    a1('paramPacket', unchecked(APTR)),
  ).with({ ignoresBase: true, rules: [hasEntry] }),
  Amiga2Date: fn(-120, VOID, d0('seconds', ULONG), a0('result', CLOCK_DATA)),
  Date2Amiga: fn(-126, ULONG, a0('date', CLOCK_DATA)),
  CheckDate: fn(-132, ULONG, a0('date', CLOCK_DATA)),
  SMult32: fn(-138, LONG, d0('arg1', LONG), d1('arg2', LONG)).with({
    ...PRESERVES_A0_A1,
    ignoresBase: true,
  }),
  UMult32: fn(-144, ULONG, d0('arg1', ULONG), d1('arg2', ULONG)).with({
    ...PRESERVES_A0_A1,
    ignoresBase: true,
  }),
  SDivMod32: fn(-150, DIVISION, d0('dividend', LONG), d1('divisor', LONG)).with({
    ...PRESERVES_A0_A1,
    ignoresBase: true,
  }),
  UDivMod32: fn(-156, DIVISION, d0('dividend', ULONG), d1('divisor', ULONG)).with({
    ...PRESERVES_A0_A1,
    ignoresBase: true,
  }),
  Stricmp: fn(-162, LONG, ...strings).with({ since: 37 }),
  Strnicmp: fn(-168, LONG, ...strings, d0('length', ULONG)).with({ since: 37 }),
  ToUpper: fn(-174, UBYTE, d0('character', UBYTE)).with({ since: 37 }),
  ToLower: fn(-180, UBYTE, d0('character', UBYTE)).with({ since: 37 }),
  ApplyTagChanges: fn(-186, VOID, a0('list', APTR), a1('changeList', APTR)).with({ since: 39 }),
  SMult64: fn(-198, PRODUCT, d0('arg1', LONG), d1('arg2', LONG)).with({
    ...PRESERVES_A0_A1,
    ignoresBase: true,
    since: 39,
  }),
  UMult64: fn(-204, PRODUCT, d0('arg1', ULONG), d1('arg2', ULONG)).with({
    ...PRESERVES_A0_A1,
    ignoresBase: true,
    since: 39,
  }),
  PackStructureTags: fn(-210, ULONG, ...packing).with({ since: 39 }),
  UnpackStructureTags: fn(-216, ULONG, ...packing).with({ since: 39 }),
  AddNamedObject: fn(-222, BOOL, nameSpace, a1('object', OBJECT_OR_NULL)).with({
    fails: IF_ZERO,
    context: 'task',
    since: 39,
  }),
  AllocNamedObjectA: fn(
    -228,
    OBJECT_OR_NULL,
    a0('name', STRING_OR_NULL),
    a1('tags', tagsOf(ANO)),
  ).with({ fails: IF_ZERO, context: 'task', since: 39 }),
  AttemptRemNamedObject: fn(-234, BOOL, a0('object', OBJECT)).with({
    fails: IF_ZERO,
    context: 'task',
    since: 39,
  }),
  FindNamedObject: fn(
    -240,
    OBJECT_OR_NULL,
    nameSpace,
    a1('name', STRPTR),
    a2('lastObject', OBJECT_OR_NULL),
  ).with({ fails: IF_ZERO, context: 'task', since: 39 }),
  FreeNamedObject: fn(-246, VOID, a0('object', OBJECT_OR_NULL)).with({
    context: 'task',
    since: 39,
    rules: [inNoNameSpace],
  }),
  NamedObjectName: fn(-252, STRPTR, a0('object', OBJECT_OR_NULL)).with({ since: 39 }),
  ReleaseNamedObject: fn(-258, VOID, a0('object', OBJECT_OR_NULL)).with({
    rules: [hasUsers],
    context: 'task',
    since: 39,
  }),
  RemNamedObject: fn(-264, VOID, a0('object', OBJECT), a1('message', MESSAGE_OR_NULL)).with({
    context: 'task',
    since: 39,
  }),
  GetUniqueID: fn(-270, ULONG).with({ since: 39 }),
};
