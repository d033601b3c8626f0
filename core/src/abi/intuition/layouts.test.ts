/** The sizes and offsets here are those of the AmigaOS 3.1 includes. */
import { expect, test } from 'vitest';
import { GadgetInfo } from './cghooks';
import { ExtGadget, Gadget, PropInfo, StringInfo } from './gadgets';
import { IntuiMessage } from './idcmp';
import { Border, Image, IntuiText } from './imagery';
import { IntuitionBase } from './intuitionbase';
import { Menu, MenuItem } from './menus';
import { Preferences } from './preferences';
import { Requester } from './requesters';
import { DrawInfo, NewScreen, PubScreenNode, Screen } from './screens';
import { NewWindow, Window } from './windows';

test.each([
  [Border, 16],
  [DrawInfo, 50],
  [ExtGadget, 56],
  [Gadget, 44],
  [GadgetInfo, 58],
  [Image, 20],
  [IntuiMessage, 52],
  [IntuiText, 20],
  [IntuitionBase, 80],
  [Menu, 30],
  [MenuItem, 34],
  [NewScreen, 32],
  [NewWindow, 48],
  [Preferences, 232],
  [PropInfo, 22],
  [PubScreenNode, 30],
  [Requester, 112],
  [Screen, 346],
  [StringInfo, 36],
  [Window, 136],
])('$0.structName has $1 bytes', (type, size) => {
  expect(type.size).toBe(size);
});

test('the fields that assembly programs read by number are where they expect them', () => {
  expect(Window.offsets).toMatchObject({ WScreen: 46, RPort: 50, UserPort: 86, WLayer: 124 });
  expect(Screen.offsets).toMatchObject({ ViewPort: 44, RastPort: 84, BitMap: 184, LayerInfo: 224 });
  expect(IntuitionBase.offsets).toMatchObject({ ActiveWindow: 52, FirstScreen: 60 });
});
