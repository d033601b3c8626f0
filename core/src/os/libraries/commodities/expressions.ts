/** Input expressions say which events a filter takes. */
import { type InputXpression, IX_VERSION, IXSYM } from '../../../abi/commodities';
import {
  EITHER_SHIFT,
  IECLASS,
  IECODE,
  IEQUALIFIER,
  type InputEvent,
  isOnNumericPad,
  RAWKEY,
} from '../../../abi/input';
import type { KeyMap } from '../../../abi/keymap';
import {
  type InputDescription,
  parseInputDescription,
  SYNONYM_GROUPS,
} from '../../../formats/input-description';
import type { Os } from '../../kernel/os';
import { decodeStroke, type Stroke } from '../keymap/decode';
import { encoderFor } from '../keymap/encode';
import { AskKeyMapDefault } from '../keymap/keymap';

const BAD_DESCRIPTION = -1;
const NO_DESCRIPTION = -2;
const EVERY_BIT = 0xffff;

/** A letter names its key in either case, while a sign such as `?` brings its Shift along. */
function strokeFor(os: Os, character: string, qualifier: number): Stroke | undefined {
  const map = AskKeyMapDefault(os);
  const onPad = Array.from({ length: RAWKEY.HELP }, (_, code) => ({ code, qualifier: 0 })).find(
    (each) =>
      qualifier & IEQUALIFIER.NUMERICPAD &&
      isOnNumericPad(each.code) &&
      decodeStroke(map, each) === character,
  );
  return onPad ?? encoderFor(map)(character.toLowerCase())?.at(-1);
}

function codeMaskOf({ key, stroke, eventClass }: InputDescription): number {
  const hasStrokes = eventClass === IECLASS.RAWKEY || stroke === 'up';
  const mask = key !== null ? EVERY_BIT : hasStrokes ? IECODE.UP_PREFIX : 0;
  return stroke === 'both' ? mask & ~IECODE.UP_PREFIX : mask;
}

/** An expression that could not be parsed matches nothing. */
export function ParseIX(os: Os, text: string | null, ix: InputXpression): number {
  Object.assign(ix, { ix_Version: IX_VERSION, ix_Class: IECLASS.NULL, ix_Code: 0 });
  Object.assign(ix, { ix_CodeMask: 0, ix_Qualifier: 0, ix_QualMask: 0, ix_QualSame: 0 });
  if (!text?.trim()) return NO_DESCRIPTION;
  const description = parseInputDescription(text);
  if (!description) return BAD_DESCRIPTION;
  const { key, qualifier } = description;
  const stroke =
    typeof key === 'string' ? strokeFor(os, key, qualifier) : { code: key ?? 0, qualifier: 0 };
  if (!stroke) return BAD_DESCRIPTION;
  ix.ix_Class = description.eventClass;
  ix.ix_Code = stroke.code | (description.stroke === 'up' ? IECODE.UP_PREFIX : 0);
  ix.ix_CodeMask = codeMaskOf(description);
  ix.ix_Qualifier = qualifier | stroke.qualifier;
  ix.ix_QualMask = description.qualifierMask;
  ix.ix_QualSame = description.synonyms | (stroke.qualifier & EITHER_SHIFT ? IXSYM.SHIFT : 0);
  return 0;
}

function withSynonyms(qualifier: number, synonyms: number): number {
  let all = qualifier;
  for (const [flag, group] of SYNONYM_GROUPS) if (synonyms & flag && all & group) all |= group;
  return all;
}

export function MatchIX(_: Os, event: InputEvent, ix: InputXpression): boolean {
  if (ix.ix_Class === IECLASS.NULL || ix.ix_Class !== event.ie_Class) return false;
  if ((ix.ix_Code ^ event.ie_Code) & ix.ix_CodeMask) return false;
  const same = ix.ix_QualSame;
  const difference = withSynonyms(ix.ix_Qualifier, same) ^ withSynonyms(event.ie_Qualifier, same);
  return (difference & ix.ix_QualMask) === 0;
}

export function InvertKeyMap(
  os: Os,
  character: number,
  event: InputEvent,
  keyMap: KeyMap | null,
): boolean {
  const strokes = encoderFor(keyMap ?? AskKeyMapDefault(os))(String.fromCharCode(character));
  const [key, first, second] = strokes?.reverse() ?? [];
  if (!key) return false;
  event.ie_Class = IECLASS.RAWKEY;
  event.ie_SubClass = 0;
  event.ie_Code = key.code;
  event.ie_Qualifier = key.qualifier;
  event.ie_dead.ie_Prev1DownCode = first?.code ?? 0;
  event.ie_dead.ie_Prev1DownQual = first?.qualifier ?? 0;
  event.ie_dead.ie_Prev2DownCode = second?.code ?? 0;
  event.ie_dead.ie_Prev2DownQual = second?.qualifier ?? 0;
  return true;
}
