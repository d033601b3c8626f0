/** An ATA drive's power mode, which its timers change without any event. */
import { TICKS_PER_SECOND } from '../../../machine/clock';
import type { Os } from '../../kernel/os';
import type { DriveName } from './drives';
import { diskState, type PowerMode, SAVING_MODES, type SavingMode } from './state';

export function isSpinning(power: PowerMode): boolean {
  return power === 'active' || power === 'idle';
}

/** Returns the deepest mode that the drive has been put in, or that a timer has led to since. */
export function powerModeOf(os: Os, drive: DriveName): PowerMode {
  const { power, powerSince, timers } = diskState(os).drive(drive);
  const seconds = (os.machine.clock.now - powerSince) / TICKS_PER_SECOND;
  const reached = SAVING_MODES.filter(
    (mode) => mode === power || (timers[mode] > 0 && seconds >= timers[mode]),
  );
  return reached.at(-1) ?? power;
}

/** Sets the mode, and starts the timers again. */
export function setPowerMode(os: Os, drive: DriveName, power: PowerMode): void {
  const spinsUp = isSpinning(power) && !isSpinning(powerModeOf(os, drive));
  const spinUps = diskState(os).drive(drive).spinUps + Number(spinsUp);
  diskState(os).changeDrive(drive, { power, powerSince: os.machine.clock.now, spinUps });
}

export function setPowerTimer(os: Os, drive: DriveName, mode: SavingMode, seconds: number): void {
  setPowerMode(os, drive, powerModeOf(os, drive));
  const timers = { ...diskState(os).drive(drive).timers, [mode]: seconds };
  diskState(os).changeDrive(drive, { timers });
}
