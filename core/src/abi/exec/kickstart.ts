/** These are in the ROM of every Amiga, in at least the version of Kickstart 1.2. */
const IN_EVERY_ROM = ['expansion', 'graphics', 'intuition', 'layers', 'mathffp'];
const OLDEST_VERSION = 33;

/** A program that has been started can count on these, in the version of the emulated system. */
const ALREADY_IN_USE = ['exec', 'dos'];
const EMULATED_VERSION = 40;

/** Says whether OpenLibrary could fail on a real system that is able to start the program. */
export function mayBeMissing(name: string, version: number): boolean {
  const isAmong = (stems: string[]): boolean => stems.some((stem) => name === `${stem}.library`);
  if (isAmong(ALREADY_IN_USE)) return version > EMULATED_VERSION;
  return !isAmong(IN_EVERY_ROM) || version > OLDEST_VERSION;
}
