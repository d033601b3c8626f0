/** intuition/intuitionbase.h, and the list that AllocRemember keeps. */
import { LIBRARY_HEADER } from '../exec/libraries';
import { View } from '../graphics/view';
import { embedded, pointer, struct } from '../struct';
import { APTR, MASK, ULONG, WORD } from '../types';
import { linked } from './linked';
import { Screen } from './screens';
import { Window } from './windows';

export const INTUITION_BASE_FIELDS = {
  LibNode: LIBRARY_HEADER,
  ViewLord: embedded(View),
  ActiveWindow: pointer(() => Window),
  ActiveScreen: pointer(() => Screen),
  FirstScreen: pointer(() => Screen),
  Flags: MASK,
  MouseY: WORD,
  MouseX: WORD,
  Seconds: ULONG,
  Micros: ULONG,
};

export class IntuitionBase extends struct('IntuitionBase', INTUITION_BASE_FIELDS) {}

/** Returns the screens from front to back. */
export function screensOf({ memory, FirstScreen }: IntuitionBase): Screen[] {
  return linked(memory, Screen, FirstScreen?.address ?? 0, (each) => each.NextScreen);
}

export class Remember extends struct('Remember', {
  NextRemember: APTR,
  RememberSize: ULONG,
  Memory: APTR,
}) {}
