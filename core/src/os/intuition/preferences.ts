/** The Preferences structure. Only its colours and its time for a double click have an effect. */
import { STANDARD } from '../../abi/graphics/displayinfo';
import { IECLASS } from '../../abi/input';
import { IDCMP } from '../../abi/intuition/idcmp';
import {
  BAUD_9600,
  N_TRACTOR,
  Preferences,
  SCREEN_DRAG,
  TOPAZ_EIGHTY,
} from '../../abi/intuition/preferences';
import { writeString } from '../../abi/memory';
import { setMicros } from '../devices/timer/time';
import { Os } from '../kernel/os';
import { broadcast, passDown } from './notify';
import { clamp } from './numbers';
import { borrowStruct, giveBack } from './render/scratch';
import { setPreferredColours } from './screens/look';
import { intuitionBase, workbenchScreen } from './state';

const DEFAULTS = {
  FontHeight: TOPAZ_EIGHTY,
  BaudRate: BAUD_9600,
  XOffset: -1,
  color17: 0xe44,
  color18: 0x000,
  color19: 0xeec,
  PointerTicks: 1,
  color0: 0xaaa,
  color1: 0x000,
  color2: 0xfff,
  color3: 0x68b,
  ViewInitX: STANDARD.VIEW_X,
  ViewInitY: STANDARD.VIEW_Y,
  EnableCLI: SCREEN_DRAG | 1,
  PrintLeftMargin: 5,
  PrintRightMargin: 75,
  PrintThreshold: 2,
  PaperSize: N_TRACTOR,
  PaperLength: 66,
  PrintDensity: 1,
} satisfies Partial<Preferences>;

const DEFAULT_MICROS = { KeyRptSpeed: 50_000, KeyRptDelay: 600_000, DoubleClick: 1_500_000 };

/** The structure must be clear. */
export function setDefaultPreferences(preferences: Preferences): void {
  Object.assign(preferences, DEFAULTS);
  for (const name of ['KeyRptSpeed', 'KeyRptDelay', 'DoubleClick'] as const)
    setMicros(preferences[name], DEFAULT_MICROS[name]);
  writeString(preferences.memory, preferences.PrinterFilename.address, 'generic');
}

function copyPreferences(os: Os, from: number, to: number, size: number): void {
  os.memory.copy(from, to, clamp(size, 0, Preferences.size));
}

export function GetPrefs(os: Os, buffer: number, size: number): number {
  copyPreferences(os, intuitionBase(os).Preferences.address, buffer, size);
  return buffer;
}

export function GetDefPrefs(os: Os, buffer: number, size: number): number {
  const defaults = borrowStruct(os, Preferences);
  setDefaultPreferences(defaults);
  copyPreferences(os, defaults.address, buffer, size);
  giveBack(os, defaults);
  return buffer;
}

export function SetPrefs(os: Os, buffer: number, size: number, inform: boolean): number {
  copyPreferences(os, buffer, intuitionBase(os).Preferences.address, size);
  const workbench = workbenchScreen(os);
  if (workbench) setPreferredColours(os, workbench);
  if (inform) {
    broadcast(os, IDCMP.NEWPREFS);
    passDown(os, IECLASS.NEWPREFS, 0, 0);
  }
  return buffer;
}
