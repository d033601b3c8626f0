/** Finds the records of the display database, and opens monitors. */
import { INVALID_ID, MonitorSpec } from '../../../abi/graphics/displayinfo';
import { COLORMAP_TYPE, type ViewPort } from '../../../abi/graphics/view';
import type { Os } from '../../kernel/os';
import { gfxBase } from '../base';
import { database, DisplayRecord, specOf } from './base';
import { DISPLAY_MODES, findMode, KEY_BITS, monitorOf } from './modes';

/** A record is filled in when it is first asked for, which keeps the boot short. */
export function FindDisplayInfo(os: Os, id: number): number {
  const mode = findMode(id);
  if (!mode) return 0;
  const record = database(os).records.at(DISPLAY_MODES.indexOf(mode));
  record.DisplayID = mode.id;
  return record.address;
}

/** The IDs of the default monitor only stand for those of PAL, so they are not listed. */
export function NextDisplayInfo(_: Os, id: number): number {
  const mode = findMode(id);
  if (!mode && id >>> 0 !== INVALID_ID) return INVALID_ID;
  return DISPLAY_MODES[mode ? DISPLAY_MODES.indexOf(mode) + 1 : 0]?.id ?? INVALID_ID;
}

export function ModeNotAvailable(_: Os, id: number): number {
  return findMode(id) ? 0 : INVALID_ID;
}

/** Without a mode in its colour map, a ViewPort has the one that its Modes spell. */
export function modeIdOf({ memory, ColorMap: map, Modes }: ViewPort): number {
  if (map && map.Type !== COLORMAP_TYPE.V1_2) {
    if (map.VPModeID !== INVALID_ID) return map.VPModeID;
    if (map.NormalDisplayInfo) return new DisplayRecord(memory, map.NormalDisplayInfo).DisplayID;
  }
  return findMode(Modes & KEY_BITS) ? Modes & KEY_BITS : INVALID_ID;
}

export function GetVPModeID(_: Os, viewPort: ViewPort): number {
  return modeIdOf(viewPort);
}

function findMonitor(os: Os, name: string | null, id: number): MonitorSpec | null {
  if (name === null) {
    const monitor = monitorOf(id);
    return monitor && specOf(os, monitor);
  }
  const { default_monitor, MonitorList } = gfxBase(os);
  const wanted = name.toLowerCase();
  return wanted === 'default.monitor' ? default_monitor : MonitorList.findName(MonitorSpec, wanted);
}

export function OpenMonitor(os: Os, name: string | null, id: number): MonitorSpec | null {
  const spec = findMonitor(os, name, id);
  if (spec) spec.ms_OpenCount++;
  return spec;
}

/** Returns whether there was an error. */
export function CloseMonitor(_: Os, spec: MonitorSpec | null): boolean {
  if (!spec?.ms_OpenCount) return true;
  spec.ms_OpenCount--;
  return false;
}
