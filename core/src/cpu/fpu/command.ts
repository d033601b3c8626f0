/** Describes the command word, which follows the opcode of a general FPU instruction. */

/** The top three bits say what kind of command it is. */
export const OPCLASS = {
  fromRegister: 0,
  fromOperand: 2,
  toOperand: 3,
  loadControl: 4,
  storeControl: 5,
  loadMultiple: 6,
  storeMultiple: 7,
} as const;

/** These are the formats' suffixes, in the order of their codes. */
export const FORMATS = ['l', 's', 'x', 'p', 'w', 'd', 'b', 'p'] as const;
export type Format = (typeof FORMATS)[number];
export const FORMAT_BYTES = { b: 1, w: 2, l: 4, s: 4, d: 8, x: 12, p: 12 } as const;

/** In a source, the last format code stands for the constant ROM. */
export const ROM_SOURCE = 7;
/** In a destination, it stands for packed decimal with the k-factor in a data register. */
export const DYNAMIC_K_FACTOR = 7;

export function opclassOf(command: number): number {
  return (command >> 13) & 7;
}

/** Returns the code of the operand's format, or the number of the source register. */
export function specifierOf(command: number): number {
  return (command >> 10) & 7;
}

export function formatOf(command: number): Format {
  return FORMATS[specifierOf(command)] ?? 'x';
}

/** Returns the destination of a calculation, or the source of a move out of the FPU. */
export function dataRegisterOf(command: number): number {
  return (command >> 7) & 7;
}

/** This field is also the offset of a constant, and a k-factor. */
export function opmodeOf(command: number): number {
  return command & 0x7f;
}
