/** Sets up the display's part of GfxBase, and keeps the monitors and the database behind it. */
import { NT } from '../../../abi/exec/lists';
import { SignalSemaphore } from '../../../abi/exec/semaphores';
import { MonitorSpec, RATIO_UNITY, STANDARD } from '../../../abi/graphics/displayinfo';
import { BANDWIDTH_4X, DISPLAY_FLAGS, type GfxBase, GFXF } from '../../../abi/graphics/gfxbase';
import { GFX_NODE, NT_GRAPHICS, SS_GRAPHICS, type ExtendedNode } from '../../../abi/graphics/view';
import { GuestError } from '../../../abi/guest-error';
import { embedded, struct } from '../../../abi/struct';
import { VBLANK_FREQUENCY } from '../../../abi/timer';
import { array, MASK } from '../../../abi/types';
import { newString, newStruct } from '../../exec/memory/heap';
import { InitSemaphore } from '../../exec/tasks/semaphores';
import type { Os } from '../../kernel/os';
import { gfxBase } from '../base';
import { DISPLAY_MODES, LORES, type Monitor, MONITORS, PAL } from './modes';

/** A DisplayInfoHandle points to one of these. */
export class DisplayRecord extends struct('DisplayInfoRecord', { DisplayID: MASK }) {}

export class Database extends struct('DisplayInfoDataBase', {
  records: array(embedded(DisplayRecord), DISPLAY_MODES.length),
  monitors: array(embedded(MonitorSpec), MONITORS.length),
  semaphores: array(embedded(SignalSemaphore), 4),
}) {}

export function database(os: Os): Database {
  return new Database(os.memory, gfxBase(os).DisplayInfoDataBase);
}

export function specOf(os: Os, monitor: Monitor): MonitorSpec {
  return database(os).monitors.at(MONITORS.indexOf(monitor));
}

export function initExtendedNode(os: Os, node: ExtendedNode, type: number): void {
  node.xln_Node.ln_Type = NT_GRAPHICS;
  node.xln_Subsystem = SS_GRAPHICS;
  node.xln_Subtype = type;
  node.xln_Library = gfxBase(os).address;
}

/** This bit of BEAMCON0 selects PAL timing. */
const DISPLAYPAL = 0x20;
const DOTS_PER_METRE = { x: 1226, y: 1299 } as const;
/** MicrosPerLine counts in 256ths. */
const LINE_TIME = 64 * 256;

function addMonitor(os: Os, base: GfxBase, monitor: Monitor): void {
  const spec = specOf(os, monitor);
  initExtendedNode(os, spec.ms_Node, GFX_NODE.MONITOR_SPEC_TYPE);
  spec.ms_Node.xln_Node.ln_Name = newString(os, `${monitor.name.toLowerCase()}.monitor`);
  spec.ms_Flags = monitor.request;
  spec.ratioh = spec.ratiov = RATIO_UNITY;
  spec.total_rows = monitor.totalRows;
  spec.total_colorclocks = STANDARD.COLORCLOCKS;
  spec.DeniseMaxDisplayColumn = STANDARD.DENISE_MAX;
  spec.DeniseMinDisplayColumn = STANDARD.DENISE_MIN;
  spec.BeamCon0 = monitor === PAL ? DISPLAYPAL : 0;
  spec.min_row = monitor.minRow;
  spec.ms_xoffset = STANDARD.XOFFSET;
  spec.ms_yoffset = STANDARD.YOFFSET;
  const { DENISE_MIN, VIEW_X, VIEW_Y } = STANDARD;
  spec.ms_LegalView.set({ MinX: DENISE_MIN, MinY: monitor.minRow, MaxX: VIEW_X, MaxY: VIEW_Y });
  spec.DisplayInfoDataBase.initialise();
  InitSemaphore(os, spec.DisplayInfoDataBaseSemaphore);
  base.MonitorList.addTail(spec);
}

/** Programs read these fields straight from the base. They describe a PAL A1200. */
function describeHardware(base: GfxBase): void {
  base.DisplayFlags = DISPLAY_FLAGS.PAL | DISPLAY_FLAGS.REALLY_PAL;
  base.VBlank = VBLANK_FREQUENCY;
  base.MaxDisplayRow = PAL.totalRows - 1;
  base.MaxDisplayColumn = STANDARD.DENISE_MAX;
  base.MinDisplayColumn = STANDARD.DENISE_MIN;
  base.NormalDisplayRows = PAL.nominalRows;
  base.NormalDisplayColumns = 2 * LORES.width;
  base.NormalDPMX = DOTS_PER_METRE.x;
  base.NormalDPMY = DOTS_PER_METRE.y;
  base.MicrosPerLine = LINE_TIME;
  base.current_tot_rows = PAL.totalRows;
  base.current_tot_cclks = STANDARD.COLORCLOCKS;
  base.ChipRevBits0 = base.WantChips = Object.values(GFXF).reduce((all, bit) => all | bit, 0);
  base.MemType = base.BoardMemType = BANDWIDTH_4X;
  base.SpriteWidth = base.DefaultSpriteWidth = 1;
  // The pointer is sprite 0.
  base.SpriteReserved = 1;
}

export function initDisplay(os: Os, base: GfxBase): void {
  const block = newStruct(os, Database);
  if (!block) throw new GuestError('There is no memory for the display database');
  describeHardware(base);
  base.ExecBase = os.sysBase.address;
  base.DisplayInfoDataBase = block.address;
  base.TOF_WaitQ.initialise();
  base.MonitorList.initialise();
  for (const monitor of MONITORS) addMonitor(os, base, monitor);
  base.current_monitor = base.default_monitor = base.natural_monitor = specOf(os, PAL);

  const locks = [
    'LastChanceMemory',
    'MonitorListSemaphore',
    'ActiViewCprSemaphore',
    'HashTableSemaphore',
  ] as const;
  locks.forEach((field, index) => InitSemaphore(os, (base[field] = block.semaphores.at(index))));
  base.vbsrv.is_Node.ln_Type = NT.INTERRUPT;
  base.vbsrv.is_Node.ln_Name = base.LibNode.lib_Node.ln_Name;
}

/** The AGA chips are on from the start, and cannot be switched off again. */
export function SetChipRev(os: Os): number {
  return gfxBase(os).ChipRevBits0;
}
